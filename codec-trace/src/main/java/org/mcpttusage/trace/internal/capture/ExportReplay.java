package org.mcpttusage.trace.internal.capture;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Limit;
import org.mcpttusage.sip.internal.message.MessageParser;
import org.mcpttusage.trace.internal.capture.dissect.FrameOrderQueue;
import org.mcpttusage.trace.internal.capture.file.CaptureInput;
import org.mcpttusage.trace.internal.capture.file.CorruptCaptureException;
import org.mcpttusage.trace.internal.capture.packet.Frame;
import org.mcpttusage.trace.internal.pipeline.InputLocation;
import org.mcpttusage.trace.internal.pipeline.MessageSink;
import org.mcpttusage.trace.internal.pipeline.SummaryCollector;
import org.mcpttusage.trace.internal.sharing.transcript.ExportNote;
import org.mcpttusage.trace.internal.sharing.transcript.MessageCopy;
import org.mcpttusage.trace.internal.sharing.transcript.PacketCopy;
import org.mcpttusage.trace.internal.sharing.transcript.Transcript;

/** Reads an export by its notes, so that the conversation is given what it was given at first. */
final class ExportReplay {
  private final MessageCopy messages;
  private final MessageSink sink;
  private final SummaryCollector summary;
  private final FrameOrderQueue queue;
  private final long mostBytes;
  private final ByteArrayOutputStream gathered = new ByteArrayOutputStream();
  private ExportNote.@Nullable Content awaited;
  private int frames;
  private boolean gaveTimes;

  ExportReplay(
      MessageParser parser, MessageSink sink, SummaryCollector summary, FrameOrderQueue queue) {
    this.messages = new MessageCopy(parser);
    this.sink = sink;
    this.summary = summary;
    this.queue = queue;
    // A message that has got its CRs back may be twice as long.
    this.mostBytes =
        2L
            * Math.max(
                parser.limits().get(Limit.MESSAGE_BYTES), parser.limits().get(Limit.BODY_BYTES));
  }

  /** Takes the note that follows this frame. */
  void note(ExportNote note, Frame frame) {
    gaveTimes = true;
    if (note instanceof ExportNote.Content content) {
      awaited = content;
    } else if (note instanceof ExportNote.Time time) {
      queue.inOrder(frame, () -> sink.timePasses(time.millis()));
    } else if (note instanceof ExportNote.Hole hole) {
      queue.inOrder(frame, () -> sink.missed(hole.cause(), hole.route()));
    } else if (note instanceof ExportNote.Answer answer) {
      queue.inOrder(frame, () -> sink.heard(answer.route(), answer.addressee()));
    } else if (note instanceof ExportNote.Unchecked unchecked) {
      summary.count("things in the input of an export, which its comment lists", unchecked.count());
    } else {
      queue.inOrder(frame, sink::beginTrace);
    }
    queue.release();
  }

  /** Whether a note has announced the next frame. */
  boolean awaitsFrame() {
    return awaited != null;
  }

  /** Whether the notes have told the time of the latest frame, whose own stamp may be made up. */
  boolean gaveTimes() {
    return gaveTimes;
  }

  void otherFrame() {
    gaveTimes = false;
  }

  /** Forgets a message whose frames did not all come, and says whether there was one. */
  boolean abandon() {
    boolean open = awaitsFrame();
    awaited = null;
    frames = 0;
    gathered.reset();
    return open;
  }

  /** Takes the frame whose bytes are next in the input. */
  void frame(CaptureInput input, int length, Frame frame) throws CorruptCaptureException {
    ExportNote.Content content = requireNonNull(awaited);
    int header = content.headerBytes();
    if (length < header || gathered.size() + (long) length - header > mostBytes) {
      throw input.corrupt("a frame of an export is too short, or its message is over the limit");
    }
    gathered.write(input.bytes(), input.start() + header, length - header);
    if (++frames < content.frames()) {
      return;
    }
    Transcript how = content.copy();
    Transcript copy = new Transcript(how.form(), gathered.toByteArray(), how.read(), how.stated());
    InputLocation place =
        new InputLocation(frame.source(), frame.numberInFile(), 0, content.time(), content.route());
    abandon();
    queue.inOrder(frame, () -> handOver(copy, place));
    queue.release();
  }

  private void handOver(Transcript copy, InputLocation place) {
    if (copy.isPacket()) {
      PacketCopy.read(copy).forEach(packet -> sink.accept(place, packet));
    } else {
      sink.acceptLater(copy.bytes().length, () -> List.of(messages.read(copy, place)));
    }
  }
}
