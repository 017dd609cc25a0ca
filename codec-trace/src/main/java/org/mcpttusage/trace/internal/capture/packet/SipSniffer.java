package org.mcpttusage.trace.internal.capture.packet;

import java.util.List;
import org.mcpttusage.sip.internal.text.Bytes;

/** Tells whether bytes from the middle of a message or stream look like SIP. */
public final class SipSniffer {

  /** Strings that are common in SIP headers, MIME and SDP, and rare in other text. */
  private static final List<String> SIGNS =
      List.of(
          "\ncall-id:",
          "\ncseq:",
          "\nvia: sip",
          "\ncontent-",
          "\r\n--",
          "--\r\n",
          "\r\na=",
          "\r\nm=",
          "<sip:",
          ">sip:",
          "urn:3gpp",
          "mcptt",
          "mbms",
          "<mbs-");

  private SipSniffer() {}

  /** Whether bytes from the middle of a datagram or stream show that it carries SIP. */
  public static boolean showsSip(Packet data) {
    return !data.marks().isEmpty()
        || SIGNS.stream().anyMatch(sign -> contains(data.bytes(), data.start(), data.end(), sign));
  }

  public static int skipLineEnds(byte[] bytes, int from, int end) {
    int at = from;
    while (at < end && (bytes[at] == '\r' || bytes[at] == '\n')) {
      at++;
    }
    return at;
  }

  static boolean contains(byte[] bytes, int from, int end, String text) {
    for (int at = from; at < end; at++) {
      if (Bytes.startsWithIgnoringCase(bytes, at, end, text)) {
        return true;
      }
    }
    return false;
  }

  public static int countText(byte[] bytes, int from, int end) {
    int count = 0;
    for (int at = from; at < end; at++) {
      byte b = bytes[at];
      count += isPrintable(b) || b == '\r' || b == '\n' || b == '\t' ? 1 : 0;
    }
    return count;
  }

  private static boolean isPrintable(byte b) {
    return b >= ' ' && b <= '~';
  }
}
