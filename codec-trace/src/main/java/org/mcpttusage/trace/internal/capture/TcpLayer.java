package org.mcpttusage.trace.internal.capture;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/** Sorts TCP segments into streams, one for each direction of a connection. */
final class TcpLayer {
  private static final int FIN = 1;
  private static final int SYN = 2;
  private static final int RST = 4;
  private static final int ACK = 16;

  /** Offloading makes segments longer than IP allows; the limits are restored after each slice. */
  private static final int SLICE = 1 << 16;

  private final CaptureLimits limits;
  private final Timeline timeline;
  private final Unread unread;
  private final Map<Flow, TcpStream> idlestFirst = new LinkedHashMap<>(16, 0.75f, true);
  private long sipSegments;

  TcpLayer(CaptureLimits limits, Timeline timeline, Unread unread) {
    this.limits = limits;
    this.timeline = timeline;
    this.unread = unread;
  }

  void read(Flow hosts, Packet segment) {
    int header = (segment.u8(12) >> 4) * 4;
    if (header < 20 || segment.kept() < header) {
      unread.countShort(segment);
      return;
    }
    Flow flow = hosts.withPorts(segment);
    int flags = segment.u8(13);
    boolean syn = (flags & SYN) != 0;
    int sequence = (int) segment.u32(4) + (syn ? 1 : 0);
    // What a reset carries is a diagnostic, not part of the stream (RFC 9293 3.5.3).
    Packet data = (flags & RST) != 0 ? segment.withLength(0) : segment.after(header);
    if (data.length() == Packet.UNKNOWN) {
      data = data.withLength(data.kept() + 1);
    }
    TcpStream stream = idlestFirst.get(flow);
    if (syn
        ? stream == null || !stream.acceptsSyn(sequence)
        : data.length() > 0 && (stream == null || stream.isFarBeyond(sequence))) {
      stream = open(flow, sequence, flags);
    }
    if (stream == null) {
      return;
    }
    while (data.kept() > SLICE) {
      stream.add(sequence, data.withLength(SLICE));
      timeline.release();
      sequence += SLICE;
      data = data.after(SLICE);
    }
    if ((flags & RST) == 0) {
      stream.add(sequence, data);
    }
    if ((flags & (FIN | RST)) != 0) {
      stream.endAt(sequence + data.length());
    }
    sipSegments += stream.connection().isSip() ? 1 : 0;
  }

  private TcpStream open(Flow flow, int sequence, int flags) {
    TcpStream peer = (flags & (SYN | ACK)) == SYN ? null : idlestFirst.get(flow.reversed());
    TcpConnection connection = peer == null ? new TcpConnection() : peer.connection();
    boolean syn = (flags & SYN) != 0;
    TcpStream stream =
        new TcpStream(
            new SipFramer(flow, connection, timeline, limits.messageBytes()),
            connection,
            timeline,
            unread,
            sequence);
    if (syn) {
      stream.beginAt(sequence);
    }
    TcpStream replaced = idlestFirst.put(flow, stream);
    if (replaced != null) {
      replaced.close(TcpStream.ENDED);
    } else if (idlestFirst.size() > Math.max(1, limits.tcpStreams())) {
      forgetIdlest();
    }
    return stream;
  }

  private void forgetIdlest() {
    Iterator<TcpStream> streams = idlestFirst.values().iterator();
    TcpStream idlest = streams.next();
    streams.remove();
    if (!idlest.hasEnded() && idlest.connection().mayBeSip()) {
      unread.count("idle TCP streams forgotten");
    }
    idlest.close(
        new Waiter.Reason(
            "dropped to follow at most " + limits.tcpStreams() + " TCP streams", true));
  }

  long sipSegments() {
    return sipSegments;
  }
}
