package org.mcpttusage.core.internal;

import java.net.InetAddress;
import java.util.regex.Pattern;

/** Recognises IP address literals. InetAddress is no help: it resolves whatever is not one. */
public final class IpLiteral {
  private static final String OCTET = "(?:25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])";
  private static final Pattern V4 = Pattern.compile(OCTET + "(?:\\." + OCTET + "){3}");
  private static final Pattern GROUPS =
      Pattern.compile("[0-9A-Fa-f]{1,4}(?::[0-9A-Fa-f]{1,4}){0,7}");

  private IpLiteral() {}

  public static boolean isV4(String text) {
    return V4.matcher(text).matches();
  }

  /** RFC 4291 2.2, with no zone and no brackets. */
  public static boolean isV6(String text) {
    int tail = text.lastIndexOf(':') + 1;
    String hex = isV4(text.substring(tail)) ? text.substring(0, tail) + "0:0" : text;
    int gap = hex.indexOf("::");
    return gap < 0
        ? groups(hex) == 8
        : groups(hex.substring(0, gap)) + groups(hex.substring(gap + 2)) < 8;
  }

  public static boolean isMulticast(String text) {
    if (text.startsWith("2") && isV4(text)) {
      return Integer.parseInt(text.substring(0, text.indexOf('.'))) >> 4 == 0xE;
    }
    return text.regionMatches(true, 0, "ff", 0, 2) && text.indexOf(':') == 4 && isV6(text);
  }

  /** One spelling for each address, so that they can be compared. Other text stays as it is. */
  public static String comparable(String text) {
    if (!isV6(text)) {
      return text;
    }
    try {
      return InetAddress.getByName(text).getHostAddress(); // A literal is never looked up.
    } catch (java.net.UnknownHostException e) {
      return text;
    }
  }

  /** The number of groups; more than an address can have if the text is not groups. */
  private static int groups(String text) {
    return text.isEmpty() ? 0 : GROUPS.matcher(text).matches() ? text.split(":", -1).length : 9;
  }
}
