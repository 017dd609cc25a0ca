package org.mcpttusage.core.internal.util;

import org.mcpttusage.core.SafeText;

/** Octets as pairs of hex digits. Android has HexFormat only from API 34. */
public final class Hex {
  private static final String DIGITS = "0123456789ABCDEF";

  private Hex() {}

  /** The value of an ASCII hex digit, or -1. */
  public static int digit(int c) {
    if (c >= '0' && c <= '9') {
      return c - '0';
    }
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'f' ? (c | 0x20) - 'a' + 10 : -1;
  }

  /** The octets as hex digits in upper case. */
  public static String of(byte... octets) {
    char[] text = new char[2 * octets.length];
    for (int i = 0; i < octets.length; i++) {
      text[2 * i] = DIGITS.charAt(octets[i] >> 4 & 15);
      text[2 * i + 1] = DIGITS.charAt(octets[i] & 15);
    }
    return new String(text);
  }

  /** Throws IllegalArgumentException for anything but pairs of digits. */
  public static byte[] parse(String hex) {
    byte[] octets = new byte[hex.length() / 2];
    int bad = -(hex.length() % 2);
    for (int i = 0; i < octets.length; i++) {
      int octet = digit(hex.charAt(2 * i)) << 4 | digit(hex.charAt(2 * i + 1));
      bad |= octet;
      octets[i] = (byte) octet;
    }
    if (bad < 0) {
      throw new IllegalArgumentException(
          "expected pairs of hex digits, found " + SafeText.quote(hex));
    }
    return octets;
  }
}
