package org.mcpttusage.trace.internal.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Collects the lines that come of undoing an escape, each byte with its place in the file. */
final class UnescapedLineBuilder {
  private final LogLine from;
  private final List<Escape> undone;
  private final List<LogLine> lines = new ArrayList<>();
  private byte[] bytes = new byte[128];
  private int[] origin = new int[129];
  private int size;

  UnescapedLineBuilder(LogLine from, Escape escape) {
    this.from = from;
    this.undone = Stream.concat(from.undone.stream(), Stream.of(escape)).toList();
  }

  /** Adds a byte that stood in this range of the escaped line. */
  void add(int b, int at, int end) {
    if (size == bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * size);
      origin = Arrays.copyOf(origin, 2 * size + 1);
    }
    bytes[size] = (byte) b;
    origin[size++] = from.rawOffset(at);
    origin[size] = from.rawOffset(end);
    if (b == '\n') {
      endLine();
    }
  }

  void add(String text, int at, int end) {
    for (byte b : text.getBytes(UTF_8)) {
      add(b, at, end);
    }
  }

  void copy(int at) {
    add(from.bytes[at], at, at + 1);
  }

  /** Ends the text here. The log's own line end counts only where the text has just had none. */
  List<LogLine> finish(int at) {
    if (size > 0 || lines.isEmpty()) {
      add('\n', at, at);
    }
    return lines;
  }

  private void endLine() {
    lines.add(
        new LogLine(from.raw, Arrays.copyOf(bytes, size), undone, Arrays.copyOf(origin, size + 1)));
    size = 0;
  }
}
