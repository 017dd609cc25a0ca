package org.mcpttusage.trace.internal.capture.file;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.sharing.transcript.ExportNote;

/** Takes the frames that a capture file holds. */
public interface FrameSink {
  /** Consumes the frame whose data is next in the input. */
  void read(CaptureInput input, int linkType, @Nullable Instant time, long captured, long original)
      throws CorruptCaptureException;

  /** Consumes and audits up to so many bytes that are no frame, and says how many there were. */
  long passOver(CaptureInput input, long count, String what) throws CorruptCaptureException;

  /** Counts a record that Wireshark numbers as a frame although it holds no packet. */
  void countOther();

  /** Frames are missing before the next. */
  void missed(HoleCause cause);

  /** Takes what an export says before its next frame. */
  default void exportNote(CaptureInput input, ExportNote note) throws CorruptCaptureException {}

  /** Adds a remark about the file to the summary. */
  void note(String message);
}
