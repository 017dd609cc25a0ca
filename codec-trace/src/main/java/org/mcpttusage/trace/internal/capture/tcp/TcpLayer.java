package org.mcpttusage.trace.internal.capture.tcp;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.dissect.PendingReassembly;
import org.mcpttusage.trace.internal.capture.packet.Flow;
import org.mcpttusage.trace.internal.capture.packet.FlowKey;
import org.mcpttusage.trace.internal.capture.packet.Packet;
import org.mcpttusage.trace.internal.capture.packet.PacketContext;
import org.mcpttusage.trace.internal.pipeline.LruMap;

/** Sorts TCP segments into streams, one for each direction of a connection in each network. */
public final class TcpLayer {
  private static final int FIN = 1;
  private static final int SYN = 2;
  private static final int RST = 4;
  private static final int ACK = 16;

  /** Offloading makes segments longer than IP allows; the limits are restored after each slice. */
  private static final int SLICE = 1 << 16;

  private static final int MOST_UNSETTLED = 1024;

  private final Layers layers;
  private final DeliveredBytes delivered;
  private final Map<FlowKey, TcpStream> idlestFirst = new LinkedHashMap<>(16, 0.75f, true);
  // The two directions often take different tunnels, and a handover moves a stream to another.
  private final Map<Flow, FlowKey> newestByFlow = new HashMap<>();
  // Earlier output that compressed messages refer to. Idle streams keep it, hence its own limit.
  private final Map<WebSocket, byte[]> webSocketHistories;
  // Streams with no SYN, which hold their first bytes in case earlier bytes follow.
  private final Deque<TcpStream> unsettled = new ArrayDeque<>();
  private long sipSegments;

  public TcpLayer(Layers layers) {
    this.layers = layers;
    this.delivered = new DeliveredBytes(layers.limits().reassemblyBytes() / 4);
    webSocketHistories =
        new LruMap<>(layers.limits().reassemblyBytes() / WebSocket.HISTORY + 2, true);
  }

  public void read(Packet hostsOnly) {
    int header = (hostsOnly.u8(12) >> 4) * 4;
    if (header < 20 || hostsOnly.kept() < header) {
      layers.skipped().countShort(hostsOnly);
      return;
    }
    Packet segment =
        hostsOnly.by(hostsOnly.context().between(hostsOnly.flow().withPorts(hostsOnly)));
    int flags = segment.u8(13);
    int sequence = (int) segment.u32(4) + ((flags & SYN) != 0 ? 1 : 0);
    // What a reset carries is a diagnostic, not part of the stream (RFC 9293 3.5.3).
    Packet data = (flags & RST) != 0 ? segment.withLength(0) : segment.after(header);
    data = data.length() == Packet.UNKNOWN ? data.withLength(data.kept() + 1) : data;
    TcpStream stream = streamOf(data, sequence, flags);
    if (stream != null && (flags & RST) != 0) {
      stream.reset();
    } else if (stream != null) {
      add(stream, sequence, data);
      if ((flags & FIN) != 0) {
        stream.endAt(sequence + data.length());
      }
    }
    TcpStream peer = (flags & (ACK | RST)) == ACK ? peerOf(segment.context(), true) : null;
    if (peer != null) {
      peer.acknowledged((int) segment.u32(8), segment.frame());
    }
  }

  /**
   * Adds bytes that come in order with no TCP header. Wireshark exports the first part of a
   * message, and then all of it.
   */
  public void append(Packet data) {
    TcpStream stream = headerless(data);
    Packet fresh = stream.content().withoutRepeat(data);
    add(stream, stream.nextSequence(), fresh);
  }

  /** Drops the stream's unfinished bytes of a message that has arrived whole. */
  public void supersede(Packet message) {
    TcpStream stream = headerless(message);
    stream.content().supersede(message);
    add(stream, stream.nextSequence(), message.withLength(0));
  }

  private TcpStream headerless(Packet data) {
    TcpStream stream = idlestFirst.get(FlowKey.of(data.context(), 0));
    if (stream == null) {
      stream = open(data.context(), 0, SYN | ACK);
      stream.content().lacksSequenceNumbers();
    }
    return stream;
  }

  private void add(TcpStream stream, int firstSequence, Packet all) {
    int sequence = firstSequence;
    Packet data = all;
    while (data.kept() > SLICE) {
      stream.add(sequence, data.withLength(SLICE));
      layers.queue().release();
      sequence += SLICE;
      data = data.after(SLICE);
    }
    stream.add(sequence, data);
    sipSegments += stream.connection().isSip() ? 1 : 0;
  }

  private @Nullable TcpStream streamOf(Packet data, int sequence, int flags) {
    FlowKey channel = FlowKey.of(data.context(), 0);
    TcpStream stream = idlestFirst.get(channel);
    if ((flags & SYN) != 0) {
      return stream != null && stream.acceptsSyn(sequence, data.frame())
          ? stream
          : open(data.context(), sequence, flags);
    } else if (data.length() == 0) {
      return stream;
    }
    stream = stream == null ? moveHere(channel, sequence, data) : stream;
    // Different bytes under the same sequence numbers mean a new connection whose SYN was missed.
    return stream == null || stream.isFarBeyond(sequence) || stream.contradicts(sequence, data)
        ? open(data.context(), sequence, flags)
        : stream;
  }

  private @Nullable TcpStream moveHere(FlowKey channel, int sequence, Packet data) {
    FlowKey old = newestByFlow.get(channel.flow());
    TcpStream stream = old == null ? null : idlestFirst.get(old);
    if (stream == null || !stream.isContinuedBy(sequence, data)) {
      return null;
    }
    idlestFirst.remove(old);
    idlestFirst.put(channel, stream);
    newestByFlow.put(channel.flow(), channel);
    return stream;
  }

  /**
   * The stream of the other direction. With {@code surely}, null if streams in several networks
   * could be meant.
   */
  private @Nullable TcpStream peerOf(PacketContext context, boolean surely) {
    Flow back = context.flow().reversed();
    TcpStream peer = idlestFirst.get(new FlowKey(back, context.network(), 0));
    FlowKey elsewhere = peer == null ? newestByFlow.get(back) : null;
    if (elsewhere != null) {
      peer = idlestFirst.get(elsewhere);
      return peer != null && surely && peer.hasNamesake ? null : peer;
    }
    return peer;
  }

  private TcpStream open(PacketContext context, int sequence, int flags) {
    FlowKey channel = FlowKey.of(context, 0);
    TcpStream peer = (flags & (SYN | ACK)) == SYN ? null : peerOf(context, false);
    TcpStream earlier = (flags & SYN) == 0 ? idlestFirst.get(channel) : null;
    // Masked WebSocket bytes do not look like SIP, so remember that these ports carried SIP.
    peer = peer == null && earlier != null && earlier.connection().isSip() ? earlier : peer;
    TcpConnection connection = peer == null ? new TcpConnection() : peer.connection();
    TcpStream stream =
        new TcpStream(
            new StreamDemultiplexer(context, connection, layers, webSocketHistories),
            connection,
            layers,
            delivered.newHistory(),
            sequence);
    if ((flags & SYN) != 0) {
      stream.beginAt(sequence);
    } else {
      unsettled.add(stream);
      if (unsettled.size() > MOST_UNSETTLED) {
        unsettled.remove().settle();
      }
    }
    FlowKey namesake = newestByFlow.put(context.flow(), channel);
    stream.hasNamesake = namesake != null && !namesake.equals(channel);
    TcpStream replaced = idlestFirst.put(channel, stream);
    if (replaced != null) {
      replaced.close(TcpStream.ENDED);
    } else if (idlestFirst.size() > Math.max(1, layers.limits().tcpStreams())) {
      forgetIdlest();
    }
    return stream;
  }

  private void forgetIdlest() {
    FlowKey channel = idlestFirst.keySet().iterator().next();
    TcpStream idlest = requireNonNull(idlestFirst.remove(channel));
    newestByFlow.remove(channel.flow(), channel);
    if (!idlest.hasEnded() && idlest.connection().mayBeSip()) {
      layers.skipped().count("idle TCP streams forgotten");
    }
    idlest.close(
        new PendingReassembly.Reason(
            "dropped to follow at most " + layers.limits().tcpStreams() + " TCP streams", true));
  }

  public long sipSegments() {
    return sipSegments;
  }
}
