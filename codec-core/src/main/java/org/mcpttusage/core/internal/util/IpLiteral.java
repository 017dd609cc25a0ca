package org.mcpttusage.core.internal.util;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.mcpttusage.core.SafeText;

/** Reads and writes IP address literals. InetAddress would look up any other text in DNS. */
public final class IpLiteral {

  private static final Pattern GROUPS =
      Pattern.compile("[0-9A-Fa-f]{1,4}(?::[0-9A-Fa-f]{1,4}){0,7}");

  private IpLiteral() {}

  public static boolean isV4(String text) {
    int dots = 0;
    int octet = -1;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '.' && octet >= 0) {
        dots++;
        octet = -1;
      } else if (c >= '0' && c <= '9' && octet != 0 && 10 * octet + c - '0' <= 255) {
        octet = 10 * Math.max(0, octet) + c - '0';
      } else {
        return false;
      }
    }
    return dots == 3 && octet >= 0;
  }

  /** RFC 4291 2.2, with no zone and no brackets. */
  public static boolean isV6(String text) {
    int tail = text.lastIndexOf(':') + 1;
    if (tail == 0) {
      return false;
    }
    String hex = isV4(text.substring(tail)) ? text.substring(0, tail) + "0:0" : text;
    int gap = hex.indexOf("::");
    return gap < 0
        ? count(hex) == 8
        : count(hex.substring(0, gap)) + count(hex.substring(gap + 2)) < 8;
  }

  public static boolean isMulticast(String text) {
    if (text.startsWith("2") && isV4(text)) {
      return text.indexOf('.') == 3 && text.compareTo("224") > 0 && text.compareTo("240") < 0;
    }
    return text.regionMatches(true, 0, "ff", 0, 2) && text.indexOf(':') == 4 && isV6(text);
  }

  /** One spelling for each address, so that they can be compared. Other text stays as it is. */
  public static String comparable(String text) {
    if (!isV6(text)) {
      return text;
    }
    // Snapshots hold keys in this spelling.
    byte[] octets = octets(text);
    return isMapped(octets) ? dotted(octets) : groups(octets, 0, 8);
  }

  /** The 4 or 16 octets. Throws IllegalArgumentException if the text is no IP address. */
  public static byte[] octets(String text) {
    if (isV4(text)) {
      byte[] octets = new byte[4];
      int octet = 0;
      for (int i = 0; i < text.length(); i++) {
        if (text.charAt(i) == '.') {
          octet++;
        } else {
          octets[octet] = (byte) (10 * octets[octet] + text.charAt(i) - '0');
        }
      }
      return octets;
    } else if (!isV6(text)) {
      throw new IllegalArgumentException("expected an IP address, found " + SafeText.quote(text));
    }
    String[] halves = text.split("::", -1);
    byte[] tail = halves.length < 2 ? new byte[0] : run(halves[1]);
    byte[] octets = Arrays.copyOf(run(halves[0]), 16);
    System.arraycopy(tail, 0, octets, 16 - tail.length, tail.length);
    return octets;
  }

  /** The same as an address, with no lookup. */
  public static InetAddress address(String text) {
    try {
      return InetAddress.getByAddress(octets(text));
    } catch (UnknownHostException e) {
      throw new IllegalStateException(e);
    }
  }

  private static byte[] run(String groups) {
    StringBuilder hex = new StringBuilder();
    for (String group : groups.isEmpty() ? new String[0] : groups.split(":", -1)) {
      hex.append(isV4(group) ? Hex.of(octets(group)) : "0".repeat(4 - group.length()) + group);
    }
    return Hex.parse(hex.toString());
  }

  /** The address as text: dotted for IPv4, and as in RFC 5952 for IPv6. */
  public static String text(byte[] octets) {
    if (octets.length == 4 || isMapped(octets)) {
      return (octets.length == 4 ? "" : "::ffff:") + dotted(octets);
    }
    // The first of the longest runs of two or more zero groups is left out.
    int runEnd = 0;
    int longest = 0;
    int run = 0;
    for (int i = 0; i < 8; i++) {
      run = octets[2 * i] == 0 && octets[2 * i + 1] == 0 ? run + 1 : 0;
      if (run > longest) {
        longest = run;
        runEnd = i + 1;
      }
    }
    return longest < 2
        ? groups(octets, 0, 8)
        : groups(octets, 0, runEnd - longest) + "::" + groups(octets, runEnd, 8);
  }

  private static boolean isMapped(byte[] v6) {
    return Hex.of(v6).startsWith("00000000000000000000FFFF");
  }

  private static String dotted(byte[] octets) {
    int at = octets.length - 4;
    return (octets[at] & 255)
        + "."
        + (octets[at + 1] & 255)
        + "."
        + (octets[at + 2] & 255)
        + "."
        + (octets[at + 3] & 255);
  }

  private static String groups(byte[] octets, int from, int end) {
    StringJoiner text = new StringJoiner(":");
    for (int i = from; i < end; i++) {
      text.add(Integer.toHexString((octets[2 * i] & 255) << 8 | (octets[2 * i + 1] & 255)));
    }
    return text.toString();
  }

  /** The number of groups; more than an address can have if the text is not groups. */
  private static int count(String text) {
    return text.isEmpty() ? 0 : GROUPS.matcher(text).matches() ? text.split(":", -1).length : 9;
  }
}
