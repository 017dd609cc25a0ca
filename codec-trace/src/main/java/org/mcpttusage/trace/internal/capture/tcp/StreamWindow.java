package org.mcpttusage.trace.internal.capture.tcp;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.mcpttusage.trace.internal.audit.EvidenceMarks;
import org.mcpttusage.trace.internal.capture.packet.Frame;
import org.mcpttusage.trace.internal.capture.packet.Packet;
import org.mcpttusage.trace.internal.capture.packet.PacketContext;

/** The bytes of a stream that are in order but not handed over, and the frames they came in. */
final class StreamWindow {
  private static final byte[] EMPTY = {};
  private static final int ARRIVAL_OVERHEAD = 96;

  /** The bytes that came in one frame. The marks' positions count from the first of those bytes. */
  private record Arrival(long begin, long end, Frame frame, EvidenceMarks marks) {}

  private final Deque<Arrival> arrivals = new ArrayDeque<>(2);
  private byte[] bytes = EMPTY;
  private int start;
  private int end;
  private long consumed;
  private long markMemory;

  /** Positions in {@link #bytes()} change here; those relative to {@link #start()} do not. */
  void add(Packet data) {
    int count = data.kept();
    if (count > bytes.length - end) {
      resize(size() + size() / 2 + count);
    }
    System.arraycopy(data.bytes(), data.start(), bytes, end, count);
    EvidenceMarks marks = data.marks().copied(data.start(), data.end(), 0);
    arrivals.add(new Arrival(consumed + size(), consumed + size() + count, data.frame(), marks));
    markMemory += marks.memory();
    end += count;
  }

  /** The window's size if the data begins with all of the window's bytes, or else 0. */
  int lengthIfPrefixOf(Packet data) {
    return size() <= data.kept()
            && Arrays.equals(bytes, start, end, data.bytes(), data.start(), data.start() + size())
        ? size()
        : 0;
  }

  /** A view of all the bytes, which stay in the window. */
  Packet peek(Frame frame, PacketContext context) {
    return new Packet(bytes, start, size(), size(), null, frame, context, EvidenceMarks.NONE);
  }

  /** Removes one or more leading bytes, as a packet of the frame in which the last of them came. */
  Packet take(int count, PacketContext context) {
    List<EvidenceMarks> marks = new ArrayList<>();
    Frame frame = Frame.NONE;
    long upTo = consumed + count;
    while (!arrivals.isEmpty() && arrivals.element().begin < upTo) {
      Arrival first = arrivals.element();
      long from = Math.max(consumed, first.begin);
      marks.add(
          first.marks.copied(
              (int) (from - first.begin),
              (int) (Math.min(upTo, first.end) - first.begin),
              start + (int) (from - consumed)));
      frame = first.frame;
      if (first.end > upTo) {
        break;
      }
      markMemory -= arrivals.remove().marks.memory();
    }
    Packet taken =
        new Packet(bytes, start, count, count, null, frame, context, EvidenceMarks.join(marks));
    start += count;
    consumed = upTo;
    if (size() < bytes.length / 4) {
      resize(size());
    }
    return taken;
  }

  /** Always copies to a new array, so that packets already taken stay valid. */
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

  Frame lastFrame() {
    return arrivals.getLast().frame;
  }

  long memory() {
    return bytes.length + (long) ARRIVAL_OVERHEAD * arrivals.size() + markMemory;
  }
}
