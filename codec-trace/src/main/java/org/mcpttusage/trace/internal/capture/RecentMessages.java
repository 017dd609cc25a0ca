package org.mcpttusage.trace.internal.capture;

import java.time.Instant;
import java.util.Map;
import org.mcpttusage.trace.internal.flow.Fingerprint;
import org.mcpttusage.trace.internal.flow.Recent;

/**
 * Knows the copies that a capture makes of a packet, on "any" interface or at two points of its
 * way.
 */
final class RecentMessages {
  /** Half of SIP's T1 (RFC 3261 17.1.1.1): a copy that comes sooner is no retransmission. */
  static final int DUPLICATE_MILLIS = 250;

  private record Seen(long millis, Way way) {}

  private final Map<Channel, Seen> oldestFirst;

  RecentMessages(int capacity) {
    oldestFirst = new Recent<>(capacity);
  }

  static long fingerprint(Packet data) {
    return Fingerprint.of(data.bytes(), data.start(), data.kept());
  }

  /**
   * What was cut from a stream has a negative packet id, and is a copy only if it came by another
   * way.
   */
  boolean isCopy(Packet message) {
    Instant time = message.frame().time();
    if (time == null || message.kept() == 0) {
      return false;
    }
    Way way = message.way();
    Channel key = new Channel(way.flow(), Math.max(-1, way.packetId()), fingerprint(message));
    Seen seen = oldestFirst.get(key);
    if (seen != null
        && Math.abs(time.toEpochMilli() - seen.millis) < DUPLICATE_MILLIS
        && (way.packetId() >= 0 || way.network() != seen.way.network())) {
      return true;
    }
    oldestFirst.remove(key);
    oldestFirst.put(key, new Seen(time.toEpochMilli(), way));
    return false;
  }
}
