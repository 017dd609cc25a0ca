package org.mcpttusage.sip.internal.message;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.function.Consumer;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.sip.internal.mime.MessageEnd;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.StartLine;
import org.mcpttusage.sip.internal.text.UsageMarkers;

/**
 * Finds the messages in a file or plain log, through a window of at most twice the message limit.
 */
public final class MessageScanner {
  private static final int OVERLAP = StartLine.LONGEST + 512;
  private static final int ROOT_LENGTH = 32;

  private final MessageParser parser;
  private final Code strayCode;
  private final int window;
  private final InputStream in;
  private byte[] bytes = new byte[1 << 12];
  private int at;
  private int end;
  private int line = 1;
  private boolean exhausted;
  private int strays;

  /** A usage body outside any message gets the given code. */
  public MessageScanner(MessageParser parser, InputStream text, Code strayCode) {
    this.parser = parser;
    this.strayCode = strayCode;
    this.window = parser.limits().get(Limit.MESSAGE_BYTES) + OVERLAP;
    this.in = text;
  }

  public void scan(Consumer<? super ParsedMessage> receiver) throws IOException {
    for (fill(); at < end; fill()) {
      int start = StartLine.find(bytes, at, end);
      if (start < 0 || (start > at && !exhausted && end - start < window)) {
        skip(start >= 0 ? start : exhausted ? end : end - OVERLAP, receiver);
        continue;
      }
      skip(start, receiver);
      int limit = (int) Math.min(end, (long) start + window);
      int stop = MessageEnd.of(bytes, start, limit, parser.limits());
      receiver.accept(parser.parse(Arrays.copyOfRange(bytes, start, stop), line));
      // A message that fills the window may end in the beginning of the next one.
      advance(
          Math.max(start + 1, stop < limit || (exhausted && stop == end) ? stop : stop - OVERLAP));
    }
  }

  private void skip(int to, Consumer<? super ParsedMessage> receiver) {
    for (UsageMarkers.Mark mark :
        UsageMarkers.in(bytes, at, Math.min(end, to + ROOT_LENGTH), parser.codec())) {
      if (mark.kind() == UsageMarkers.Kind.START_TAG
          && strays++ < parser.limits().get(Limit.FINDINGS)) {
        advance(Math.min(to, mark.at()));
        receiver.accept(
            ParsedMessage.outside(
                DefaultFinding.atLine(
                    strayCode,
                    line,
                    "a usage body was not checked, because it is in no SIP message that could be read; the start line is missing, or a log has changed the lines")));
      }
    }
    advance(to);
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
