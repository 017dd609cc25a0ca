package org.mcpttusage.core.internal.util;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lends out objects that are costly to make and not thread-safe, without pinning them to threads.
 */
public final class Pool<T> {
  private static final int SLOTS = 32;
  // Slots lie a cache line apart, so that threads do not slow each other.
  private static final int SPACING = 32;

  private final AtomicReferenceArray<@Nullable T> idle =
      new AtomicReferenceArray<>((SLOTS + 1) * SPACING);
  private final Supplier<T> maker;

  public Pool(Supplier<T> maker) {
    this.maker = maker;
  }

  public T take() {
    T item = idle.getAndSet(slot(), null);
    return item == null ? maker.get() : item;
  }

  /** Returns an object to the pool. Do not return an object that failed in use. */
  public void give(T item) {
    idle.lazySet(slot(), item);
  }

  @SuppressWarnings("deprecation") // threadId() needs Java 19.
  private static int slot() {
    return (int) (Thread.currentThread().getId() % SLOTS + 1) * SPACING;
  }
}
