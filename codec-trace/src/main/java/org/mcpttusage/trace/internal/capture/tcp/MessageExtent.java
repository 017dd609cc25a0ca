package org.mcpttusage.trace.internal.capture.tcp;

import org.jspecify.annotations.Nullable;
import org.mcpttusage.sip.internal.mime.FramingHeaders;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.StartLine;
import org.mcpttusage.trace.internal.capture.packet.SipSniffer;

/**
 * Decides where the message at the start of a window ends: where Content-Length says (RFC 3261
 * 18.3), or at the next start line if the bytes show Content-Length to be wrong. Positions are
 * relative to the window's start.
 */
final class MessageExtent {
  static final int UNDECIDED = -1;

  private final StreamWindow window;
  private int line;
  private int seen;
  private final FramingHeaders headers = new FramingHeaders();
  private @Nullable StartLineSearch search;
  private long declared;
  private int following;
  private int nextStart = -1;
  private boolean skippedQuote;

  MessageExtent(StreamWindow window) {
    this.window = window;
  }

  /** The message's length; {@code last} says that no more bytes can be waited for. */
  int length(boolean last) {
    if (search == null) {
      int interrupted = readHeaders();
      if (search == null) {
        return interrupted;
      }
    }
    if (window.size() < declared) {
      return last ? nextStart(search) : UNDECIDED;
    }
    byte[] bytes = window.bytes();
    int end = window.end();
    int at =
        SipSniffer.skipLineEnds(bytes, window.start() + Math.max(following, (int) declared), end);
    following = at - window.start();
    int found = nextStart(search);
    if (found < 0 || found >= declared) {
      return StartLine.mayBegin(bytes, at, end) || StartLine.isAt(bytes, at, end)
          ? (int) declared
          : found;
    }
    // The body either quotes a start line, or Content-Length reaches into the next message.
    boolean usual = StartLine.mayBegin(bytes, at, end);
    if ((usual && last)
        || (StartLine.begins(bytes, at, end) && (usual || !StartLine.isCapital(bytes[at - 1])))) {
      return (int) declared;
    }
    int horizon = Math.min(end, at + StartLine.LONGEST);
    return last || horizon < end || Bytes.indexOf(bytes, at, horizon, "\n") >= 0
        ? found
        : UNDECIDED;
  }

  /** Whether the headers are unfinished, or declare a message longer than this length. */
  boolean exceeds(int length) {
    return search == null || declared > length;
  }

  /** Whether all that Content-Length announces has arrived. */
  boolean isSatisfied() {
    return search != null && window.size() >= declared;
  }

  /** Reads the new lines. Gives the position of a start line that interrupts them, if any. */
  private int readHeaders() {
    byte[] bytes = window.bytes();
    int start = window.start();
    while (search == null && seen < window.size()) {
      int next = Bytes.nextLine(bytes, start + seen, window.end());
      seen = next - start;
      if (bytes[next - 1] != '\n') {
        break;
      }
      int at = start + line;
      if (line > 0 && StartLine.mayBegin(bytes, at, next) && StartLine.isAt(bytes, at, next)) {
        return line;
      } else if (headers.endsAt(bytes, at, next)) {
        declared = seen + Math.max(0, headers.contentLength());
        search = new StartLineSearch(seen);
      }
      line = seen;
    }
    return UNDECIDED;
  }

  /** The first start line after the headers, skipping that of a message/sip or sipfrag body. */
  private int nextStart(StartLineSearch current) {
    if (nextStart >= 0) {
      return nextStart;
    }
    int found = current.find(window);
    byte[] bytes = window.bytes();
    int start = window.start();
    if (found >= 0
        && found < declared
        && !skippedQuote
        && announcesQuote(bytes, start, start + found)) {
      skippedQuote = true;
      search = new StartLineSearch(Bytes.nextLine(bytes, start + found, window.end()) - start);
      return nextStart(search);
    }
    nextStart = found;
    return found;
  }

  private static boolean announcesQuote(byte[] bytes, int from, int end) {
    for (int at = from; at < end; at = Bytes.nextLine(bytes, at, end)) {
      int value = FramingHeaders.valueAt(bytes, at, end, "content-type", "c");
      if (value >= 0
          && Bytes.startsWithIgnoringCase(
              bytes, Bytes.skipSpace(bytes, value, end), end, "message/sip")) {
        return true;
      }
    }
    return false;
  }
}
