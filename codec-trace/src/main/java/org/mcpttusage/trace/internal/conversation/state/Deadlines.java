package org.mcpttusage.trace.internal.conversation.state;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.pipeline.TraceClock;

/** The checks that are due once the trace has gone on for long enough. */
public final class Deadlines {
  /** Timer F (RFC 3261 17.1.2.2): how long a request is tried. */
  public static final int TIMER_F_MILLIS = 32_000;

  /** Runs once, at its time or when that can no longer be waited for. */
  public interface Check {
    /** Takes why the wait was cut short, or null if it has run its course. */
    void run(@Nullable HoleCause cutShort);
  }

  private record Deadline(long due, long serial, Check check) {}

  private static final Comparator<Deadline> SOONEST_FIRST =
      Comparator.comparingLong(Deadline::due).thenComparingLong(Deadline::serial);

  private final Queue<Deadline> queue = new PriorityQueue<>(SOONEST_FIRST);
  private final int capacity;
  private final TraceClock clock;
  private long serial;

  public Deadlines(int capacity, TraceClock clock) {
    this.capacity = capacity;
    this.clock = clock;
  }

  /** Runs the check timer F after this time. With no time, the wait lasts to the trace's end. */
  public void afterTimerF(long time, Check check) {
    at(
        time == TraceClock.NO_TIME ? Long.MAX_VALUE : Math.max(time, clock.now()) + TIMER_F_MILLIS,
        check);
  }

  public void at(long due, Check check) {
    queue.add(new Deadline(due, serial++, check));
  }

  public void runDue() {
    while (!queue.isEmpty() && queue.element().due <= clock.waitsEndUpTo()) {
      queue.remove().check.run(null);
    }
    while (queue.size() > capacity) {
      cutShort(HoleCause.LIMIT);
    }
  }

  public void finish() {
    runDue();
    while (!queue.isEmpty()) {
      cutShort(
          clock.hasJumpedSince(queue.element().due - TIMER_F_MILLIS)
              ? HoleCause.TIME_JUMP
              : HoleCause.EARLY_END);
    }
  }

  private void cutShort(HoleCause cause) {
    Deadline first = queue.remove();
    first.check.run(first.due == Long.MAX_VALUE ? HoleCause.NO_TIMES : cause);
  }
}
