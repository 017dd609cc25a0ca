package org.mcpttusage.trace.internal.capture.dissect;

import java.time.Instant;
import java.util.Map;
import org.mcpttusage.trace.internal.capture.packet.FlowKey;
import org.mcpttusage.trace.internal.capture.packet.Packet;
import org.mcpttusage.trace.internal.capture.packet.PacketContext;
import org.mcpttusage.trace.internal.pipeline.Fingerprint;
import org.mcpttusage.trace.internal.pipeline.LruMap;

/**
 * Recognises a packet that was captured twice, on the "any" interface or at two points of its path.
 */
public final class DuplicateFilter {
  /** Half of SIP's T1 (RFC 3261 17.1.1.1): a copy that comes sooner is no retransmission. */
  public static final int DUPLICATE_MILLIS = 250;

  private record Seen(long millis, PacketContext context) {}

  private final Map<FlowKey, Seen> oldestFirst;

  DuplicateFilter(int capacity) {
    oldestFirst = new LruMap<>(capacity);
  }

  public static long fingerprint(Packet data) {
    return Fingerprint.of(data.bytes(), data.start(), data.kept());
  }

  /**
   * A message from a TCP stream has a negative packet id, and is a copy only if it came by another
   * network.
   */
  boolean isCopy(Packet message) {
    Instant time = message.frame().time();
    if (time == null || message.kept() == 0) {
      return false;
    }
    PacketContext context = message.context();
    FlowKey key =
        new FlowKey(context.flow(), Math.max(-1, context.packetId()), fingerprint(message));
    Seen seen = oldestFirst.get(key);
    if (seen != null
        && Math.abs(time.toEpochMilli() - seen.millis) < DUPLICATE_MILLIS
        && (context.packetId() >= 0 || context.network() != seen.context.network())) {
      return true;
    }
    oldestFirst.remove(key);
    oldestFirst.put(key, new Seen(time.toEpochMilli(), context));
    return false;
  }
}
