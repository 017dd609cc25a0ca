package org.mcpttusage.trace.internal.log;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sequences with which a program colours its output on a terminal. */
record Colours() implements Escape {
  private static final String OPENING = "\u001B[";

  static @Nullable Escape learn(LogLine line, int version, LineWindow window) {
    return line.indexOf(0, OPENING) >= 0 ? new Colours() : null;
  }

  @Override
  public List<LogLine> undo(LogLine line) {
    UnescapedLineBuilder out = new UnescapedLineBuilder(line, this);
    for (int at = 0; at < line.bytes.length; at++) {
      int end = at + OPENING.length();
      while (line.has(at, OPENING)
          && end < line.bytes.length
          && line.bytes[end] >= '0'
          && line.bytes[end] <= ';') {
        end++;
      }
      if (line.has(at, OPENING) && (line.has(end, "m") || line.has(end, "K"))) {
        at = end;
      } else {
        out.copy(at);
      }
    }
    return out.finish(line.bytes.length);
  }
}
