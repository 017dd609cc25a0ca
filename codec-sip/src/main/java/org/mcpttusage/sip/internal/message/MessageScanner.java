package org.mcpttusage.sip.internal.message;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.function.Consumer;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.sip.internal.mime.MessageEnd;
import org.mcpttusage.sip.internal.text.ByteWindow;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.StartLine;
import org.mcpttusage.sip.internal.text.UsageMarkers;

/**
 * Finds the messages in a file or plain log, through a window of at most twice the message limit.
 */
public final class MessageScanner extends ByteWindow {
  private static final int OVERLAP = StartLine.LONGEST + 512;
  private static final int ROOT_LENGTH = 32;

  private final MessageParser parser;
  private final Code strayCode;
  private final int window;

  private int line = 1;

  private int strays;

  /** A usage body outside any message gets the given code. */
  public MessageScanner(MessageParser parser, InputStream text, Code strayCode) {
    super(text, 1 << 12);
    this.parser = parser;
    this.strayCode = strayCode;
    this.window = parser.limits().get(Limit.MESSAGE_BYTES) + OVERLAP;
  }

  public void scan(Consumer<? super ParsedMessage> receiver) throws IOException {
    for (fill(); start < end; fill()) {
      int found = StartLine.find(bytes, start, end);
      if (found < 0 || (found > start && !ended && end - found < window)) {
        skip(found >= 0 ? found : ended ? end : end - OVERLAP, receiver);
        continue;
      }
      skip(found, receiver);
      int limit = (int) Math.min(end, (long) found + window);
      int stop = MessageEnd.of(bytes, found, limit, parser.limits());
      receiver.accept(parser.parse(Arrays.copyOfRange(bytes, found, stop), line));
      // A message that fills the window may end in the beginning of the next one.
      advance(Math.max(found + 1, stop < limit || (ended && stop == end) ? stop : stop - OVERLAP));
    }
  }

  private void skip(int to, Consumer<? super ParsedMessage> receiver) {
    for (UsageMarkers.Mark mark :
        UsageMarkers.in(bytes, start, Math.min(end, to + ROOT_LENGTH), parser.codec())) {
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
    line += Bytes.countLineFeeds(bytes, start, to);
    start = to;
  }

  /** Reads on until a whole window lies ahead, or the input ends. */
  private void fill() throws IOException {
    while (!ended && length() < window) {
      readMore(2L * window);
    }
  }
}
