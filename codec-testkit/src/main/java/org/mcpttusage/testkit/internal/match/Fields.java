package org.mcpttusage.testkit.internal.match;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mcpttusage.trace.TraceEntry;

/** Reads the few SIP header fields that tell who sent a message, and what it belongs to. */
final class Fields {
  private static final Pattern URI = Pattern.compile("<([^>]*)>|^\\s*([^;\\s<\"]+)\\s*(?:;|$)");
  private static final Pattern BRANCH = Pattern.compile("(?i);\\s*branch\\s*=\\s*([^;,\\s]+)");

  private Fields() {}

  private static Stream<String> values(TraceEntry entry, String name) {
    return entry.message().stream().flatMap(message -> message.headers(name).stream());
  }

  static Optional<String> uri(TraceEntry entry, String name) {
    return values(entry, name)
        .flatMap(value -> URI.matcher(value).results())
        .map(found -> requireNonNullElse(found.group(1), found.group(2)))
        .findFirst();
  }

  /**
   * The identities that a server would go by: those asserted, or else preferred, or else From. A
   * tel URI alone is passed over, since it is commonly the alias of a SIP identity.
   */
  static List<String> senders(TraceEntry entry) {
    return entry.message().stream()
        .flatMap(
            message ->
                Stream.of(
                    message.assertedIdentities(),
                    message.preferredIdentities(),
                    uri(entry, "From").stream().toList()))
        .filter(
            identities -> !identities.stream().allMatch(identity -> identity.startsWith("tel:")))
        .findFirst()
        .orElse(List.of());
  }

  /** The branch of each Via, the top one first. */
  static List<String> branches(TraceEntry entry) {
    return values(entry, "Via")
        .flatMap(via -> BRANCH.matcher(via).results())
        .map(found -> found.group(1).toLowerCase(Locale.ROOT))
        .toList();
  }

  /**
   * A field without which no stack takes a request (RFC 3261 8.1.1). Only a capture surely has all.
   */
  static Optional<String> missing(TraceEntry entry) {
    return entry.route().isEmpty() || entry.message().isEmpty()
        ? Optional.empty()
        : Stream.of("Via", "From", "To", "Call-ID", "CSeq")
            .filter(name -> values(entry, name).findAny().isEmpty())
            .findFirst();
  }
}
