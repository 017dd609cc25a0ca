package org.mcpttusage.core;

import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Makes text from an input fit for a log or a terminal, as the library does in its own messages.
 */
public final class SafeText {
  // The longest id with a known coding, two IPv6 addresses, is shown whole.
  private static final int SHOWN = 64;

  /** A key file may be given by mistake where another file is expected. */
  private static final Pattern KEY_LINE =
      Pattern.compile("([2356][0-9A-Fa-f]{7}[ \\t]+(?:0[xX])?)[0-9A-Fa-f]{32}");

  private SafeText() {}

  /** Shortened, escaped and in quotes. */
  public static String quote(String text) {
    return '"' + shorten(text) + '"';
  }

  /** Shortened and escaped. */
  public static String shorten(String text) {
    return shorten(text, SHOWN);
  }

  /** Cut after so many characters, and escaped. */
  public static String shorten(String text, int most) {
    String shown = hasKeysLength(text) ? KEY_LINE.matcher(text).replaceAll("$1(a key)") : text;
    return escape(
        shown.length() <= most
            ? shown
            : shown.substring(0, shown.offsetByCodePoints(0, shown.codePointCount(0, most)))
                + "...");
  }

  private static boolean hasKeysLength(String text) {
    int run = 0;
    for (int i = 0; i < text.length() && run < 32; i++) {
      run = Character.digit(text.charAt(i), 16) < 0 ? 0 : run + 1;
    }
    return run == 32;
  }

  /** Spells out control and direction characters, which could rewrite a terminal or a log. */
  public static String escape(String text) {
    int plain = 0;
    while (plain < text.length() && text.charAt(plain) >= ' ' && text.charAt(plain) <= '~') {
      plain++;
    }
    if (plain == text.length()) {
      return text;
    }
    StringBuilder safe = new StringBuilder(text.length()).append(text, 0, plain);
    for (int i = plain; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      switch (c) {
        case '\n' -> safe.append("\\n");
        case '\r' -> safe.append("\\r");
        case '\t' -> safe.append("\\t");
        default -> {
          if (isUnsafe(c)) {
            safe.append(String.format(Locale.ROOT, "\\u%04X", c));
          } else {
            safe.appendCodePoint(c);
          }
        }
      }
    }
    return safe.toString();
  }

  /** Whether {@link #escape} spells this code point out. */
  public static boolean isUnsafe(int c) {
    if (c >= ' ' && c <= '~') {
      return false;
    }
    return switch (Character.getType(c)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      default -> c == 0xFFFE || c == 0xFFFF;
    };
  }
}
