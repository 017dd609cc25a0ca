package org.mcpttusage.mbs;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mcpttusage.core.internal.util.Require;

/**
 * A network slice. TS 24.379 gives no coding for it, so its text is that of TS 29.571 5.4.4.2, as
 * in {@code 1-00A1B2}.
 *
 * @param sst the slice/service type, from 0 to 255
 * @param sd the slice differentiator, of 24 bits
 */
public record Snssai(int sst, OptionalInt sd) {
  private static final Pattern TEXT =
      Pattern.compile("(1?[0-9]?[0-9]|2[0-4][0-9]|25[0-5])(?:-([0-9A-Fa-f]{6}))?");

  /** Checks the ranges. */
  public Snssai {
    Require.within(sst, 255, "an SST");
    Require.within(requireNonNull(sd, "sd").orElse(0), 0xFFFFFF, "an SD");
  }

  /** A slice with no differentiator. */
  public static Snssai of(int sst) {
    return new Snssai(sst, OptionalInt.empty());
  }

  /** A slice with a differentiator. */
  public static Snssai of(int sst, int sd) {
    return new Snssai(sst, OptionalInt.of(sd));
  }

  /** The slice that the text names; empty if it has another coding. */
  public static Optional<Snssai> parse(String text) {
    Matcher parts = TEXT.matcher(requireNonNull(text, "text"));
    if (!parts.matches()) {
      return Optional.empty();
    }
    int sst = Integer.parseInt(parts.group(1));
    return Optional.of(
        parts.group(2) == null ? of(sst) : of(sst, Integer.parseInt(parts.group(2), 16)));
  }

  @Override
  public String toString() {
    return sst + (sd.isPresent() ? String.format(Locale.ROOT, "-%06X", sd.getAsInt()) : "");
  }
}
