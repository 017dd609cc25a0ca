package org.mcpttusage.cli.command;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The HOST:PORT of an option, with an IPv6 address in brackets. {@code host} is without the
 * brackets.
 */
public record HostAndPort(String host, int port) {
  private static final Pattern FORM =
      Pattern.compile("(?:\\[([^]]*:[^]]*)]|([^:\\[\\]]+)):([0-9]{1,5})");

  public static Optional<HostAndPort> parse(String text) {
    Matcher parts = FORM.matcher(text);
    return parts.matches()
        ? Optional.of(
            new HostAndPort(
                requireNonNullElse(parts.group(1), parts.group(2)),
                Integer.parseInt(parts.group(3))))
        : Optional.empty();
  }
}
