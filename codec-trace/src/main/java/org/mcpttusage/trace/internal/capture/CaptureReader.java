package org.mcpttusage.trace.internal.capture;

import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** Reads a pcap or pcapng capture as a stream and hands over the SIP messages in it. */
public final class CaptureReader {
  private final CaptureLimits limits;

  public CaptureReader(CaptureLimits limits) {
    this.limits = limits;
  }

  /** Whether a file that begins with these bytes, however few, is a capture. */
  public static boolean isCapture(byte[] head) {
    if (head.length < 4) {
      return false;
    }
    int magic = ByteBuffer.wrap(head).getInt();
    // The pcapng block type is only line ends, with which a text file may begin too.
    return PcapFile.isMagic(magic)
        || (magic == PcapngFile.SECTION
            && (head.length < 12 || PcapngFile.isByteOrderMark(ByteBuffer.wrap(head).getInt(8))));
  }

  /**
   * Gives the sink every message, in frame order. Bad content and a failing stream end the reading
   * and are described in the report; they throw nothing. The stream is not closed.
   */
  public CaptureReport read(InputStream in, Consumer<CapturedMessage> sink) {
    Unread unread = new Unread();
    Timeline timeline = new Timeline(limits, sink);
    CaptureInput input = new CaptureInput(in);
    Frames frames =
        new Frames(
            input, limits, new LinkLayer(new IpLayer(limits, timeline, unread), unread), timeline);
    String endedEarly = null;
    try {
      input.require(4, "the file header");
      if (input.i32(0) == PcapngFile.SECTION) {
        new PcapngFile(input, frames, limits).read();
      } else {
        new PcapFile(input, frames).read();
      }
      input.requireProperEnd();
    } catch (BrokenCapture e) {
      endedEarly = e.getMessage() + " (at byte " + e.offset() + ", " + frames.lastWhole() + ")";
    }
    timeline.finish();
    return new CaptureReport(frames.count(), unread.counts(), endedEarly);
  }
}
