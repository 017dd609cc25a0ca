package org.mcpttusage.sip.internal.text;

import java.nio.ByteBuffer;
import java.util.List;
import org.mcpttusage.core.internal.util.XsdLexical;

/** Searching in message bytes, which may be binary and so are never decoded whole. */
public final class Bytes {
  private Bytes() {}

  /** Whether the ASCII text stands at this position, before the end. */
  public static boolean startsWith(byte[] bytes, int at, int end, String text) {
    int length = text.length();
    if (at < 0 || end - at < length) {
      return false;
    }
    for (int i = 0; i < length; i++) {
      if (bytes[at + i] != (byte) text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** The same for text that is given in lower case and may stand in any. */
  public static boolean startsWithIgnoringCase(byte[] bytes, int at, int end, String text) {
    for (int i = 0; i < text.length(); i++) {
      if (at + i >= end
          || (bytes[at + i] >= 'A' && bytes[at + i] <= 'Z' ? bytes[at + i] + 32 : bytes[at + i])
              != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Where the value begins if a header field of this lower-case name begins here, or -1. */
  public static int fieldValue(byte[] bytes, int at, int end, String name) {
    int colon =
        startsWithIgnoringCase(bytes, at, end, name)
            ? skipSpace(bytes, at + name.length(), end)
            : end;
    return colon < end && bytes[colon] == ':' ? colon + 1 : -1;
  }

  /** The first position of the ASCII text in the range, or -1. */
  public static int indexOf(byte[] bytes, int from, int end, String text) {
    byte first = (byte) text.charAt(0);
    int last = end - text.length();
    for (int at = from; at <= last; at++) {
      if (bytes[at] == first && startsWith(bytes, at, end, text)) {
        return at;
      }
    }
    return -1;
  }

  /** The position after the next line feed, or the end. */
  public static int nextLine(byte[] bytes, int from, int end) {
    int at = from;
    // This loop runs over every byte of a message, and the quick compiler does not unroll loops.
    while (at + 3 < end
        && bytes[at] != '\n'
        && bytes[at + 1] != '\n'
        && bytes[at + 2] != '\n'
        && bytes[at + 3] != '\n') {
      at += 4;
    }
    for (; at < end; at++) {
      if (bytes[at] == '\n') {
        return at + 1;
      }
    }
    return end;
  }

  public static int countLineFeeds(byte[] bytes, int from, int end) {
    int count = 0;
    for (int at = from; at < end; at++) {
      count += bytes[at] == '\n' ? 1 : 0;
    }
    return count;
  }

  public static int skipSpace(byte[] bytes, int from, int end) {
    int at = from;
    while (at < end && XsdLexical.isSpace(bytes[at])) {
      at++;
    }
    return at;
  }

  /** The end of the range without its trailing white space. */
  public static int trimEnd(byte[] bytes, int from, int end) {
    int at = end;
    while (at > from && XsdLexical.isSpace(bytes[at - 1])) {
      at--;
    }
    return at;
  }

  public static byte[] join(List<byte[]> pieces) {
    int length = 0;
    for (byte[] piece : pieces) {
      length += piece.length;
    }
    ByteBuffer whole = ByteBuffer.allocate(length);
    for (byte[] piece : pieces) {
      whole.put(piece);
    }
    return whole.array();
  }
}
