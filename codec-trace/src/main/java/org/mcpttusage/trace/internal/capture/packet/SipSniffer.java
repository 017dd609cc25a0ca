package org.mcpttusage.trace.internal.capture.packet;

import java.util.List;
import java.util.stream.Stream;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.StartLine;

/** Judges bytes that may hold only part of a SIP message, where {@link StartLine} needs a line. */
public final class SipSniffer {
  private static final List<String> OPENINGS =
      Stream.concat(Stream.of("SIP/2.0"), StartLine.METHODS.stream())
          .map(word -> word + " ")
          .toList();
  private static final List<String> SCHEMES = List.of("sip:", "sips:", "tel:");

  /** What headers, MIME and SDP have, and other text seldom does. */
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

  /** Whether bytes from the middle of something show that it is a SIP message. */
  public static boolean showsSip(Packet data) {
    return !data.marks().isEmpty()
        || SIGNS.stream().anyMatch(sign -> contains(data.bytes(), data.start(), data.end(), sign));
  }

  /** Whether a message begins here, even if its first lines are cut short or faulty. */
  public static boolean begins(byte[] bytes, int at, int end) {
    return opens(bytes, at, end, false)
        || (at < end && isPrintable(bytes[at]) && StartLine.isAt(bytes, at, end));
  }

  /** Whether the bytes, however few, agree with the opening of a usual start line. */
  public static boolean mayBegin(byte[] bytes, int at, int end) {
    return at == end || opens(bytes, at, end, true);
  }

  /** Whether what looks like an extension method is a usual one that has lost its first letters. */
  public static boolean isBeheaded(byte[] bytes, int at, int end) {
    if (mayBegin(bytes, at, end)) {
      return false;
    }
    for (String opening : OPENINGS) {
      for (int lost = 1; lost < opening.length() - 1; lost++) {
        if (Bytes.startsWith(bytes, at, end, opening.substring(lost))) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean opens(byte[] bytes, int at, int end, boolean partly) {
    if (at == end || !isCapital(bytes[at])) {
      return false;
    }
    int next = afterOneOf(OPENINGS, bytes, at, end, partly);
    return next >= 0
        && (Bytes.startsWith(bytes, at, end, "SIP/")
            || afterOneOf(SCHEMES, bytes, next, end, partly) >= 0);
  }

  private static int afterOneOf(List<String> words, byte[] bytes, int at, int end, boolean partly) {
    for (String word : words) {
      int same = 0;
      while (same < word.length() && at + same < end && bytes[at + same] == word.charAt(same)) {
        same++;
      }
      if (same == word.length() || (partly && at + same == end)) {
        return at + same;
      }
    }
    return -1;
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

  public static boolean isCapital(byte b) {
    return b >= 'A' && b <= 'Z';
  }

  private static boolean isPrintable(byte b) {
    return b >= ' ' && b <= '~';
  }
}
