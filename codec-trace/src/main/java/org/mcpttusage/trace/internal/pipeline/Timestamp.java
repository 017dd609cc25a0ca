package org.mcpttusage.trace.internal.pipeline;

import java.time.Instant;

/**
 * A time in the input.
 *
 * @param dated false if the input lacks the year or the day, so that only differences and the time
 *     of day mean anything
 */
public record Timestamp(Instant time, boolean dated) {
  public long millis() {
    return time.toEpochMilli();
  }
}
