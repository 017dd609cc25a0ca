package org.mcpttusage.trace.internal.capture;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.flow.Moment;
import org.mcpttusage.trace.internal.flow.Place;

/**
 * A frame's place in the capture.
 *
 * @param number its place among the frames of all the files that are read as one
 * @param clock the latest time seen up to this frame, in milliseconds; it never runs backwards
 */
record Frame(long number, String source, long numberInFile, @Nullable Instant time, long clock) {
  static final Frame NONE = new Frame(0, "", 0, null, 0);

  Frame next(@Nullable Instant nextTime) {
    return new Frame(
        number + 1,
        source,
        numberInFile + 1,
        nextTime,
        nextTime == null ? clock : Math.max(clock, nextTime.toEpochMilli()));
  }

  /** The place before the first frame of another file. */
  Frame beforeFile(String file) {
    return new Frame(number, file, 0, time, clock);
  }

  Frame orLater(Frame other) {
    return other.number > number ? other : this;
  }

  Place place(TraceEntry.@Nullable Route route) {
    return new Place(
        source, Math.max(1, numberInFile), 0, time == null ? null : new Moment(time, true), route);
  }
}
