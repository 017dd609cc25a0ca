package org.mcpttusage.sip.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.internal.util.XsdLexical;

/** Finds where a SIP message begins (RFC 3261 7.1 and 7.2), among log lines or in a byte stream. */
public final class StartLine {
  /** No start line is looked for that is longer. */
  public static final int LONGEST = 4096;

  private static final String VERSION = "SIP/2.0";
  public static final List<String> METHODS =
      List.of(
          "MESSAGE",
          "INVITE",
          "PRACK",
          "ACK",
          "BYE",
          "CANCEL",
          "OPTIONS",
          "REGISTER",
          "SUBSCRIBE",
          "NOTIFY",
          "PUBLISH",
          "INFO",
          "REFER",
          "UPDATE");

  private static final Pattern MEANT =
      Pattern.compile("(?i)(?:" + String.join("|", METHODS) + ")[ \\t]++[!-9;-~]");

  private StartLine() {}

  /**
   * The start of the first request or status line in the range, or -1. Other text may precede it on
   * its line. The line must be complete, and what follows it, if anything, must look like a header.
   */
  public static int find(byte[] bytes, int from, int end) {
    for (int at = from; at <= end - VERSION.length(); at++) {
      if (bytes[at + 3] == '/' && isVersion(bytes, at)) {
        int start = around(bytes, from, at, end);
        if (start >= 0) {
          return start;
        }
      }
    }
    return -1;
  }

  /** Whether a start line begins exactly here. */
  public static boolean isAt(byte[] bytes, int at, int end) {
    return find(
            bytes, at, Math.min(end, Bytes.nextLine(bytes, at, Math.min(end, at + LONGEST)) + 64))
        == at;
  }

  /** Whether the bytes open with a line that is meant as a request line, however faulty. */
  public static boolean isMeantAsRequest(byte[] bytes) {
    int end = Bytes.nextLine(bytes, 0, bytes.length);
    return end > 0
        && bytes[end - 1] == '\n'
        && MEANT.matcher(new String(bytes, 0, end, ISO_8859_1)).lookingAt();
  }

  /** The request line that ends here, unless it is right and only the next line is at fault. */
  public static @Nullable String malformed(byte[] bytes, int end) {
    String line = new String(bytes, 0, end, UTF_8).strip();
    return end == 0 || line.matches("\\w+ [^ \\t:]++:[^ \\t]*+ (?i:SIP)/2\\.0") ? null : line;
  }

  /** Whether the start line found on this line is a status line inside a header field's value. */
  public static boolean isQuoted(byte[] bytes, int line, int found, int end) {
    return found > line
        && isVersion(bytes, found)
        && (bytes[line] == ' '
            || bytes[line] == '\t'
            || (!isDigit(bytes[line]) && isHeader(bytes, line, end)));
  }

  private static boolean isVersion(byte[] bytes, int at) {
    return (bytes[at] | 0x20) == 's'
        && (bytes[at + 1] | 0x20) == 'i'
        && (bytes[at + 2] | 0x20) == 'p'
        && Bytes.startsWith(bytes, at + 3, bytes.length, "/2.0");
  }

  private static int around(byte[] bytes, int from, int version, int end) {
    int after = version + VERSION.length();
    boolean status =
        after + 4 < end
            && bytes[after] == ' '
            && isDigit(bytes[after + 1])
            && isDigit(bytes[after + 2])
            && isDigit(bytes[after + 3])
            && XsdLexical.isSpace(bytes[after + 4]);
    if (!status && (after == end || !XsdLexical.isSpace(bytes[after]))) {
      return -1;
    }
    int next = Bytes.nextLine(bytes, after, Math.min(end, after + 256));
    if (bytes[next - 1] != '\n' || !isHeader(bytes, next, end)) {
      return -1;
    }
    return status
        ? version
        : Bytes.skipSpace(bytes, after, next) == next
            ? requestStart(bytes, Math.max(from, version - LONGEST), version)
            : -1;
  }

  private static int requestStart(byte[] bytes, int from, int version) {
    int uri = version - 1;
    while (uri > from && (bytes[uri - 1] & 0xFF) > ' ') {
      uri--;
    }
    if (uri - 2 < from
        || bytes[version - 1] != ' '
        || bytes[uri - 1] != ' '
        || Bytes.indexOf(bytes, uri, version, ":") < 0) {
      return -1;
    }
    for (String method : METHODS) {
      int start = uri - 1 - method.length();
      if (start >= from && Bytes.startsWith(bytes, start, uri, method)) {
        return start;
      }
    }
    int start = uri - 1;
    while (start > from && isToken(bytes[start - 1])) {
      start--;
    }
    return start < uri - 1 && (start == from || bytes[start - 1] == '\n') ? start : -1;
  }

  /** Whether a header's name and colon stand here, or as much of them as fits before the end. */
  public static boolean isHeader(byte[] bytes, int from, int end) {
    int at = from;
    while (at < end && isToken(bytes[at])) {
      at++;
    }
    int name = at - from;
    while (at < end && (bytes[at] == ' ' || bytes[at] == '\t')) {
      at++;
    }
    return at == end || (name > 0 && bytes[at] == ':');
  }

  private static boolean isToken(byte b) {
    return isDigit(b) || ((b | 0x20) >= 'a' && (b | 0x20) <= 'z') || "-.!%*_+`'~".indexOf(b) >= 0;
  }

  private static boolean isDigit(byte b) {
    return b >= '0' && b <= '9';
  }
}
