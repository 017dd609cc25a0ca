package org.mcpttusage.trace.internal.capture.tcp;

import org.jspecify.annotations.Nullable;
import org.mcpttusage.sip.internal.text.StartLine;
import org.mcpttusage.trace.internal.capture.dissect.CaptureAudit;
import org.mcpttusage.trace.internal.capture.dissect.DuplicateFilter;
import org.mcpttusage.trace.internal.capture.dissect.FrameOrderQueue;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.dissect.PendingReassembly;
import org.mcpttusage.trace.internal.capture.dissect.SkippedPackets;
import org.mcpttusage.trace.internal.capture.packet.Frame;
import org.mcpttusage.trace.internal.capture.packet.Packet;
import org.mcpttusage.trace.internal.capture.packet.Pieces;
import org.mcpttusage.trace.internal.pipeline.HoleCause;

/**
 * Puts one direction of a connection in order. Offsets are sequence numbers that do not wrap.
 *
 * <p>Without a SYN there is no telling whether earlier bytes are still to come, so such a stream
 * first settles: it holds everything until it has to give up, and begins at the lowest offset.
 */
final class TcpStream implements PendingReassembly {
  static final Reason ENDED = new Reason("the TCP stream ends in the middle of it", false);

  /** Bytes this far before a stream's beginning belong to another connection on the same ports. */
  private static final int FAR = 1 << 20;

  private static final int NEAR = 1 << 16;

  /** No SIP message is shorter, so a gap that grew in smaller steps held only keep-alives. */
  private static final int SHORTEST_MESSAGE = 40;

  /** Whether a stream between the same ports was open in another network. */
  boolean hasNamesake;

  private final StreamDemultiplexer framer;
  private final DeliveredBytes.History history;
  private final TcpConnection connection;
  private final FrameOrderQueue queue;
  private final SkippedPackets skipped;
  private final CaptureAudit audit;
  private @Nullable Pieces held;
  private boolean settled;
  private boolean wasReset;
  private long begin;
  private long next;
  private long end = Long.MAX_VALUE;

  /** The latest frame that contributed to the bytes delivered in order. */
  private Frame latest = Frame.NONE;

  /** The highest offset that the sender reached in a step long enough to hold a SIP message. */
  private long leapt = Long.MIN_VALUE;

  /**
   * The highest offset that segments and the peer's acknowledgements show was sent. It reveals lost
   * bytes at the stream's end.
   */
  private long sent = Long.MIN_VALUE;

  private Frame sentBy = Frame.NONE;

  TcpStream(
      StreamDemultiplexer framer,
      TcpConnection connection,
      Layers layers,
      DeliveredBytes.History history,
      int sequence) {
    this.framer = framer;
    this.history = history;
    this.connection = connection;
    this.queue = layers.queue();
    this.skipped = layers.skipped();
    this.audit = layers.audit();
    begin = sequence;
    next = sequence;
  }

  StreamDemultiplexer content() {
    return framer;
  }

  TcpConnection connection() {
    return connection;
  }

  boolean hasEnded() {
    return next >= end || wasReset;
  }

  /** The peer may ignore a reset, so the stream is read on if more comes. */
  void reset() {
    wasReset = true;
  }

  int nextSequence() {
    return (int) next;
  }

  /**
   * Whether a segment from another network belongs to this stream: it is next in sequence, or
   * nearby and in the middle of a message.
   */
  boolean isContinuedBy(int sequence, Packet data) {
    long distance = offset(sequence) - (held == null ? next : held.end());
    return !hasEnded()
        && (distance == 0
            || (Math.abs(distance) < NEAR
                && !contradicts(sequence, data)
                && !StartLine.begins(data.bytes(), data.start(), data.end())));
  }

  /**
   * Whether the segment differs from bytes seen under its sequence numbers. A keep-alive probe may
   * repeat one byte with any value (RFC 9293 3.8.4).
   */
  boolean contradicts(int sequence, Packet data) {
    long offset = offset(sequence);
    return data.length() > 1
        && ((held != null && !held.agreesWith(offset, data))
            || (offset < next
                && history.compare(offset, data) == DeliveredBytes.Likeness.DIFFERENT));
  }

  void acknowledged(int sequence, Frame frame) {
    long offset = offset(sequence);
    // Ignore a distant acknowledgement number: it is unset, or belongs to another connection.
    if (connection.isSip()
        && sequence != 0
        && offset > Math.max(sent, next)
        && offset - Math.max(sent, next) < FAR) {
      cameAsFarAs(offset, frame);
      proceed();
    }
  }

  private void cameAsFarAs(long offset, Frame frame) {
    if (offset - Math.max(sent, next) >= SHORTEST_MESSAGE
        && (held == null || offset - held.end() >= SHORTEST_MESSAGE)) {
      leapt = Math.max(leapt, offset);
    }
    if (offset > sent) {
      sent = offset;
      sentBy = frame;
    }
  }

  boolean isFarBeyond(int sequence) {
    return offset(sequence) < begin - FAR;
  }

  /** Whether a SYN is this stream's own, repeated or overtaken, and not a new connection's. */
  boolean acceptsSyn(int sequence, Frame frame) {
    if (settled) {
      return offset(sequence) == begin
          && !hasEnded()
          && (next == begin || frame.clock() - latest.clock() < DuplicateFilter.DUPLICATE_MILLIS);
    } else if (isFarBeyond(sequence)
        || (held != null && offset(sequence) > held.first().offset())) {
      return false;
    }
    beginAt(sequence);
    return true;
  }

  void beginAt(int sequence) {
    next = offset(sequence);
    begin = next;
    settled = true;

    framer.beginsAtStart();
  }

  void endAt(int sequence) {
    if (offset(sequence) >= next) {
      end = offset(sequence);
      proceed();
    }
  }

  private long offset(int sequence) {
    int distance = sequence - (int) next; // Wraps as sequence numbers do.
    return next + distance;
  }

  void add(int sequence, Packet data) {
    long offset = offset(sequence);
    if (data.length() == 0) {
      cameAsFarAs(offset, data.frame());
    } else if (connection.admits(data, settled && offset == begin, skipped)) {
      wasReset = false;
      cameAsFarAs(offset, data.frame());
      if (settled && offset < begin && data.length() > 1 && connection.isSip()) {
        skipped.count("TCP segments that arrived too late", data);
      }
      if (settled && offset <= next) {
        deliver(offset, data);
      } else {
        held = held == null ? new Pieces() : held;
        held.add(offset, data);
      }
    }
    proceed();
  }

  private void proceed() {
    deliverHeld();
    while (held != null && !connection.mayBeSip()) {
      skipToHeld(held, ENDED);
    }
    if (settled && held == null && next >= end) {
      framer.flush(ENDED);
    }
    Frame since = framer.waitingSince();
    if (since == null && held != null) {
      since = held.oldestFrame().orLater(latest);
    } else if (since == null && lacksTail()) {
      since = sentBy;
    }
    if (since == null) {
      queue.forget(this);
    } else {
      queue.hold(this, since, framer.memory() + (held == null ? 0 : held.memory()));
    }
  }

  /** A FIN takes up one sequence number, so a single byte proves nothing. */
  private boolean lacksTail() {
    return settled && connection.isSip() && Math.min(sent, end) > next + 1;
  }

  private void deliverHeld() {
    while (settled && held != null && held.first().offset() <= next) {
      Pieces.Piece piece = held.removeFirst();
      held = held.isEmpty() ? null : held;
      deliver(piece.offset(), piece.data());
    }
  }

  private void deliver(long offset, Packet data) {
    int repeated = (int) Math.min(next - offset, data.length());
    if (repeated > 0
        && history.compare(offset, data.withLength(repeated)) == DeliveredBytes.Likeness.SAME) {
      data.withLength(repeated).settle();
    } else if (repeated > 0) {
      data.withLength(repeated).explain("TCP segments under sequence numbers that had passed");
    }
    if (repeated == data.length()) {
      return;
    }
    latest = latest.orLater(data.frame());
    Packet fresh = data.after(repeated).at(latest);
    if (fresh.kept() > 0) {
      framer.add(fresh);
      if (connection.mayBeSip()) {
        history.add(next, fresh);
      }
    }
    if (data.isCut()) {
      framer.gap(data.whyCut(), latest);
    }
    next = offset + data.length();
  }

  @Override
  public void giveUp(Reason reason) {
    if (!skipMissing(reason)) {
      framer.giveUp(reason);
    }
    proceed();
  }

  /** Stops waiting for bytes before the first byte that the stream holds. */
  void settle() {
    if (!settled && held != null) {
      giveUp(ENDED);
    }
  }

  /** Reports everything that the stream still holds. */
  void close(Reason reason) {
    boolean skipped = true;
    while (skipped) {
      skipped = skipMissing(reason);
    }
    framer.flush(reason);
    queue.forget(this);
  }

  private boolean skipMissing(Reason reason) {
    if (held != null) {
      skipToHeld(held, reason);
    } else if (lacksTail()) {
      skipTo(Math.min(sent, end), sentBy, reason);
    } else {
      return false;
    }
    return true;
  }

  private void skipToHeld(Pieces pieces, Reason reason) {
    Pieces.Piece first = pieces.first();
    if (settled) {
      skipTo(first.offset(), first.data().frame(), reason);
    } else {
      settled = true;
      begin = first.offset();
      next = begin;
      if (connection.isSip()) {
        audit.missed(HoleCause.LATE_START, first.data().frame(), null);
      }
    }
    deliverHeld();
  }

  private void skipTo(long offset, Frame revealedBy, Reason reason) {
    long count = offset - next;
    String missing =
        count == 1
            ? "1 byte of the TCP stream is missing"
            : count + " bytes of the TCP stream are missing";
    latest = latest.orLater(revealedBy);
    if ((count < SHORTEST_MESSAGE || leapt <= next)
        && connection.isSip()
        && framer.isBetweenMessages()) {
      skipped.count("gaps in TCP streams that can hold only keep-alives");
    } else {
      framer.gap(reason.isLimit() ? reason.clause() : missing, latest);
    }
    next = offset;
  }
}
