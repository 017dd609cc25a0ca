package org.mcpttusage.trace.internal.conversation.state;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** A value that messages set when they are sent, and that falls back if one is then rejected. */
public final class TentativeValue<T> {
  private static final int MOST_UNANSWERED = 3;

  /** A value, the message that set it, and what it may fall back to. */
  public record Version<T>(T value, MessageRef by, @Nullable Version<T> older) {}

  private @Nullable Version<T> newest;

  /** What the entries have last said of it. */
  boolean shown;

  public void set(T value, MessageRef by) {
    newest = new Version<>(value, by, fallbacks(newest, by, MOST_UNANSWERED));
  }

  private static <T> @Nullable Version<T> fallbacks(
      @Nullable Version<T> from, MessageRef now, int most) {
    Version<T> kept = firstAccepted(from);
    if (kept == null || most == 0) {
      return null;
    }
    boolean isFinal =
        kept.by.answered || now.isLaterThan(kept.by.lastSent, Deadlines.TIMER_F_MILLIS);
    return new Version<>(
        kept.value, kept.by, isFinal ? null : fallbacks(kept.older, now, most - 1));
  }

  private static <T> @Nullable Version<T> firstAccepted(@Nullable Version<T> from) {
    return from == null || !from.by.rejected ? from : firstAccepted(from.older);
  }

  /** What holds. */
  public @Nullable Version<T> accepted() {
    return firstAccepted(newest);
  }

  public @Nullable T value() {
    Version<T> version = accepted();
    return version == null ? null : version.value;
  }

  /**
   * Whether this value was the last one sent, and is also what holds if that message is rejected.
   */
  boolean isSurely(T expected) {
    T holding = value();
    return sent().equals(expected) && (holding == null || holding.equals(expected));
  }

  /** What was last sent, even if it was rejected. */
  public T sent() {
    return requireNonNull(newest).value;
  }

  int versions() {
    int count = 0;
    for (Version<T> each = newest; each != null; each = each.older) {
      count++;
    }
    return count;
  }
}
