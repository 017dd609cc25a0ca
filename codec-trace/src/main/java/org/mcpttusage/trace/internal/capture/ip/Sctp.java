package org.mcpttusage.trace.internal.capture.ip;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mcpttusage.trace.internal.capture.dissect.DuplicateFilter;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.dissect.PendingReassembly;
import org.mcpttusage.trace.internal.capture.dissect.SkippedPackets;
import org.mcpttusage.trace.internal.capture.packet.FlowKey;
import org.mcpttusage.trace.internal.capture.packet.Packet;
import org.mcpttusage.trace.internal.capture.packet.SipSniffer;

/**
 * Puts the messages of SCTP together from its DATA chunks (RFC 9260 3.3.1); each is a SIP message
 * (RFC 4168).
 */
public final class Sctp {
  private static final int COMMON_HEADER = 12;
  private static final int DATA = 0;
  private static final int DATA_HEADER = 16;
  private static final int BEGINS = 2;
  private static final int ENDS = 1;
  private static final int MOST_CHUNKS = 4096;
  private static final int OVERHEAD = 256;

  private record Chunk(int flags, Packet data) {}

  private final Layers layers;
  private final Map<FlowKey, Unfinished> unfinished = new HashMap<>();
  // Keyed by verification tag and TSN alone, since a chunk may be sent again on another path.
  private final Map<Long, Long> recent = new LinkedHashMap<>();

  public Sctp(Layers layers) {
    this.layers = layers;
  }

  public void read(Packet hostsOnly) {
    if (!layers.holds(hostsOnly, COMMON_HEADER)) {
      return;
    }
    Packet packet =
        hostsOnly.by(hostsOnly.context().between(hostsOnly.flow().withPorts(hostsOnly)));
    for (int at = COMMON_HEADER; at + 4 <= packet.kept(); at += (packet.u16(at + 2) + 3) & ~3) {
      int length = packet.u16(at + 2);
      if (length < (packet.u8(at) == DATA ? DATA_HEADER : 4)) {
        layers.skipped().count(SkippedPackets.MALFORMED, packet.after(at));
        return;
      } else if (packet.u8(at) == DATA) {
        add(
            packet.u32(4),
            (int) packet.u32(at + 4),
            new Chunk(
                packet.u8(at + 1),
                packet.after(at + DATA_HEADER).withLength(length - DATA_HEADER)));
      } else {
        packet.after(at).withLength(length).explain("SCTP chunks other than DATA");
      }
    }
  }

  private void add(long tag, int number, Chunk chunk) {
    Long fingerprint = DuplicateFilter.fingerprint(chunk.data);
    if (fingerprint.equals(recent.put(tag << 32 | Integer.toUnsignedLong(number), fingerprint))) {
      chunk.data.settle();
      return;
    } else if (recent.size() > layers.limits().pendingItems()) {
      recent.remove(recent.keySet().iterator().next());
    }
    if ((chunk.flags & (BEGINS | ENDS)) == (BEGINS | ENDS)) {
      handOver(chunk.data.by(chunk.data.context().numbered(number)));
    } else {
      unfinished
          .computeIfAbsent(
              FlowKey.of(chunk.data.context(), tag), key -> new Unfinished(key, number))
          .add(number, chunk);
    }
  }

  private void handOver(Packet message) {
    if (!layers.message(message, "SCTP")) {
      message.explain("SCTP messages that begin with no SIP start line");
    }
  }

  /**
   * The chunks of an association's incomplete messages. A message's chunks have consecutive TSNs.
   */
  private final class Unfinished implements PendingReassembly {
    private final FlowKey key;
    private final int base;
    private final TreeMap<Integer, Chunk> chunks = new TreeMap<>();

    Unfinished(FlowKey key, int base) {
      this.key = key;
      this.base = base;
    }

    void add(int number, Chunk chunk) {
      int index = number - base; // Wraps as TSNs do.
      chunks.put(index, new Chunk(chunk.flags, chunk.data.copy()));
      int first = edge(index, -1, BEGINS);
      int last = edge(index, 1, ENDS);
      if (has(first, BEGINS) && has(last, ENDS)) {
        List<Packet> parts = take(first, last);
        Packet whole =
            Packet.join(parts, chunk.data.frame(), chunk.data.context().numbered(number));
        handOver(
            parts.stream().anyMatch(Packet::isCut)
                ? whole.cutFrom(Packet.UNKNOWN, "the capture cut an SCTP chunk short")
                : whole);
      } else if (chunks.size() > MOST_CHUNKS) {
        giveUp(new Reason("it has over " + MOST_CHUNKS + " SCTP chunks", true));
      }
      proceed();
    }

    private int edge(int from, int step, int flag) {
      int index = from;
      while (!has(index, flag)
          && chunks.containsKey(index + step)
          && !has(index + step, flag ^ (BEGINS | ENDS))) {
        index += step;
      }
      return index;
    }

    private boolean has(int index, int flag) {
      return (requireNonNull(chunks.get(index)).flags & flag) != 0;
    }

    private List<Packet> take(int first, int last) {
      Map<Integer, Chunk> run = chunks.subMap(first, true, last, true);
      List<Packet> parts = run.values().stream().map(Chunk::data).toList();
      run.clear();
      return parts;
    }

    @Override
    public void giveUp(Reason reason) {
      int first = chunks.firstKey();
      int last = first;
      while (!has(last, ENDS)
          && chunks.higherKey(last) != null
          && !has(requireNonNull(chunks.higherKey(last)), BEGINS)) {
        last = requireNonNull(chunks.higherKey(last));
      }
      boolean hasStart = has(first, BEGINS);
      List<Packet> parts = take(first, last);
      Packet start = parts.get(0).at(parts.get(parts.size() - 1).frame());
      if (parts.stream().anyMatch(SipSniffer::showsSip)) {
        layers
            .queue()
            .add(
                hasStart ? start : start.withLength(0),
                "SCTP",
                reason.isLimit() ? reason.clause() : "SCTP chunks are missing");
        parts.forEach(Packet::settle);
      } else {
        layers.skipped().count("non-SIP SCTP messages that were never completed");
      }
      proceed();
    }

    private void proceed() {
      if (chunks.isEmpty()) {
        unfinished.remove(key);
        layers.queue().forget(this);
      } else {
        long memory =
            chunks.values().stream()
                .mapToLong(chunk -> OVERHEAD + chunk.data.kept() + chunk.data.marks().memory())
                .sum();
        layers
            .queue()
            .hold(this, requireNonNull(chunks.firstEntry()).getValue().data.frame(), memory);
      }
    }
  }
}
