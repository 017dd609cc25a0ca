package org.mcpttusage.core.internal.finding;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;

/**
 * The text of a body or message, which turns offsets into lines and columns of the user's input.
 */
public final class SourceText {
  /** The source of a model, which has no positions. */
  public static final SourceText NONE = new SourceText("", 0);

  private static final int CONTEXT = 60;

  private final String text;
  private final int firstLine;
  private volatile int @Nullable [] lineStarts;

  public SourceText(String text, int firstLine) {
    this.text = text;
    this.firstLine = firstLine;
  }

  public DefaultFinding fault(Code code, int offset, String path, String message, String clause) {
    if (firstLine == 0) {
      return new DefaultFinding(code, 0, 0, path, message, clause, Optional.empty());
    }
    int at = Math.max(0, Math.min(offset, text.length()));
    int[] starts = lineStarts();
    int found = Arrays.binarySearch(starts, at);
    int line = found >= 0 ? found : -found - 2;
    int from = Math.max(starts[line], at - CONTEXT);
    int to = at;
    while (to < text.length()
        && to < at + 2 * CONTEXT
        && text.charAt(to) != '\n'
        && text.charAt(to) != '\r') {
      to++;
    }
    return new DefaultFinding(
        code,
        firstLine + line,
        text.codePointCount(starts[line], at) + 1,
        path,
        message,
        clause,
        Optional.of(new DefaultFinding.Around(text.substring(from, at), text.substring(at, to))));
  }

  private int[] lineStarts() {
    int[] starts = lineStarts;
    if (starts == null) {
      starts = IntStream.rangeClosed(0, text.length()).filter(this::startsLine).toArray();
      lineStarts = starts;
    }
    return starts;
  }

  private boolean startsLine(int at) {
    return at == 0
        || text.charAt(at - 1) == '\n'
        || (text.charAt(at - 1) == '\r' && !text.startsWith("\n", at));
  }
}
