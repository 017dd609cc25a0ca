package org.mcpttusage.trace.internal.conversation;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import org.mcpttusage.trace.internal.pipeline.SummaryCollector;

/** The checks that are due once the trace has gone on for long enough. */
final class Deadlines {
  /** Timer F (RFC 3261 17.1.2.2): how long a request is tried. */
  static final int TIMER_F_MILLIS = 32_000;

  private static final int FAR_BACK_MILLIS = 10 * TIMER_F_MILLIS;

  private record Deadline(long due, long serial, Runnable check, BooleanSupplier matters) {}

  private final Queue<Deadline> queue =
      new PriorityQueue<>(
          Comparator.comparingLong(Deadline::due).thenComparingLong(Deadline::serial));
  private final int capacity;
  private final SummaryCollector summary;
  private long now = MessageRef.NO_TIME;
  private long serial;

  Deadlines(int capacity, SummaryCollector summary) {
    this.capacity = capacity;
    this.summary = summary;
  }

  /**
   * Runs the check timer F after this time, if there is one.
   *
   * @param matters whether dropping it early is worth saying
   */
  void after(long time, Runnable check, BooleanSupplier matters) {
    if (time != MessageRef.NO_TIME) {
      if (time < now - FAR_BACK_MILLIS && now != MessageRef.NO_TIME && matters.getAsBoolean()) {
        summary.count("waits for a response or report after the trace's time ran backwards", 1);
      }
      // Where times run backwards, the wait counts from the latest.
      queue.add(new Deadline(Math.max(time, now) + TIMER_F_MILLIS, serial++, check, matters));
      if (queue.size() > capacity && queue.remove().matters.getAsBoolean()) {
        summary.count("waits for a response or report dropped from the flow checks", 1);
      }
    }
  }

  void advanceTo(long time) {
    now = Math.max(now, time);
    while (!queue.isEmpty() && queue.element().due <= now) {
      queue.remove().check.run();
    }
  }
}
