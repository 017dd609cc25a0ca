package org.mcpttusage.trace.internal.pipeline;

import java.util.LinkedHashMap;
import java.util.Map;

/** A map that forgets its oldest entry when it holds too many. */
@SuppressWarnings("serial") // Never serialised.
public final class LruMap<K, V> extends LinkedHashMap<K, V> {
  private final int capacity;

  public LruMap(int capacity) {
    this(capacity, false);
  }

  /** With {@code byUse}, a lookup makes an entry the newest. */
  public LruMap(int capacity, boolean byUse) {
    super(16, 0.75f, byUse);
    this.capacity = capacity;
  }

  @Override
  protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
    return size() > capacity;
  }
}
