package org.mcpttusage.trace.internal.capture;

import java.io.InputStream;
import java.util.function.Consumer;
import org.mcpttusage.sip.internal.message.MessageParser;
import org.mcpttusage.trace.internal.audit.UnreadBodyAudit;
import org.mcpttusage.trace.internal.capture.dissect.CaptureAudit;
import org.mcpttusage.trace.internal.capture.dissect.CapturedMessage;
import org.mcpttusage.trace.internal.capture.dissect.FrameOrderQueue;
import org.mcpttusage.trace.internal.capture.dissect.SkippedPackets;
import org.mcpttusage.trace.internal.capture.file.CaptureInput;
import org.mcpttusage.trace.internal.capture.file.CorruptCaptureException;
import org.mcpttusage.trace.internal.capture.file.PcapFile;
import org.mcpttusage.trace.internal.capture.file.PcapngFile;
import org.mcpttusage.trace.internal.capture.packet.CaptureLimits;
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.pipeline.MessageSink;
import org.mcpttusage.trace.internal.pipeline.SummaryCollector;

/**
 * Reads pcap and pcapng files as a stream, one after another as one capture, and hands over their
 * SIP messages in frame order.
 */
public final class CaptureReader {
  private final CaptureLimits limits;
  private final SummaryCollector summary;
  private final FrameOrderQueue queue;
  private final FrameLoop frames;

  public CaptureReader(
      MessageParser parser, UnreadBodyAudit bodyAudit, SummaryCollector summary, MessageSink sink) {
    this(
        parser,
        CaptureLimits.of(parser.limits()),
        bodyAudit,
        summary,
        sink,
        new Payloads(parser, sink)::read);
  }

  CaptureReader(
      MessageParser parser,
      CaptureLimits limits,
      UnreadBodyAudit bodyAudit,
      SummaryCollector summary,
      MessageSink sink,
      Consumer<CapturedMessage> messages) {
    this.limits = limits;
    this.summary = summary;
    this.queue = new FrameOrderQueue(limits, messages);
    this.frames =
        new FrameLoop(
            new DissectorTable(
                limits,
                queue,
                new SkippedPackets(summary),
                new CaptureAudit(bodyAudit, queue, sink, limits)),
            new ExportReplay(parser, sink, summary, queue),
            sink,
            summary);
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
        frames.missed(HoleCause.INTERRUPTED);
        readFile(input);
      }
      input.requireProperEnd();
      frames.requireNoOpenMessage(input);
    } catch (CorruptCaptureException e) {
      summary.endedEarly(
          source, e.getMessage() + " (at byte " + e.offset() + ", " + frames.lastWhole() + ")");
      frames.missed(HoleCause.INTERRUPTED);
      passOverRest(input);
    }
  }

  private void readFile(CaptureInput input) throws CorruptCaptureException {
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
    } catch (CorruptCaptureException e) {
      throw new IllegalStateException("bytes that were there could not be skipped", e);
    }
  }

  /** No more frames will come. */
  public void finish() {
    queue.finish();
    frames.release();
  }
}
