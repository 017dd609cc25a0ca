package org.mcpttusage.cli.timeline;

import java.util.LinkedHashMap;
import java.util.Map;

/** A map that forgets the entry that was used least recently when it holds too many. */
@SuppressWarnings("serial") // Never serialised.
public final class RecentMap<K, V> extends LinkedHashMap<K, V> {
  private final long capacity;

  /** Under a small heap it holds fewer. */
  public RecentMap(int capacity) {
    super(16, 0.75f, true);
    this.capacity = Math.min(capacity, Runtime.getRuntime().maxMemory() / 10_000);
  }

  @Override
  protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
    return size() > capacity;
  }
}
