package org.mcpttusage.sip.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.internal.Stop;

/** Finds the messages in a file or log, through a window of at most twice the message limit. */
public final class MessageScanner {
  private static final int OVERLAP = StartLine.LONGEST + 512;

  private final MessageParser parser;
  private final int window;
  private final InputStream in;
  private byte[] bytes = new byte[1 << 14];
  private int at;
  private int end;
  private int line = 1;
  private boolean exhausted;

  public MessageScanner(MessageParser parser, InputStream text) throws IOException {
    this.parser = parser;
    this.window = parser.limits().get(Limit.MESSAGE_BYTES) + OVERLAP;
    this.in = Utf8Stream.of(text);
  }

  /** Returns the number of messages. */
  public long scan(Consumer<Received> receiver) throws IOException {
    long count = 0;
    for (fill(); at < end; fill()) {
      int start = StartLine.find(bytes, at, end);
      if (start < 0 || (start > at && !exhausted && end - start < window)) {
        advance(start >= 0 ? start : exhausted ? end : end - OVERLAP);
        continue;
      }
      advance(start);
      int limit = (int) Math.min(end, (long) start + window);
      int next = StartLine.find(bytes, searchFrom(start, limit), limit);
      int stop = next < 0 ? limit : next;
      receiver.accept(parser.parse(bytes, start, stop, line));
      advance(next >= 0 || (exhausted && stop == end) ? stop : stop - OVERLAP);
      count++;
    }
    return count;
  }

  /**
   * Where the next message can begin. A multipart body of the right length may quote other
   * messages.
   */
  private int searchFrom(int start, int limit) {
    int second = Bytes.nextLine(bytes, start, limit);
    int next = StartLine.find(bytes, second, limit);
    if (next < 0 || Bytes.indexOf(bytes, second, next, "message/") < 0) {
      return next < 0 ? limit : next;
    }
    try {
      Headers headers = Headers.parse(bytes, second, next, parser.limits());
      long declaredEnd = headers.bodyStart() + Framing.length(headers.value("Content-Length"));
      if (declaredEnd > next && declaredEnd <= limit) {
        Part whole = Part.of(headers, limit);
        String closing = "--" + whole.boundary() + "--";
        int last = Bytes.trimEnd(bytes, Math.max(next, (int) declaredEnd - 16), (int) declaredEnd);
        if (whole.type().value().startsWith("message/")
            || Bytes.startsWith(bytes, last - closing.length(), last, closing)) {
          return (int) declaredEnd;
        }
      }
      return next;
    } catch (Stop reportedByTheParser) {
      return next;
    }
  }

  private void advance(int to) {
    line += Bytes.countLineFeeds(bytes, at, to);
    at = to;
  }

  /** Reads on until a whole window lies ahead, or the input ends. */
  private void fill() throws IOException {
    while (!exhausted && end - at < window) {
      if (end == bytes.length) {
        byte[] moved =
            bytes.length < 2 * window
                ? new byte[(int) Math.min(4L * bytes.length, 2L * window)]
                : bytes;
        System.arraycopy(bytes, at, moved, 0, end - at);
        bytes = moved;
        end -= at;
        at = 0;
      }
      int read = in.read(bytes, end, bytes.length - end);
      exhausted = read < 0;
      end += Math.max(0, read);
    }
  }
}
