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
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.pipeline.InputLocation;
import org.mcpttusage.trace.internal.pipeline.MessageSink;
import org.mcpttusage.trace.internal.pipeline.SummaryCollector;
import org.mcpttusage.trace.internal.sharing.transcript.ExportNote;
import org.mcpttusage.trace.internal.sharing.transcript.FrameNotes;
import org.mcpttusage.trace.internal.sharing.transcript.MessageCopy;
import org.mcpttusage.trace.internal.sharing.transcript.NoteText;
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
  private final StringBuilder unfinished = new StringBuilder();
  private int lastNumber;
  private boolean redacted;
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

  void beginFile() {
    forget();
    unfinished.setLength(0);
    lastNumber = 0;
    redacted = false;
  }

  /** Takes the notes in a frame, which come before its content. */
  void notes(CaptureInput input, FrameNotes notes, Frame frame) throws CorruptCaptureException {
    redacted = notes.isRedacted();
    if (notes.number() != lastNumber + 1) {
      requireNoOpenMessage(input);
      queue.inOrder(frame, () -> sink.missed(HoleCause.INTERRUPTED, null));
    }
    lastNumber = notes.number();
    unfinished.append(notes.text());
    for (int end = unfinished.indexOf("\n"); end >= 0; end = unfinished.indexOf("\n")) {
      note(
          input,
          NoteText.read(unfinished.substring(0, end))
              .orElseThrow(() -> input.corrupt(NoteText.DAMAGED)),
          frame);
      unfinished.delete(0, end + 1);
    }
    if (unfinished.length() > mostBytes) {
      throw input.corrupt(NoteText.DAMAGED);
    }
  }

  /** If so, a frame that has none was merged in from another capture. */
  boolean hasNotesInFrames() {
    return lastNumber > 0;
  }

  void requireNoOpenMessage(CaptureInput input) throws CorruptCaptureException {
    if (awaitsFrame()) {
      forget();
      throw input.corrupt("a message of an export lacks its last frame");
    }
  }

  void note(CaptureInput input, ExportNote note, Frame frame) throws CorruptCaptureException {
    requireNoOpenMessage(input);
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
      summary.count(
          "what the exported trace left unchecked, as the capture file's comment lists",
          unchecked.count());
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

  void otherFrame(boolean hasNotes) {
    gaveTimes = hasNotes;
  }

  private void forget() {
    awaited = null;
    frames = 0;
    gathered.reset();
  }

  /** Takes the frame that has this range of the input. */
  void frame(CaptureInput input, int from, int end, Frame frame) throws CorruptCaptureException {
    int length = end - from;
    ExportNote.Content content = requireNonNull(awaited);
    int header = content.headerBytes();
    if (length < header || gathered.size() + (long) length - header > mostBytes) {
      throw input.corrupt("a frame of an export is too short, or its message is over the limit");
    }
    gathered.write(input.bytes(), from + header, length - header);
    if (++frames < content.frames()) {
      return;
    }
    Transcript how = content.copy();
    Transcript copy = new Transcript(how.form(), gathered.toByteArray(), how.read(), how.stated());
    InputLocation place =
        new InputLocation(
            frame.source(), frame.numberInFile(), 0, content.time(), content.route(), redacted);
    forget();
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
