package org.mcpttusage.sip.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.XsdLexical;

/** Finds where a SIP message begins (RFC 3261 7.1 and 7.2), among log lines or in a byte stream. */
public final class StartLine {
  /** The length in bytes of the longest start line that is looked for. */
  public static final int LONGEST = 4096;

  private static final String VERSION = "SIP/2.0";
  private static final List<String> METHODS =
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

  private static final List<String> OPENINGS =
      Stream.concat(Stream.of("SIP/2.0"), METHODS.stream())
          .map(word -> word + " ")
          .collect(Lists.toList());

  private static final List<String> SCHEMES = List.of("sip:", "sips:", "tel:");

  private static final String METHOD = "(?:" + String.join("|", METHODS) + ")[ \\t]++";
  private static final String ANY_VERSION = "(?i:SIP)/\\d\\.\\d\\s*+$";

  /** A request line shows a URI or a version. After a log's prefix, it must show both. */
  private static final Pattern FAULTY_REQUEST =
      Pattern.compile(
          "^"
              + METHOD
              + "(?:<?(?:sips?|tel):|[^\\s@]*+@|.*?"
              + ANY_VERSION
              + ")|"
              + METHOD
              + "(?:sips?|tel):.*?"
              + ANY_VERSION);

  /** Whether a line is a sound start line, a malformed start line, or neither. */
  public enum Form {
    SOUND,
    /** The line is meant as a request line, and breaks the grammar of RFC 3261 7.1. */
    MALFORMED,
    NONE
  }

  private StartLine() {}

  /**
   * The start of the first request or status line in the range, sound or malformed, or -1. Other
   * text may precede it on its line. The line must be complete, and what follows it, if anything,
   * must look like a header.
   */
  public static int find(byte[] bytes, int from, int end) {
    int line = from;
    for (int at = from; at < end; at++) {
      int start = -1;
      if (bytes[at] == '/' && at - 3 >= line && at + 4 <= end && isVersion(bytes, at - 3)) {
        start = around(bytes, from, at - 3, end);
      } else if (bytes[at] == '\n') {
        start = faultyRequest(bytes, line, at + 1, end);
        line = at + 1;
      }
      if (start >= 0) {
        return start;
      }
    }
    return -1;
  }

  private static int faultyRequest(byte[] bytes, int line, int next, int end) {
    int slash = Bytes.trimEnd(bytes, line, next) - "/2.0".length();
    boolean worthMatching =
        (slash > line && bytes[slash] == '/')
            || (isCapital(bytes[line])
                && next - line > 4
                && isCapital(bytes[line + 1])
                && isCapital(bytes[line + 2]));
    if (!worthMatching || next - line > LONGEST || !isHeader(bytes, next, end)) {
      return -1;
    }
    Matcher request = FAULTY_REQUEST.matcher(new String(bytes, line, next - line, ISO_8859_1));
    return request.find() ? line + request.start() : -1;
  }

  /** Classifies the line that begins here. */
  public static Form classify(byte[] bytes, int at, int end) {
    if (!isAt(bytes, at, end)) {
      return Form.NONE;
    }
    int last = Bytes.trimEnd(bytes, at, Bytes.nextLine(bytes, at, end));
    int version = last - VERSION.length();
    boolean sound =
        isVersion(bytes, at)
            || (version > at
                && isVersion(bytes, version)
                && requestStart(bytes, at, version) == at
                && Bytes.indexOf(bytes, at, version, " <") < 0);
    return sound ? Form.SOUND : Form.MALFORMED;
  }

  /**
   * Where the SIP version stands in a log line, even with its slash escaped, or -1. The version in
   * a Via does not count.
   */
  public static int versionIn(byte[] line) {
    for (int slash = 3; slash < line.length - 3; slash++) {
      if (line[slash] == '/' && isDigit(line[slash + 1]) && line[slash + 2] == '.') {
        int name = slash;
        while (name > 3 && line[name - 1] == '\\') {
          name--;
        }
        if (Bytes.startsWithIgnoringCase(line, name - 3, name, "sip")
            && !Bytes.startsWith(line, slash + 4, line.length, "/")
            && !Bytes.startsWith(line, slash + 4, line.length, "\\/")) {
          return name - 3;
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

  /** Whether a message begins here, even if its first lines are cut short or faulty. */
  public static boolean begins(byte[] bytes, int at, int end) {
    return opens(bytes, at, end, false) || (at < end && bytes[at] > ' ' && isAt(bytes, at, end));
  }

  /** Whether the bytes, however few, agree with the opening of a usual start line. */
  public static boolean mayBegin(byte[] bytes, int at, int end) {
    return at == end || opens(bytes, at, end, true);
  }

  /** Whether a seeming extension method is a standard method that has lost its first letters. */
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

  public static boolean isCapital(byte b) {
    return b >= 'A' && b <= 'Z';
  }

  /**
   * Whether a start line on this line of the header fields begins another message. Warning and
   * Reason may quote a status line.
   */
  public static boolean interruptsHeaders(byte[] bytes, int line, int end) {
    int found = find(bytes, line, end);
    boolean inValue =
        bytes[line] == ' '
            || bytes[line] == '\t'
            || (!isDigit(bytes[line]) && isHeader(bytes, line, end));
    return found >= 0 && !(found > line && isVersion(bytes, found) && inValue);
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
    return isDigit(b)
        || ((b | 0x20) >= 'a' && (b | 0x20) <= 'z')
        || b == '-'
        || ".!%*_+`'~".indexOf(b) >= 0;
  }

  private static boolean isDigit(byte b) {
    return b >= '0' && b <= '9';
  }
}
