package org.mcpttusage.trace.internal.capture;

import org.jspecify.annotations.Nullable;

/**
 * Puts one direction of a connection in order. Offsets are sequence numbers that do not wrap.
 *
 * <p>Without a SYN there is no telling whether earlier bytes are still to come, so such a stream
 * first settles: it holds everything until it has to give up, and begins at the lowest offset.
 */
final class TcpStream implements Waiter {
  static final Reason ENDED = new Reason("the TCP stream ends in the middle of it", false);

  /** Bytes this far before a stream's beginning belong to another connection on the same ports. */
  private static final int FAR = 1 << 20;

  private final SipFramer framer;
  private final TcpConnection connection;
  private final Timeline timeline;
  private final Unread unread;
  private @Nullable Pieces held;
  private boolean settled;
  private boolean sawSyn;
  private long begin;
  private long next;
  private long end = Long.MAX_VALUE;

  /** The latest frame that the bytes in order depend on. */
  private Frame latest = Frame.NONE;

  /** How far segments without data show the sender to have come, which reveals a lost tail. */
  private long sent = Long.MIN_VALUE;

  private Frame sentBy = Frame.NONE;

  TcpStream(
      SipFramer framer, TcpConnection connection, Timeline timeline, Unread unread, int sequence) {
    this.framer = framer;
    this.connection = connection;
    this.timeline = timeline;
    this.unread = unread;
    begin = sequence;
    next = sequence;
  }

  TcpConnection connection() {
    return connection;
  }

  boolean hasEnded() {
    return next >= end;
  }

  boolean isFarBeyond(int sequence) {
    return offset(sequence) < begin - FAR;
  }

  /** Whether a SYN is this stream's own, repeated or overtaken, and not a new connection's. */
  boolean acceptsSyn(int sequence) {
    if (settled) {
      return offset(sequence) == begin && !hasEnded();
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
    sawSyn = true;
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
      if (offset > sent) {
        sent = offset;
        sentBy = data.frame();
      }
    } else if (connection.admits(data, sawSyn && offset == begin, unread)) {
      if (settled && offset < begin && data.length() > 1 && connection.isSip()) {
        unread.count("TCP segments that arrived too late");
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
    if (settled && held == null && hasEnded()) {
      framer.flush(ENDED);
    }
    Frame since = framer.waitingSince();
    if (since == null && held != null) {
      since = held.oldestFrame().orLater(latest);
    } else if (since == null && lacksTail()) {
      since = sentBy;
    }
    if (since == null) {
      timeline.forget(this);
    } else {
      timeline.hold(this, since, framer.memory() + (held == null ? 0 : held.memory()));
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
    if (offset + data.length() <= next) {
      return;
    }
    latest = latest.orLater(data.frame());
    if (offset + data.kept() > next) {
      framer.add(data.bytes(), data.start() + (int) (next - offset), data.end(), latest);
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

  /** Reports everything that the stream still holds. */
  void close(Reason reason) {
    boolean skipped = true;
    while (skipped) {
      skipped = skipMissing(reason);
    }
    framer.flush(reason);
    timeline.forget(this);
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
    framer.gap(reason.isLimit() ? reason.clause() : missing, latest);
    next = offset;
  }
}
