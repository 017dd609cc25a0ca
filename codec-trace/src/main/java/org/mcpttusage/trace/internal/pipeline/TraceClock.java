package org.mcpttusage.trace.internal.pipeline;

/**
 * Turns the time stamps of a trace into the milliseconds that have passed in it. It never runs
 * backward, and one stamp that disagrees with both its neighbours does not move it.
 */
public final class TraceClock {
  public static final long NO_TIME = Long.MIN_VALUE;

  /** How far two taps or loggers may disagree, and so how long a late message is waited for. */
  public static final int SKEW_MILLIS = 2000;

  /** A longer step between time stamps may mean that the clock was set. */
  private static final int LONGEST_SILENCE_MILLIS = 320_000;

  /** A longer step counts as this: too long for messages to cross, too short to end a wait. */
  public static final int JUMP_MILLIS = 16_000;

  private long stamp = NO_TIME;
  private long unconfirmed = NO_TIME;
  private long now;
  private long steppedBack;
  private long beforeSilence;
  private long afterSilence = NO_TIME;
  private long jumpedTo = NO_TIME;
  private long earliest = NO_TIME;
  private boolean rewound;

  /** Takes the next time stamp, and returns the trace time of its frame or line. */
  public long tick(long millis) {
    stamp = stamp == NO_TIME ? millis : stamp;
    earliest = earliest == NO_TIME ? millis : earliest;
    if (unconfirmed != NO_TIME
        && millis != unconfirmed
        && (unconfirmed > stamp
            ? millis >= unconfirmed - SKEW_MILLIS
            : millis < stamp - SKEW_MILLIS)) {
      moveTo(unconfirmed);
    }
    if (Math.abs(millis - stamp) > SKEW_MILLIS) {
      unconfirmed = millis;
    } else {
      moveTo(millis);
    }
    return now + stepTo(millis);
  }

  private long stepTo(long millis) {
    long step = millis - stamp;
    // Taps whose clocks differ take turns, so a step forward may only undo the last step back.
    step -= step > SKEW_MILLIS && step >= steppedBack - SKEW_MILLIS ? steppedBack : 0;
    return step > LONGEST_SILENCE_MILLIS ? JUMP_MILLIS : Math.max(0, step);
  }

  private void moveTo(long millis) {
    long step = stepTo(millis);
    boolean leaps = Math.abs(millis - stamp) > SKEW_MILLIS;
    if (step > SKEW_MILLIS) {
      beforeSilence = now;
      afterSilence = now + step;
    }
    rewound |= millis < stamp - JUMP_MILLIS && millis > earliest - LONGEST_SILENCE_MILLIS;
    earliest = Math.min(earliest, millis);
    now += step;
    jumpedTo = leaps && step != millis - stamp ? now : jumpedTo;
    steppedBack = !leaps ? steppedBack : now > 0 ? Math.max(0, stamp - millis) : 0;
    stamp = leaps ? millis : Math.max(stamp, millis);
    unconfirmed = NO_TIME;
  }

  /**
   * Whether the stamps have gone back into a time that the trace has covered, since the last call.
   */
  public boolean takeRewind() {
    boolean taken = rewound;
    rewound = false;
    return taken;
  }

  /** The latest time that is beyond doubt. */
  public long now() {
    return now;
  }

  /**
   * The time up to which waits have expired. A silence may be a clock step, so it ends no wait
   * until the messages just after it are read.
   */
  public long waitsEndUpTo() {
    return now < afterSilence + SKEW_MILLIS ? beforeSilence : now;
  }

  public boolean hasJumpedSince(long time) {
    return jumpedTo != NO_TIME && jumpedTo >= time;
  }

  /** Accepts the last time stamp, since the trace has ended and nothing can contradict it. */
  public void finish() {
    if (unconfirmed != NO_TIME) {
      moveTo(unconfirmed);
    }
    afterSilence = NO_TIME;
  }
}
