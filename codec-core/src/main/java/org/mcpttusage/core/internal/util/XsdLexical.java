package org.mcpttusage.core.internal.util;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** White space and the lexical forms of the XSD types that the bodies use. */
public final class XsdLexical {
  private XsdLexical() {}

  public static boolean isSpace(int c) {
    return c == ' ' || c == '\n' || c == '\t' || c == '\r';
  }

  public static boolean isBlank(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (!isSpace(text.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  /** XSD's "collapse": no white space at the ends, and single spaces within. */
  public static String collapse(String text) {
    int plain = 0;
    while (plain < text.length() && (text.charAt(plain) > ' ' || isLoneSpace(text, plain))) {
      plain++;
    }
    if (plain == text.length()) {
      return text;
    }
    StringBuilder collapsed = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      if (!isSpace(text.charAt(i))) {
        collapsed
            .append(collapsed.length() > 0 && isSpace(text.charAt(i - 1)) ? " " : "")
            .append(text.charAt(i));
      }
    }
    return collapsed.toString();
  }

  private static boolean isLoneSpace(String text, int at) {
    return text.charAt(at) == ' ' && at > 0 && at + 1 < text.length() && text.charAt(at + 1) > ' ';
  }

  /** The integer with no plus sign or leading zeros, or null if the text is not one. */
  public static @Nullable String integer(String text) {
    boolean negative = text.startsWith("-");
    int start = negative || text.startsWith("+") ? 1 : 0;
    for (int i = start; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return null;
      }
    }
    while (start < text.length() - 1 && text.charAt(start) == '0') {
      start++;
    }
    String digits = text.substring(start);
    return digits.isEmpty() ? null : negative && !digits.equals("0") ? "-" + digits : digits;
  }

  /** Compares canonical integers of any size. */
  public static int compare(String a, String b) {
    boolean negative = a.charAt(0) == '-';
    if (negative != (b.charAt(0) == '-')) {
      return negative ? -1 : 1;
    }
    int magnitude = a.length() == b.length() ? a.compareTo(b) : a.length() - b.length();
    return negative ? -magnitude : magnitude;
  }

  /** The octets in upper case, or null if the text is not pairs of hex digits. */
  public static @Nullable String hex(String text) {
    boolean upper = true;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Hex.digit(c) < 0) {
        return null;
      }
      upper &= c < 'a';
    }
    return text.length() % 2 != 0 ? null : upper ? text : text.toUpperCase(Locale.ROOT);
  }

  public static @Nullable String bool(String text) {
    return switch (text) {
      case "true", "1" -> "true";
      case "false", "0" -> "false";
      default -> null;
    };
  }

  /** The length of the URI's scheme, or 0 if it has none. */
  public static int schemeLength(String uri) {
    for (int i = 0; i < uri.length(); i++) {
      char c = uri.charAt(i);
      if (c == ':') {
        return i;
      } else if (!isLetter(c) && (i == 0 || !(isDigit(c) || c == '+' || c == '-' || c == '.'))) {
        return 0;
      }
    }
    return 0;
  }

  /** Whether the text is an xs:anyURI: an RFC 2732 reference once XLink's escaping is applied. */
  public static boolean isUri(String text) {
    int scheme = schemeLength(text);
    boolean plain = scheme > 0 || text.indexOf(':') < 0;
    for (int i = 0; plain && i < text.length(); i++) {
      char c = text.charAt(i);
      plain = c != '%' && c != '#' && c != '[' && c != ']';
    }
    if (plain) {
      return true;
    }
    try {
      new URI(text.replaceAll("[^!-~]|[<>\"{}|\\\\^`]", "%20"));
      return true;
    } catch (URISyntaxException e) {
      return false;
    }
  }

  private static boolean isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
