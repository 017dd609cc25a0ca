package org.mcpttusage.trace.internal.capture;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.trace.internal.audit.EvidenceMarks;
import org.mcpttusage.trace.internal.capture.file.CaptureInput;
import org.mcpttusage.trace.internal.capture.file.CorruptCaptureException;
import org.mcpttusage.trace.internal.capture.file.FrameSink;
import org.mcpttusage.trace.internal.capture.packet.Frame;
import org.mcpttusage.trace.internal.capture.packet.Packet;
import org.mcpttusage.trace.internal.capture.packet.PacketContext;
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.pipeline.MessageSink;
import org.mcpttusage.trace.internal.pipeline.SummaryCollector;
import org.mcpttusage.trace.internal.pipeline.TraceClock;
import org.mcpttusage.trace.internal.sharing.transcript.ExportNote;
import org.mcpttusage.trace.internal.sharing.transcript.FrameNotes;

/** Numbers the frames of either file format, and passes them on to be audited and dissected. */
final class FrameLoop implements FrameSink {
  private final DissectorTable layers;
  private final ExportReplay export;
  private final MessageSink sink;
  private final SummaryCollector summary;
  private Frame current = Frame.NONE;
  private final TraceClock clock = new TraceClock();
  private long whole;

  FrameLoop(
      DissectorTable layers, ExportReplay export, MessageSink sink, SummaryCollector summary) {
    this.layers = layers;
    this.export = export;
    this.sink = sink;
    this.summary = summary;
  }

  void beginFile(String source) {
    current = current.beforeFile(source);
    whole = 0;
    export.beginFile();
  }

  @Override
  public void read(
      CaptureInput input, int linkType, @Nullable Instant time, long captured, long original)
      throws CorruptCaptureException {
    if (captured > layers.limits().packetBytes()) {
      throw input.corrupt(
          "a frame claims "
              + captured
              + " bytes, over the limit of "
              + layers.limits().packetBytes());
    }
    int kept = input.fill((int) captured);
    int length = (int) Math.min(Math.max(captured, original), Packet.UNKNOWN);
    String cut =
        kept < length
            ? "the capture kept " + kept + " of " + length + " bytes of the packet"
            : null;
    current = current.next(time, time == null ? current.clock() : clock.tick(time.toEpochMilli()));
    FrameNotes notes = FrameNotes.in(input.bytes(), input.start(), input.start() + kept, linkType);
    if (notes != null) {
      export.notes(input, notes, current);
    }
    if (export.awaitsFrame() && (notes != null || !export.hasNotesInFrames())) {
      input.require((int) captured, "a frame");
      export.frame(
          input,
          notes == null ? input.start() : notes.from(),
          notes == null ? input.start() + kept : notes.end(),
          current);
    } else {
      export.otherFrame(notes != null);
      dissect(input, linkType, kept, length, cut);
    }
    input.skip(captured, "a frame");
    whole++;
  }

  private void dissect(
      CaptureInput input, int linkType, int kept, int length, @Nullable String cut) {
    layers.queue().advanceTo(clock.waitsEndUpTo());
    EvidenceMarks marks =
        layers.audit().enter(input.bytes(), input.start(), input.start() + kept, current);
    Packet frame =
        new Packet(
            input.bytes(), input.start(), kept, length, cut, current, PacketContext.NONE, marks);
    if (!layers.isPlainRtp(linkType, frame)) {
      layers.link(linkType, frame);
    }
    layers.audit().close(marks);
    release();
  }

  @Override
  public void exportNote(CaptureInput input, ExportNote note) throws CorruptCaptureException {
    export.note(input, note, current);
  }

  void requireNoOpenMessage(CaptureInput input) throws CorruptCaptureException {
    export.requireNoOpenMessage(input);
  }

  void release() {
    layers.queue().release();
    layers.audit().closeOverdue(clock.waitsEndUpTo());
    layers.queue().release();
    Instant settled = layers.queue().settledUntil(current).time();
    if (settled != null && !export.gaveTimes()) {
      sink.timePasses(settled.toEpochMilli() + layers.agentOffsetMillis());
    }
  }

  @Override
  public long passOver(CaptureInput input, long count, String what) throws CorruptCaptureException {
    long left = count;
    while (left > 0 && input.hasMore()) {
      int step = input.fill((int) Math.min(left, 1 << 16));
      layers.audit().passOver(input.bytes(), input.start(), input.start() + step, current, what);
      input.skip(step, what);
      left -= step;
    }
    return count - left;
  }

  @Override
  public void countOther() {
    current = current.next(null, current.clock());
    whole++;
  }

  @Override
  public void missed(HoleCause cause) {
    layers.audit().missed(cause, current, null);
  }

  @Override
  public void note(String message) {
    summary.note(current.source(), message);
  }

  String lastWhole() {
    return whole == 0 ? "before any whole frame" : "after frame " + whole;
  }
}
