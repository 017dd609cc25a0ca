package org.mcpttusage.trace.internal.capture.packet;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.pipeline.InputLocation;
import org.mcpttusage.trace.internal.pipeline.Timestamp;

/**
 * A frame's place in the capture.
 *
 * @param number its place among the frames of all the files that are read as one
 * @param clock its time by the capture's {@code TraceClock}
 */
public record Frame(
    long number, String source, long numberInFile, @Nullable Instant time, long clock) {
  public static final Frame NONE = new Frame(0, "", 0, null, 0);

  /** The frame after this one. */
  public Frame next(@Nullable Instant nextTime, long nextClock) {
    return new Frame(number + 1, source, numberInFile + 1, nextTime, nextClock);
  }

  /** A copy with the time stamp that a capture agent gives the frame's content. */
  public Frame stamped(Instant ownTime) {
    return new Frame(number, source, numberInFile, ownTime, clock);
  }

  /** The place before the first frame of another file. */
  public Frame beforeFile(String file) {
    return new Frame(number, file, 0, time, clock);
  }

  public Frame orLater(Frame other) {
    return other.number > number ? other : this;
  }

  public InputLocation place(TraceEntry.@Nullable Route route) {
    return new InputLocation(
        source,
        Math.max(1, numberInFile),
        0,
        time == null ? null : new Timestamp(time, true),
        route);
  }
}
