package org.mcpttusage.trace.internal.capture;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A frame's place in the capture.
 *
 * @param clock the latest time seen up to this frame, in milliseconds; it never runs backwards
 */
record Frame(long number, @Nullable Instant time, long clock) {
  static final Frame NONE = new Frame(0, null, 0);

  Frame next(@Nullable Instant nextTime) {
    return new Frame(
        number + 1, nextTime, nextTime == null ? clock : Math.max(clock, nextTime.toEpochMilli()));
  }

  Frame orLater(Frame other) {
    return other.number > number ? other : this;
  }
}
