package org.mcpttusage.trace.internal.capture.packet;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;

/** Copies of parts of a datagram or stream, by offset. Where parts overlap, the first one stays. */
public final class Pieces {
  /** A generous estimate of the objects around a piece's bytes. */
  private static final int OVERHEAD = 256;

  /** A part, which ends later than its data if the packet was cut short. */
  public record Piece(long offset, Packet data) {
    public long end() {
      return offset + data.length();
    }
  }

  private static final Comparator<Piece> BY_AGE =
      Comparator.comparingLong((Piece p) -> p.data.frame().number())
          .thenComparingLong(Piece::offset);

  private final TreeMap<Long, Piece> byOffset = new TreeMap<>();
  private final TreeSet<Piece> byAge = new TreeSet<>(BY_AGE);
  private long covered;
  private long memory;

  public void add(long offset, Packet data) {
    long end = offset + data.length();
    long at = offset;
    while (at < end) {
      Map.Entry<Long, Piece> before = byOffset.floorEntry(at);
      if (before != null && before.getValue().end() > at) {
        // The callers have checked that the overlap is a copy.
        long stop = Math.min(end, before.getValue().end());
        data.after((int) (at - offset)).withLength((int) (stop - at)).settle();
        at = stop;
      } else {
        Long next = byOffset.higherKey(at);
        long stop = next == null ? end : Math.min(end, next);
        put(at, data, (int) (at - offset), (int) (stop - offset));
        at = stop;
      }
    }
  }

  private void put(long offset, Packet data, int from, int end) {
    Piece piece = new Piece(offset, data.after(from).withLength(end - from).copy());
    byOffset.put(offset, piece);
    byAge.add(piece);
    covered += end - from;
    memory += OVERHEAD + piece.data.kept() + piece.data.marks().memory();
  }

  /** Whether the data equals what is held wherever the two overlap. */
  public boolean agreesWith(long offset, Packet data) {
    if (offset >= end()) {
      return true;
    }
    long from = requireNonNullElse(byOffset.floorKey(offset), offset);
    for (Piece piece : byOffset.subMap(from, offset + data.kept()).values()) {
      long start = Math.max(offset, piece.offset);
      int count = (int) (Math.min(offset + data.kept(), piece.offset + piece.data.kept()) - start);
      int held = (int) (start - piece.offset);
      int given = data.start() + (int) (start - offset);
      if (count > 0
          && !Arrays.equals(
              piece.data.bytes(), held, held + count, data.bytes(), given, given + count)) {
        return false;
      }
    }
    return true;
  }

  public boolean covers(long offset) {
    Map.Entry<Long, Piece> before = byOffset.floorEntry(offset);
    return before != null && before.getValue().end() > offset;
  }

  public boolean isEmpty() {
    return byOffset.isEmpty();
  }

  public Piece first() {
    return requireNonNull(byOffset.firstEntry()).getValue();
  }

  public Piece removeFirst() {
    Piece first = first();
    byOffset.remove(first.offset);
    byAge.remove(first);
    covered -= first.data.length();
    memory -= OVERHEAD + first.data.kept() + first.data.marks().memory();
    return first;
  }

  public Collection<Piece> inOrder() {
    return byOffset.values();
  }

  public long end() {
    return isEmpty() ? 0 : requireNonNull(byOffset.lastEntry()).getValue().end();
  }

  public Frame oldestFrame() {
    return byAge.first().data.frame();
  }

  public Frame newestFrame() {
    return byAge.last().data.frame();
  }

  public long covered() {
    return covered;
  }

  public long memory() {
    return memory;
  }
}
