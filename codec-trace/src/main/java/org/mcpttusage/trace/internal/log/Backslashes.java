package org.mcpttusage.trace.internal.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The escapes of JSON and of most languages' string literals.
 *
 * @param opening what leads up to the string in each line, as {@code "log":"}; empty if the whole
 *     line is escaped
 */
record Backslashes(String opening) implements Escape {
  private static final List<String> LINE_ENDS =
      List.of("\\n", "\\r", "\\u000a", "\\u000A", "\\x0a", "\\x0A", "\\012");
  private static final Pattern KEY =
      Pattern.compile("(?:\"[^\"]{1,40}\"\\s?:\\s?|\\w{1,40}=|^|[\\[,] ?)\"$");
  private static final int LONGEST_KEY = 48;

  static @Nullable Escape learn(LogLine line, int version, LineWindow window) {
    int open = version;
    while (open >= 0 && !isQuote(line, open)) {
      open--;
    }
    int close = closingQuote(line, version);
    if (open >= 0
        && close < line.contentEnd()
        && (close + 1 == line.contentEnd() || ",}] ".indexOf(line.bytes[close + 1]) >= 0)) {
      int from = Math.max(0, open - LONGEST_KEY);
      Matcher key = KEY.matcher(new String(line.bytes, from, open + 1 - from, ISO_8859_1));
      if (key.find()) {
        return new Backslashes(key.group().matches("[\\[,] ?\"") ? "\"" : key.group());
      }
    }
    return line.indexOf(version, "[\\r]") < 0
            && LINE_ENDS.stream().anyMatch(end -> line.indexOf(version, end) >= 0)
        ? new Backslashes("")
        : null;
  }

  private static boolean isQuote(LogLine line, int at) {
    int backslashes = 0;
    while (line.bytes[at] == '"' && at > backslashes && line.bytes[at - backslashes - 1] == '\\') {
      backslashes++;
    }
    return line.bytes[at] == '"' && backslashes % 2 == 0;
  }

  private static int closingQuote(LogLine line, int from) {
    int at = from;
    int end = line.contentEnd();
    while (at < end && line.bytes[at] != '"') {
      at += line.bytes[at] == '\\' ? 2 : 1;
    }
    return Math.min(at, end);
  }

  @Override
  public List<LogLine> undo(LogLine line) {
    if (opening.isEmpty()) {
      return unescape(line, 0, line.contentEnd());
    }
    // Every string under this key, and nothing of the text between them, which belongs to the log.
    List<LogLine> lines = new ArrayList<>();
    for (int found = line.indexOf(0, opening); found >= 0; ) {
      int end = closingQuote(line, found + opening.length());
      lines.addAll(unescape(line, found + opening.length(), end));
      found = line.indexOf(end + 1, opening);
    }
    return lines;
  }

  private List<LogLine> unescape(LogLine line, int from, int end) {
    UnescapedLineBuilder out = new UnescapedLineBuilder(line, this);
    for (int at = from; at < end; ) {
      if (line.bytes[at] == '\\' && at + 1 < end) {
        at = unescapeOne(line, at, end, out);
      } else {
        out.copy(at++);
      }
    }
    return out.finish(end);
  }

  /** Gives the position after the escape. A backslash that begins none stays. */
  private static int unescapeOne(LogLine line, int at, int end, UnescapedLineBuilder out) {
    int letter = line.bytes[at + 1];
    int simple = "nrtbf\"\\/'".indexOf(letter);
    int unit = letter == 'u' ? number(line, at + 2, 4, 16, end) : -1;
    int octet = letter == 'x' ? number(line, at + 2, 2, 16, end) : number(line, at + 1, 3, 8, end);
    if (simple >= 0) {
      out.add("\n\r\t\b\f\"\\/'".charAt(simple), at, at + 2);
      return at + 2;
    } else if (unit >= 0) {
      int low =
          Character.isHighSurrogate((char) unit) && line.has(at + 6, "\\u")
              ? number(line, at + 8, 4, 16, end)
              : -1;
      int next = at + (low < 0 ? 6 : 12);
      out.add((char) unit + (low < 0 ? "" : String.valueOf((char) low)), at, next);
      return next;
    } else if (octet >= 0) {
      out.add(octet, at, at + 4);
      return at + 4;
    }
    out.copy(at);
    return at + 1;
  }

  private static int number(LogLine line, int from, int digits, int radix, int end) {
    int value = 0;
    for (int at = from; at < from + digits && value >= 0; at++) {
      int digit = at < end ? Character.digit(line.bytes[at], radix) : -1;
      value = digit < 0 ? -1 : value * radix + digit;
    }
    return value;
  }
}
