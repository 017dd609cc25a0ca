package org.mcpttusage.trace.internal.sharing.transcript;

import org.jspecify.annotations.Nullable;
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.pipeline.Timestamp;

/**
 * What an export says beside its frames, since a capture has no way to: that a log gave no address,
 * that messages may be missing, or that the recording went on. {@link NoteText} is its form, and
 * {@link FrameNotes} its place in a file.
 */
public sealed interface ExportNote {
  /** In export 1, each note was a pcapng block of this type, which Wireshark does not save. */
  int BLOCK = 0x804D4355;

  /** What follows is another trace. */
  record NewTrace() implements ExportNote {}

  /** The recording has reached this time stamp. */
  record Time(long millis) implements ExportNote {}

  /** Messages may be missing here. */
  record Hole(HoleCause cause, @Nullable TextRoute route) implements ExportNote {}

  /** A peer has answered a request that is not exported. */
  record Answer(@Nullable TextRoute route, String addressee) implements ExportNote {}

  /** So many things in the export's input were not checked. */
  record Unchecked(long count) implements ExportNote {}

  /**
   * The next frames hold one message or packet.
   *
   * @param headerBytes how many bytes of each frame are not part of it
   * @param copy how to read it, with no bytes
   */
  record Content(
      int frames,
      int headerBytes,
      @Nullable Timestamp time,
      @Nullable TextRoute route,
      Transcript copy)
      implements ExportNote {}
}
