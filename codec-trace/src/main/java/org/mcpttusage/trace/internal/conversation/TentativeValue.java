package org.mcpttusage.trace.internal.conversation;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value that messages set when they are sent, and that falls back if one is then rejected. */
final class TentativeValue<T> {
  private static final int MOST_UNANSWERED = 3;

  /** A value and the message that set it. */
  record Version<T>(T value, MessageRef by) {}

  private List<Version<T>> newestFirst = new ArrayList<>(0);

  /** What the entries have last said of it. */
  boolean shown;

  void set(T value, MessageRef by) {
    List<Version<T>> kept = new ArrayList<>(1 + Math.min(MOST_UNANSWERED, newestFirst.size()));
    kept.add(new Version<>(value, by));
    for (Version<T> older : newestFirst) {
      if (!older.by.rejected && kept.size() <= MOST_UNANSWERED) {
        kept.add(older);
        if (older.by.answered || by.isLaterThan(older.by.lastSent, Deadlines.TIMER_F_MILLIS)) {
          break;
        }
      }
    }
    newestFirst = kept;
  }

  /** What holds. */
  @Nullable Version<T> accepted() {
    for (int i = 0; i < newestFirst.size(); i++) {
      Version<T> version = newestFirst.get(i);
      if (!version.by.rejected) {
        return version;
      }
    }
    return null;
  }

  @Nullable T value() {
    Version<T> version = accepted();
    return version == null ? null : version.value;
  }

  /**
   * Whether this value was the last one sent, and is also what holds if that message is rejected.
   */
  boolean isSurely(T expected) {
    T holding = value();
    return newestFirst.get(0).value.equals(expected)
        && (holding == null || holding.equals(expected));
  }

  /** What was last sent, even if it was rejected. */
  T sent() {
    return newestFirst.get(0).value;
  }

  int versions() {
    return newestFirst.size();
  }
}
