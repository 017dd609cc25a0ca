package org.mcpttusage.sip.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.internal.Fault;
import org.mcpttusage.core.internal.Reading;
import org.mcpttusage.core.internal.Stop;

/** Finds the messages in a file or log, through a window of at most twice the message limit. */
public final class MessageScanner {
  private static final int OVERLAP = StartLine.LONGEST + 512;

  private static final int ROOT_LENGTH = 32;

  private final MessageParser parser;
  private final int window;
  private final InputStream in;
  private byte[] bytes = new byte[1 << 14];
  private int at;
  private int end;
  private int line = 1;
  private boolean exhausted;
  private long messages;

  private final List<Received> strays = new ArrayList<>();

  public MessageScanner(MessageParser parser, InputStream text) throws IOException {
    this.parser = parser;
    this.window = parser.limits().get(Limit.MESSAGE_BYTES) + OVERLAP;
    this.in = Utf8Stream.of(text);
  }

  /** Returns the number of messages. */
  public long scan(Consumer<Received> receiver) throws IOException {

    for (fill(); at < end; fill()) {
      int start = StartLine.find(bytes, at, end);
      if (start < 0 || (start > at && !exhausted && end - start < window)) {
        skip(start >= 0 ? start : exhausted ? end : end - OVERLAP, receiver);
        continue;
      }
      messages++;
      skip(start, receiver);
      int limit = (int) Math.min(end, (long) start + window);
      int next = StartLine.find(bytes, searchFrom(start, limit), limit);
      int stop = next < 0 ? limit : next;
      Received message = parser.parse(bytes, start, stop, line);
      receiver.accept(message);
      advance(
          Math.max(
              start + 1,
              Math.min(
                  message.end(), next >= 0 || (exhausted && stop == end) ? stop : stop - OVERLAP)));
    }
    return messages;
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

  /**
   * Passes over text between messages. A usage body in it is reported, if the input has messages at
   * all.
   */
  private void skip(int to, Consumer<Received> receiver) {
    int from = at;
    int reach = Math.min(end, to + ROOT_LENGTH);
    if (to > from && Bytes.mentionsUsage(bytes, from, reach)) {
      Matcher root = Framing.USAGE_START.matcher(new String(bytes, from, reach - from, ISO_8859_1));
      while (root.find()
          && from + root.start() < to
          && strays.size() < parser.limits().get(Limit.FINDINGS)) {
        advance(from + root.start());
        Fault fault =
            new Fault(
                Code.INCOMPLETE_MESSAGE,
                line,
                1,
                "",
                "a usage body was not checked, because it is in no SIP message that"
                    + " could be read; the start line is missing, or the log has changed the lines",
                Code.INCOMPLETE_MESSAGE.clause(),
                Fault.Excerpt.NONE);
        strays.add(
            Received.withoutBodies(
                List.of(), line, at, new Headers(List.of(), 0), List.of(Reading.unread(fault))));
      }
    }
    advance(to);
    if (messages > 0) {
      strays.forEach(receiver);
      strays.clear();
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
