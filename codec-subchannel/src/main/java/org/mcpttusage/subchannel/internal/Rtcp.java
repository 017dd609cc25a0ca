package org.mcpttusage.subchannel.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

/** The header of an RTCP APP packet (RFC 3550 6.7, TS 24.380 8.1.2). */
public final class Rtcp {
  public static final int APP = 204;

  /** The subtype of a Bearer or Session Announcement. */
  public static final int ANNOUNCEMENT = 3;

  /** From this id on, a field's length has two octets (8.1.3). */
  public static final int FIRST_LONG_FIELD = 192;

  private static final int FIRST_TYPE = 200;
  private static final int LAST_TYPE = 207;

  private Rtcp() {}

  /** Whether any RTCP packet may begin here. */
  public static boolean begins(byte[] bytes, int at, int end) {
    return end - at >= 4
        && (bytes[at] & 0xC0) == 0x80
        && (bytes[at + 1] & 0xFF) >= FIRST_TYPE
        && (bytes[at + 1] & 0xFF) <= LAST_TYPE;
  }

  public static int subtype(byte[] bytes, int at) {
    return bytes[at] & 0x1F;
  }

  /** The packet's length in octets, as its header says. */
  public static int length(byte[] bytes, int at) {
    return 4 * (1 + ((bytes[at + 2] & 0xFF) << 8 | (bytes[at + 3] & 0xFF)));
  }

  /** The offset of a subchannel control name in the packet that begins here, or -1. */
  public static int nameOffset(byte[] bytes, int at, int end) {
    if (isSubchannelName(name(bytes, at + 8, end))) {
      return 8;
    }
    // Table 8.4.7-1 prints subtype 3 without an SSRC.
    return isSubchannelName(name(bytes, at + 4, end)) ? 4 : -1;
  }

  /** The four letters here, or "" if they are not those of a mission-critical protocol. */
  public static String name(byte[] bytes, int at, int end) {
    boolean named =
        end - at >= 4
            && bytes[at] == 'M'
            && bytes[at + 1] == 'C'
            && isCapital(bytes[at + 2])
            && (isCapital(bytes[at + 3]) || Character.isDigit(bytes[at + 3]));
    return named ? new String(bytes, at, 4, US_ASCII) : "";
  }

  /** Whether the name and the length show one packet, even if its version or type is wrong. */
  public static boolean isOnePacket(byte[] bytes, int from, int end) {
    return end - from >= 8 && length(bytes, from) == end - from && nameOffset(bytes, from, end) > 0;
  }

  /** Whether RTCP packets begin here, and one is an APP packet with a mission-critical name. */
  public static boolean showsName(byte[] bytes, int from, int end) {
    for (int at = from; begins(bytes, at, end); at += length(bytes, at)) {
      if ((bytes[at + 1] & 0xFF) == APP
          && (nameOffset(bytes, at, end) > 0 || !name(bytes, at + 8, end).isEmpty())) {
        return true;
      }
    }
    return false;
  }

  private static boolean isSubchannelName(String name) {
    return !name.isEmpty() && PacketName.of(name) != null;
  }

  private static boolean isCapital(byte b) {
    return b >= 'A' && b <= 'Z';
  }
}
