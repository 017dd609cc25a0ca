package org.mcpttusage.trace.internal.capture.tcp;

import org.jspecify.annotations.Nullable;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.StartLine;
import org.mcpttusage.trace.internal.capture.dissect.FrameOrderQueue;
import org.mcpttusage.trace.internal.capture.dissect.PendingReassembly;
import org.mcpttusage.trace.internal.capture.packet.Frame;
import org.mcpttusage.trace.internal.capture.packet.Packet;
import org.mcpttusage.trace.internal.capture.packet.PacketContext;
import org.mcpttusage.trace.internal.capture.packet.SipSniffer;

/** Cuts the ordered bytes of a TCP stream into messages, and reports the bytes that make none. */
final class SipFramer {
  private static final String MID_STREAM = "the capture begins in the middle of it";
  private static final String STRAY = "it does not begin with a SIP start line";

  private final PacketContext context;
  private final TcpConnection connection;
  private final FrameOrderQueue queue;
  private final int messageBytes;

  /** Null when empty, to keep idle streams small. */
  private @Nullable StreamWindow window;

  /** Null between messages. */
  private @Nullable MessageExtent extent;

  /** The cause to report for bytes before the next start line; null if they are accounted for. */
  private @Nullable String skipCause = MID_STREAM;

  /** The cause of an incomplete message, held until its last frame or until SIP is seen. */
  private @Nullable String owed;

  private Frame owedAt = Frame.NONE;

  /** Whether no byte has come since the last loss, so that a gap here is the same loss. */
  private boolean inGap;

  /**
   * Whether the stream has sequence numbers. Without them, a short message may be a lost segment
   * and not the sender's fault.
   */
  private boolean numbered = true;

  SipFramer(
      PacketContext context, TcpConnection connection, FrameOrderQueue queue, int messageBytes) {
    this.context = context;
    this.connection = connection;
    this.queue = queue;
    this.messageBytes = messageBytes;
  }

  void beginsAtStart() {
    skipCause = STRAY;
  }

  /**
   * The bytes up to the next start line belong to a message that has been reported as incomplete.
   */
  void resumesAfterLoss() {
    skipCause = null;
    inGap = true;
  }

  void lacksSequenceNumbers() {
    numbered = false;
  }

  /** How many bytes of the piece repeat the unfinished message. */
  int repeatedBy(Packet piece) {
    return window == null ? 0 : window.lengthIfPrefixOf(piece);
  }

  void supersede(Packet message) {
    if (window != null && repeatedBy(message) > 0) {
      window.take(window.size(), context).settle();
      window = null;
      extent = null;
    }
  }

  void add(Packet data) {
    inGap = false;
    window = window == null ? new StreamWindow() : window;
    window.add(data);
    cutMessages(window);
  }

  private void cutMessages(StreamWindow bytes) {
    while (bytes.size() > 0) {
      if (extent == null && findStart(bytes)) {
        extent = new MessageExtent(bytes);
      }
      if (extent == null) {
        break;
      }
      boolean full =
          bytes.size() > messageBytes + (extent.isSatisfied() ? (long) StartLine.LONGEST : 0);
      int length = extent.length(false);
      length = length < 0 && full ? extent.length(true) : length;
      if (length >= 0) {
        handOver(bytes, length, null);
      } else if (full) {
        // The last line stays, as it may be the beginning of the next start line.
        handOver(bytes, Math.max(1, possibleStart(bytes, openLine(bytes))), queue.tooLong());
      } else {
        break;
      }
    }
    window = bytes.size() == 0 ? null : bytes;
  }

  /** Skips to the next start line or, if there is none yet, to what may become one. */
  private boolean findStart(StreamWindow bytes) {
    skipKeepAlives(bytes);
    int found = firstStartLine(bytes.bytes(), bytes.start(), bytes.end());
    if (found >= 0) {
      connection.provesSip();
      skip(bytes, found - bytes.start());
      reportOwed();
      return true;
    }
    int line = openLine(bytes);
    // Where a message is due, any text may be the beginning of an extension method.
    if (line > 0
        || skipCause == null
        || SipSniffer.countText(bytes.bytes(), bytes.start(), bytes.end()) < bytes.size()) {
      skip(bytes, possibleStart(bytes, line));
    }
    return false;
  }

  private static int firstStartLine(byte[] bytes, int from, int end) {
    int found = StartLine.find(bytes, from, end);
    return found == from && StartLine.isBeheaded(bytes, from, end)
        ? StartLine.find(bytes, Bytes.nextLine(bytes, from, end), end)
        : found;
  }

  /** Skips CRLF keep-alives (RFC 5626 3.5.1), and the zero byte of a TCP keep-alive probe. */
  private void skipKeepAlives(StreamWindow bytes) {
    byte[] data = bytes.bytes();
    int at = bytes.start();
    while (at < bytes.end() && (data[at] == '\r' || data[at] == '\n' || data[at] == 0)) {
      at++;
    }
    if (at > bytes.start()) {
      bytes.take(at - bytes.start(), context);
    }
  }

  /** Where the last line begins, looking back no further than a start line can be long. */
  private static int openLine(StreamWindow bytes) {
    int line = bytes.size();
    while (line > 0
        && bytes.size() - line < StartLine.LONGEST
        && bytes.bytes()[bytes.start() + line - 1] != '\n') {
      line--;
    }
    return line;
  }

  private static int possibleStart(StreamWindow bytes, int line) {
    int at = line;
    while (!StartLine.mayBegin(bytes.bytes(), bytes.start() + at, bytes.end())) {
      at++;
    }
    return at;
  }

  private void skip(StreamWindow bytes, int count) {
    if (count > 0) {
      Packet skipped = bytes.take(count, context);
      owedAt = skipped.frame();
      // On a stream of SIP these bytes are, or will be, an incomplete message.
      if (connection.isSip()) {
        skipped.settle();
      } else {
        skipped.explain(
            "TCP streams to port "
                + context.flow().destinationPort()
                + " with no SIP start line before it");
      }
      owed = owed == null ? skipCause : owed;
      skipCause = null;
    }
  }

  private void handOver(StreamWindow bytes, int length, @Nullable String incomplete) {
    Packet message = bytes.take(length, context);
    boolean mayLackPiece =
        incomplete == null && !numbered && extent != null && extent.exceeds(length);
    queue.add(
        message.by(context.numbered(-message.frame().number())),
        "TCP",
        mayLackPiece
            ? "it is shorter than Content-Length says, so a piece may be missing, or the sender miscounted"
            : incomplete);
    extent = null;
    skipCause = incomplete == null ? STRAY : null;
  }

  private void reportOwed() {
    if (owed != null && connection.isSip()) {
      queue.add(Packet.empty(owedAt, context), "TCP", owed);
      owed = null;
    }
  }

  /** Reports missing bytes as one incomplete message, however many messages they held. */
  void gap(String cause, Frame frame) {
    while (window != null) {
      resolveFirst(window, cause, true);
    }
    reportOwed();
    if (!inGap) {
      owed = owed == null ? cause : owed;
      owedAt = frame;
      reportOwed();
    }
    inGap = true;
    skipCause = null;
  }

  /** Stops waiting for the oldest unfinished message. */
  void giveUp(PendingReassembly.Reason reason) {
    if (window != null) {
      resolveFirst(window, reason.clause(), reason.isLimit());
    }
    reportOwed();
  }

  void flush(PendingReassembly.Reason reason) {
    do {
      giveUp(reason);
    } while (window != null);
  }

  private void resolveFirst(StreamWindow bytes, String cause, boolean bytesLost) {
    int length = extent == null ? MessageExtent.UNDECIDED : extent.length(true);
    if (length >= 0) {
      handOver(bytes, length, null);
    } else if (extent != null && extent.isSatisfied() && !bytesLost) {
      handOver(bytes, bytes.size(), null); // Content-Length is too small.
    } else if (extent != null || holdsPartOfStartLine(bytes)) {
      connection.provesSip();
      reportOwed();
      handOver(bytes, bytes.size(), cause);
      inGap = true;
    } else {
      skip(bytes, bytes.size());
    }
    cutMessages(bytes);
  }

  private boolean holdsPartOfStartLine(StreamWindow bytes) {
    return StartLine.begins(bytes.bytes(), bytes.start(), bytes.end())
        || (connection.isSip()
            && skipCause != null
            && StartLine.mayBegin(bytes.bytes(), bytes.start(), bytes.end()));
  }

  boolean isBetweenMessages() {
    return window == null;
  }

  /** The earliest frame that a pending message may be reported at, or null if none is pending. */
  @Nullable Frame waitingSince() {
    if (owed != null && connection.isSip()) {
      return owedAt;
    }
    return window == null ? null : window.firstFrame();
  }

  long memory() {
    return window == null ? 0 : window.memory();
  }
}
