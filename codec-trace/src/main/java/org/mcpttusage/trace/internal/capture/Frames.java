package org.mcpttusage.trace.internal.capture;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.trace.internal.flow.Sink;
import org.mcpttusage.trace.internal.flow.Tally;
import org.mcpttusage.trace.internal.ledger.Marks;

/** Numbers the frames of either file format, and passes them on to be audited and dissected. */
final class Frames {
  private final Layers layers;
  private final Sink sink;
  private final Tally tally;
  private Frame current = Frame.NONE;
  private long whole;

  Frames(Layers layers, Sink sink, Tally tally) {
    this.layers = layers;
    this.sink = sink;
    this.tally = tally;
  }

  void beginFile(String source) {
    current = current.beforeFile(source);
    whole = 0;
  }

  /** Consumes the frame whose data is next in the input. */
  void read(CaptureInput input, int linkType, @Nullable Instant time, long captured, long original)
      throws BrokenCapture {
    if (captured > layers.limits.packetBytes()) {
      throw input.corrupt(
          "a frame claims "
              + captured
              + " bytes, over the limit of "
              + layers.limits.packetBytes());
    }
    int kept = input.fill((int) captured);
    int length = (int) Math.min(Math.max(captured, original), Packet.UNKNOWN);
    String cut =
        kept < length
            ? "the capture kept " + kept + " of " + length + " bytes of the packet"
            : null;
    current = current.next(time);
    layers.timeline.advanceTo(current);
    Marks marks = layers.audit.enter(input.bytes(), input.start(), input.start() + kept, current);
    Packet frame =
        new Packet(input.bytes(), input.start(), kept, length, cut, current, Way.NONE, marks);
    if (!layers.isPlainRtp(linkType, frame)) {
      layers.link(linkType, frame);
    }
    layers.audit.close(marks);
    release();
    input.skip(captured, "a frame");
    whole++;
  }

  void release() {
    layers.timeline.release();
    layers.audit.closeOverdue(current);
    layers.timeline.release();
    if (current.time() != null) {
      sink.timePasses(layers.timeline.settledUntil(current));
    }
  }

  /**
   * Consumes up to so many bytes that are no frame, showing them to the ledger. Says how many there
   * were.
   */
  long passOver(CaptureInput input, long count, String what) throws BrokenCapture {
    long left = count;
    while (left > 0 && input.hasMore()) {
      int step = input.fill((int) Math.min(left, 1 << 16));
      layers.audit.passOver(input.bytes(), input.start(), input.start() + step, current, what);
      input.skip(step, what);
      left -= step;
    }
    return count - left;
  }

  /** Counts a record that Wireshark numbers as a frame although it holds no packet. */
  void countOther() {
    current = current.next(null);
    whole++;
  }

  /** What comes next does not follow on from what came before. */
  void interrupt() {
    layers.timeline.inOrder(current, sink::interrupted);
  }

  void note(String message) {
    tally.note(current.source(), message);
  }

  String lastWhole() {
    return whole == 0 ? "before any whole frame" : "after frame " + whole;
  }
}
