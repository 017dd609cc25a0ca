package org.mcpttusage.trace.internal.log;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.sip.internal.text.Bytes;

/**
 * Fixed words that stand for control characters.
 *
 * @param pairs each word, then what it stands for
 */
record Replacements(List<String> pairs) implements Escape {
  private static final int LINES_TO_A_QUOTE = 60;

  /**
   * In use where one of the first two words follows the start line. A word that is only a line end
   * does not count.
   */
  static Escape.Learner whereAny(String... pairs) {
    Escape escape = new Replacements(List.of(pairs));
    return (line, version, window) ->
        line.indexOf(version, pairs[0]) >= 0
                || (!pairs[2].equals("\r\n") && line.indexOf(version, pairs[2]) >= 0)
            ? escape
            : null;
  }

  static @Nullable Escape learnLoneReturns(LogLine line, int version, LineWindow window) {
    int found = line.indexOf(version, "\r");
    return found >= 0 && found < line.contentEnd()
        ? new Replacements(List.of("\r\n", "\n", "\r", "\n"))
        : null;
  }

  /**
   * A CDATA section is closed and opened again around its own terminator, and may end on the
   * message's last line.
   */
  static @Nullable Escape learnCdata(LogLine line, int version, LineWindow window) {
    return Bytes.indexOf(line.bytes, 0, version, "<![CDATA[") >= 0
        ? new Replacements(List.of("]]><![CDATA[", "", "]]>", "\n"))
        : null;
  }

  /** A quoted field of a CSV file. */
  static @Nullable Escape learnDoubledQuotes(LogLine line, int version, LineWindow window) {
    if (Bytes.indexOf(line.bytes, 0, version, "\"") < 0) {
      return null;
    }
    for (int i = 0; i < LINES_TO_A_QUOTE; i++) {
      LogLine next = window.get(i, line.undone);
      int quote = next == null ? -1 : next.indexOf(i == 0 ? version : 0, "\"");
      if (next == null || quote >= 0) {
        return next != null
                && next.has(quote, "\"\"")
                && quote + 2 < next.bytes.length
                && LinePrefix.isWordByte(next.bytes[quote + 2])
            ? new Replacements(List.of("\"\"", "\"", "\"", "\n"))
            : null;
      }
    }
    return null;
  }

  @Override
  public List<LogLine> undo(LogLine line) {
    UnescapedLineBuilder out = new UnescapedLineBuilder(line, this);
    // The log's own line end is left to the end, unless line ends are what is replaced.
    int end =
        pairs.get(0).endsWith("\n")
            ? line.bytes.length
            : line.bytes.length - (line.endsWith("\n") ? 1 : 0);
    end -= pairs.get(1).equals("\r") && line.endsWith("\r\n") ? 1 : 0;
    for (int at = 0; at < end; ) {
      int pair = 0;
      while (pair < pairs.size() && !line.has(at, pairs.get(pair))) {
        pair += 2;
      }
      if (pair == pairs.size()) {
        out.copy(at++);
      } else {
        out.add(pairs.get(pair + 1), at, at + pairs.get(pair).length());
        at += pairs.get(pair).length();
      }
    }
    return out.finish(Math.max(0, end));
  }
}
