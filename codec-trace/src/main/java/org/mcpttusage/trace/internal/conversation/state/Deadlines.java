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

  /** A check that waits. */
  public static final class Deadline {
    private final long due;
    private final long serial;
    private @Nullable Check check;

    private Deadline(long due, long serial, Check check) {
      this.due = due;
      this.serial = serial;
      this.check = check;
    }

    /** Lets go of the check, and of all that it holds. */
    public void cancel() {
      check = null;
    }

    private void run(@Nullable HoleCause cutShort) {
      if (check != null) {
        check.run(cutShort);
      }
    }
  }

  private static final Comparator<Deadline> SOONEST_FIRST =
      (a, b) -> a.due != b.due ? Long.compare(a.due, b.due) : Long.compare(a.serial, b.serial);

  private final Queue<Deadline> queue = new PriorityQueue<>(SOONEST_FIRST);
  private final int capacity;
  private final TraceClock clock;
  private long serial;

  public Deadlines(int capacity, TraceClock clock) {
    this.capacity = capacity;
    this.clock = clock;
  }

  /** Runs the check timer F after this time. With no time, the wait lasts to the trace's end. */
  public Deadline afterTimerF(long time, Check check) {
    return at(
        time == TraceClock.NO_TIME ? Long.MAX_VALUE : Math.max(time, clock.now()) + TIMER_F_MILLIS,
        check);
  }

  public Deadline at(long due, Check check) {
    Deadline deadline = new Deadline(due, serial++, check);
    queue.add(deadline);
    return deadline;
  }

  public void runDue() {
    while (!queue.isEmpty()
        && (queue.element().check == null || queue.element().due <= clock.waitsEndUpTo())) {
      queue.remove().run(null);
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
    first.run(first.due == Long.MAX_VALUE ? HoleCause.NO_TIMES : cause);
  }
}
