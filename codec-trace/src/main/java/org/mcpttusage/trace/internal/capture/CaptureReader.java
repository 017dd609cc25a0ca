package org.mcpttusage.trace.internal.capture;

import java.io.InputStream;
import java.util.function.Consumer;
import org.mcpttusage.sip.internal.MessageParser;
import org.mcpttusage.trace.internal.flow.Sink;
import org.mcpttusage.trace.internal.flow.Tally;
import org.mcpttusage.trace.internal.ledger.Ledger;

/**
 * Reads pcap and pcapng files as a stream, one after another as one capture, and hands over their
 * SIP messages in frame order.
 */
public final class CaptureReader {
  private final CaptureLimits limits;
  private final Tally tally;
  private final Timeline queue;
  private final Frames frames;

  public CaptureReader(MessageParser parser, Ledger ledger, Tally tally, Sink sink) {
    this(CaptureLimits.of(parser.limits()), ledger, tally, sink, new Payloads(parser, sink)::read);
  }

  CaptureReader(
      CaptureLimits limits,
      Ledger ledger,
      Tally tally,
      Sink sink,
      Consumer<CapturedMessage> messages) {
    this.limits = limits;
    this.tally = tally;
    this.queue = new Timeline(limits, messages);
    this.frames =
        new Frames(
            new DissectorTable(
                limits, queue, new Unread(tally), new Audit(ledger, queue, sink, limits)),
            sink,
            tally);
  }

  /**
   * Bad content and a failing stream end the reading and go into the summary. The stream is not
   * closed.
   */
  public void read(String source, InputStream in) {
    CaptureInput input = new CaptureInput(in);
    frames.beginFile(source);
    try {
      readFile(input);
      while (input.hasMore()) {
        frames.note(
            "another capture file begins at byte "
                + input.offset()
                + ", as if the two were joined by cat; it is read on, but other tools need mergecap");
        frames.interrupt();
        readFile(input);
      }
      input.requireProperEnd();
    } catch (BrokenCapture e) {
      tally.endedEarly(
          source, e.getMessage() + " (at byte " + e.offset() + ", " + frames.lastWhole() + ")");
      frames.interrupt();
      passOverRest(input);
    }
  }

  private void readFile(CaptureInput input) throws BrokenCapture {
    input.require(4, "the file header");
    if (input.i32(0) == PcapngFile.SECTION) {
      new PcapngFile(input, frames, limits).read();
    } else {
      new PcapFile(input, frames).read();
    }
  }

  private void passOverRest(CaptureInput input) {
    try {
      frames.passOver(input, Long.MAX_VALUE, "the bytes after it, where the file is corrupt");
    } catch (BrokenCapture e) {
      throw new IllegalStateException("bytes that were there could not be skipped", e);
    }
  }

  /** No more frames will come. */
  public void finish() {
    queue.finish();
    frames.release();
  }
}
