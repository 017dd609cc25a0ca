package org.mcpttusage.trace.internal.log;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** "ngrep -W byline" prints a dot for each control character but the line feed. */
record NgrepDots() implements Escape {
  static @Nullable Escape learn(LogLine line, int version, LineWindow window) {
    // A reason phrase may end in a dot of its own.
    LogLine next = endsInDot(line) ? window.get(1, line.undone) : null;
    return next != null && endsInDot(next) ? new NgrepDots() : null;
  }

  private static boolean endsInDot(LogLine line) {
    return line.has(line.contentEnd() - 1, ".");
  }

  @Override
  public List<LogLine> undo(LogLine line) {
    UnescapedLineBuilder out = new UnescapedLineBuilder(line, this);
    int end = line.contentEnd();
    boolean indentation = true;
    for (int at = 0; at < end; at++) {
      indentation &= line.bytes[at] == '.' || line.bytes[at] == ' ';
      if (line.bytes[at] == '.' && (indentation || at == end - 1)) {
        out.add(at == end - 1 ? '\r' : '\t', at, at + 1);
      } else {
        out.copy(at);
      }
    }
    return out.finish(end);
  }
}
