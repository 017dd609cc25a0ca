package org.mcpttusage.trace.internal.capture;

import java.util.ArrayDeque;
import java.util.Deque;

/** The bytes of a stream that are in order but not handed over, and the frames they came in. */
final class StreamWindow {
  private static final byte[] EMPTY = {};
  private static final int ARRIVAL_OVERHEAD = 96;

  private record Arrival(long end, Frame frame) {}

  private final Deque<Arrival> arrivals = new ArrayDeque<>(2);
  private byte[] bytes = EMPTY;
  private int start;
  private int end;
  private long consumed;

  /** Positions in {@link #bytes()} change here; those relative to {@link #start()} do not. */
  void add(byte[] data, int from, int to, Frame frame) {
    int count = to - from;
    if (count > bytes.length - end) {
      resize(size() + size() / 2 + count);
    }
    System.arraycopy(data, from, bytes, end, count);
    end += count;
    arrivals.add(new Arrival(consumed + size(), frame));
  }

  /** Drops at least one leading byte, and gives the frame in which the last of them came. */
  Frame consume(int count) {
    start += count;
    consumed += count;
    while (arrivals.element().end < consumed) {
      arrivals.remove();
    }
    Frame frame =
        (arrivals.element().end == consumed ? arrivals.remove() : arrivals.element()).frame;
    if (size() < bytes.length / 4) {
      resize(size());
    }
    return frame;
  }

  private void resize(int capacity) {
    byte[] resized = capacity == 0 ? EMPTY : new byte[capacity];
    System.arraycopy(bytes, start, resized, 0, size());
    bytes = resized;
    end -= start;
    start = 0;
  }

  byte[] bytes() {
    return bytes;
  }

  int start() {
    return start;
  }

  int end() {
    return end;
  }

  int size() {
    return end - start;
  }

  Frame firstFrame() {
    return arrivals.element().frame;
  }

  long memory() {
    return bytes.length + (long) ARRIVAL_OVERHEAD * arrivals.size();
  }
}
