package org.mcpttusage.trace.internal.log;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.sip.internal.text.StartLine;

/** The lines from the one under consideration on, as far as they have been looked at. */
final class LineWindow {
  /** More lines are wanted, and may come from the next of the files that are joined. */
  static final class Starved extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Starved() {
      super(null, null, false, false);
    }
  }

  private static final int LINE_OVERHEAD = 128;

  // The lines before the cursor are dropped in batches.
  private final List<LogLine> lines = new ArrayList<>();
  private final long budget;
  private final boolean joined;
  private int cursor;
  private long memory;
  private @Nullable LineReader reader;

  /** The last line of a joined file, if it has no line end and so may go on in the next. */
  private @Nullable RawLine unfinished;

  LineWindow(long budget, boolean joined) {
    this.joined = joined;
    this.budget = budget;
  }

  void readFrom(LineReader next) {
    reader = next;
  }

  /** No more files will come. */
  void finish() {
    reader = null;
    if (unfinished != null) {
      append(unfinished);
      unfinished = null;
    }
  }

  /** The line so many after the cursor; null at the end of the input, or of what can be held. */
  @Nullable LogLine get(int index) {
    try {
      while (cursor + index >= lines.size()) {
        if (reader == null || (index > 0 && memory > budget)) {
          return null;
        }
        RawLine raw = reader.next();
        if (raw == null) {
          throw new Starved();
        }
        take(raw, joined && reader.isAtEnd());
      }
      return lines.get(cursor + index);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The same, with the escapes undone that another line had. It keeps others where they do not
   * apply to it.
   */
  @Nullable LogLine get(int index, List<Escape> escapes) {
    LogLine line = get(index);
    while (line != null
        && !line.used
        && line.undone.size() < escapes.size()
        && line.undone.equals(escapes.subList(0, line.undone.size()))
        && undo(index, escapes.get(line.undone.size()))) {
      line = get(index);
    }
    return line;
  }

  /** A log that is rotated by size may be cut in the middle of a line. */
  private void take(RawLine raw, boolean last) {
    RawLine line = raw;
    if (unfinished != null
        && StartLine.begins(raw.bytes(), 0, raw.bytes().length)
        && unfinished.endsAMessage()) {
      append(unfinished);
    } else if (unfinished != null) {
      line = unfinished.followedBy(raw);
    }
    unfinished =
        last && line.bytes()[line.bytes().length - 1] != '\n' && line.bytes().length < budget / 8
            ? line
            : null;
    if (unfinished == null) {
      append(line);
    }
  }

  private void append(RawLine raw) {
    lines.add(new LogLine(raw));
    memory += LINE_OVERHEAD + raw.bytes().length;
  }

  /** Replaces a line by those that its escapes stand for, and says whether there were any. */
  boolean undo(int index, Escape escape) {
    List<LogLine> plain = escape.undo(lines.get(cursor + index));
    if (!plain.isEmpty()) {
      replace(index, plain);
    }
    return !plain.isEmpty();
  }

  void replace(int index, List<LogLine> others) {
    memory -= LINE_OVERHEAD + lines.remove(cursor + index).bytes.length;
    lines.addAll(cursor + index, others);
    others.forEach(line -> memory += LINE_OVERHEAD + line.bytes.length);
  }

  /** Moves past the first line, and says whether it was the last part of its line in the file. */
  boolean advance() {
    LogLine first = lines.get(cursor++);
    memory -= LINE_OVERHEAD + first.bytes.length;
    boolean last =
        cursor == lines.size()
            || lines.get(cursor).raw.number() != first.raw.number()
            || lines.get(cursor).raw.skipped() != first.raw.skipped();
    if (2 * cursor >= lines.size()) {
      lines.subList(0, cursor).clear();
      cursor = 0;
    }
    return last;
  }
}
