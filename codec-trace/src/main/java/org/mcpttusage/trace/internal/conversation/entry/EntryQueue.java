package org.mcpttusage.trace.internal.conversation.entry;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.pipeline.TraceClock;

/**
 * Numbers the entries and hands them over in order. An entry that waits for a late message holds
 * back those after it, within a budget of memory.
 */
public final class EntryQueue {
  /** A message's bytes, tree and model take about so many times its length. */
  private static final int BYTES_PER_BYTE = 8;

  private static final int ENTRY_BYTES = 1024;

  /** Makes an entry when its turn has come. */
  interface Maker {
    /**
     * The entry, or null if it has been withdrawn.
     *
     * @param waited false if the budget has ended its wait early
     */
    @Nullable TraceEntry make(long number, boolean waited);
  }

  /** A wait that ends before its time once it is no longer needed. */
  record Patience(long until, BooleanSupplier isNeeded) {
    static final Patience NONE = new Patience(TraceClock.NO_TIME, () -> false);
  }

  private record Slot(long until, Patience patience, long bytes, Maker maker) {
    boolean isDue(long time) {
      return until < time && (!patience.isNeeded.getAsBoolean() || patience.until < time);
    }
  }

  private final Deque<Slot> slots = new ArrayDeque<>();
  private final Consumer<TraceEntry> receiver;
  private final long budget;
  private long bytes;
  private long count;

  public EntryQueue(long budget, Consumer<TraceEntry> receiver) {
    this.budget = budget;
    this.receiver = receiver;
  }

  /**
   * Adds an entry of so many bytes, which waits until the trace has passed the time {@code until}.
   */
  void add(long until, int length, Maker maker) {
    add(until, Patience.NONE, length, maker);
  }

  void add(long until, Patience patience, int length, Maker maker) {
    Slot slot = new Slot(until, patience, ENTRY_BYTES + (long) BYTES_PER_BYTE * length, maker);
    slots.add(slot);
    bytes += slot.bytes;
    releaseBefore(TraceClock.NO_TIME + 1);
  }

  public void releaseBefore(long time) {
    while (!slots.isEmpty() && (slots.element().isDue(time) || bytes > budget)) {
      Slot slot = slots.remove();
      bytes -= slot.bytes;
      TraceEntry entry = slot.maker.make(count + 1, slot.until < time);
      if (entry != null) {
        count++;
        receiver.accept(StandIns.markedIn(entry));
      }
    }
  }
}
