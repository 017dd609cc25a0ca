package org.mcpttusage.trace.internal.capture;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Numbers the frames of either file format and passes them on to be dissected. */
final class Frames {
  private final CaptureInput input;
  private final CaptureLimits limits;
  private final LinkLayer links;
  private final Timeline timeline;
  private Frame current = Frame.NONE;
  private long whole;

  Frames(CaptureInput input, CaptureLimits limits, LinkLayer links, Timeline timeline) {
    this.input = input;
    this.limits = limits;
    this.links = links;
    this.timeline = timeline;
  }

  /** Consumes the frame whose data is next in the input. */
  void read(int linkType, @Nullable Instant time, long captured, long original)
      throws BrokenCapture {
    if (captured > limits.packetBytes()) {
      throw input.corrupt(
          "a frame claims " + captured + " bytes, over the limit of " + limits.packetBytes());
    }
    int kept = input.fill((int) captured);
    int length = (int) Math.min(Math.max(captured, original), Packet.UNKNOWN);
    String cut =
        kept < length
            ? "the capture kept " + kept + " of " + length + " bytes of the packet"
            : null;
    current = current.next(time);
    timeline.advanceTo(current);
    links.read(linkType, input.packet(kept, length, cut, current));
    timeline.release();
    input.skip(captured, "a frame");
    whole++;
  }

  /** Counts a record that Wireshark numbers as a frame although it holds no packet. */
  void countOther() {
    current = current.next(null);
    whole++;
  }

  long count() {
    return current.number();
  }

  String lastWhole() {
    return whole == 0 ? "before any whole frame" : "after frame " + whole;
  }
}
