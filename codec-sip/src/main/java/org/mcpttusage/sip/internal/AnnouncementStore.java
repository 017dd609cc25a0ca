package org.mcpttusage.sip.internal;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;

/**
 * The announcements in force for one user: stored, replaced and discarded by id (clauses 14.3.2 and
 * 14B.3.2). The client, the server and the flow checks each keep what they need of one.
 */
public final class AnnouncementStore<A> {
  private final Map<DeliveryId, A> inForce = new LinkedHashMap<>();
  private final int capacity;

  public AnnouncementStore(Limits limits) {
    this.capacity = limits.get(Limit.USER_ENTRIES);
  }

  /** Whether the store stays within its bound if all of these are applied. */
  public boolean hasRoomFor(List<? extends Delivery> deliveries) {
    Map<DeliveryId, Boolean> live = new HashMap<>();
    deliveries.forEach(delivery -> live.put(delivery.id(), !delivery.isCancellation()));
    int size = inForce.size();
    for (Map.Entry<DeliveryId, Boolean> entry : live.entrySet()) {
      size += (entry.getValue() ? 1 : 0) - (inForce.containsKey(entry.getKey()) ? 1 : 0);
    }
    return size <= capacity;
  }

  /** Stores the entry, or discards for a cancellation. Returns what was in force before. */
  public @Nullable A apply(Delivery delivery, A entry) {
    return delivery.isCancellation()
        ? inForce.remove(delivery.id())
        : inForce.put(delivery.id(), entry);
  }

  public @Nullable A get(DeliveryId id) {
    return inForce.get(id);
  }

  /** In the order of their first announcement. */
  public List<A> all() {
    return List.copyOf(inForce.values());
  }
}
