package org.mcpttusage.trace.internal.capture.tcp;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/**
 * The latest bytes of all TCP streams, to tell a retransmission from other bytes with the same
 * sequence numbers.
 */
final class DeliveredBytes {
  private static final int OVERHEAD = 128;

  /** How a segment compares with what was there before. */
  enum Likeness {
    SAME,
    DIFFERENT,
    UNKNOWN
  }

  private record Stored(History owner, long offset) {}

  private final Deque<Stored> oldestFirst = new ArrayDeque<>();
  private final long budget;
  private long memory;

  DeliveredBytes(long budget) {
    this.budget = budget;
  }

  History newHistory() {
    return new History();
  }

  /** The latest bytes of one stream. */
  final class History {
    private final TreeMap<Long, byte[]> byOffset = new TreeMap<>();

    /** Takes bytes that follow all earlier ones. */
    void add(long offset, Packet data) {
      byOffset.put(offset, Arrays.copyOfRange(data.bytes(), data.start(), data.end()));
      oldestFirst.add(new Stored(this, offset));
      memory += OVERHEAD + data.kept();
      while (memory > budget) {
        Stored oldest = oldestFirst.remove();
        memory -= OVERHEAD + requireNonNull(oldest.owner.byOffset.remove(oldest.offset)).length;
      }
    }

    Likeness compare(long offset, Packet data) {
      long end = offset + data.kept();
      long compared = 0;
      for (Map.Entry<Long, byte[]> piece :
          byOffset.subMap(requireNonNullElse(byOffset.floorKey(offset), offset), end).entrySet()) {
        long from = Math.max(offset, piece.getKey());
        int count = (int) (Math.min(end, piece.getKey() + piece.getValue().length) - from);
        int held = (int) (from - piece.getKey());
        int given = data.start() + (int) (from - offset);
        if (count > 0
            && !Arrays.equals(
                piece.getValue(), held, held + count, data.bytes(), given, given + count)) {
          return Likeness.DIFFERENT;
        }
        compared += Math.max(0, count);
      }
      return compared == data.kept() ? Likeness.SAME : Likeness.UNKNOWN;
    }
  }
}
