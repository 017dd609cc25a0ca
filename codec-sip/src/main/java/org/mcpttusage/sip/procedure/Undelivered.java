package org.mcpttusage.sip.procedure;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.DeliveryId;

/** How a client's announcements may differ from those in force, while requests are on their way. */
final class Undelivered {
  /** The cancellations that are not known to have arrived, which a restart must repeat. */
  private final Map<DeliveryId, StoredAnnouncement> cancellations = new LinkedHashMap<>(2);

  /** For an id that has been updated, what the client falls back on if it refuses. */
  private final Map<DeliveryId, StoredAnnouncement> held = new HashMap<>(2);

  private final Set<DeliveryId> queued = new HashSet<>(2);

  /** Notes that an entry takes the place of another. */
  void replaced(StoredAnnouncement entry, @Nullable StoredAnnouncement before) {
    DeliveryId id = entry.delivery().id();
    if (entry.delivery().isCancellation()) {
      held.remove(id);
    } else if (before != null && !queued.contains(id)) {
      held.put(id, before);
    }
  }

  /** Notes an entry that is on its way. Past the limit, the oldest cancellation is given up. */
  void sent(StoredAnnouncement entry, int mostCancellations) {
    DeliveryId id = entry.delivery().id();
    if (!entry.delivery().isCancellation()) {
      queued.add(id);
      return;
    }
    queued.remove(id);
    cancellations.merge(id, entry, (earlier, later) -> isDeannouncement(earlier) ? earlier : later);
    if (cancellations.size() > mostCancellations) {
      cancellations.remove(cancellations.keySet().iterator().next());
    }
  }

  private static boolean isDeannouncement(StoredAnnouncement cancellation) {
    return cancellation.delivery().reportSuspension().orElse(false);
  }

  /**
   * Notes the client's answer to an entry, and takes a refused announcement out of force.
   *
   * @param later what the requests that are still on their way say of the same id
   */
  void settled(
      StoredAnnouncement entry, boolean accepted, List<Delivery> later, AnnouncementStore inForce) {
    DeliveryId id = entry.delivery().id();
    StoredAnnouncement current = inForce.get(id);
    boolean isCancelledLater = later.stream().anyMatch(Delivery::isCancellation);
    if (entry.delivery().isCancellation()) {
      if (!isCancelledLater) {
        arrived(id);
      }
    } else if (later.isEmpty() && current != null && current.delivery().equals(entry.delivery())) {
      queued.remove(id);
      StoredAnnouncement before = held.remove(id);
      if (!accepted) {
        inForce.replace(id, before);
      }
    } else if (accepted && current != null && !isCancelledLater) {
      held.put(id, entry);
    } else if (!accepted) {
      held.remove(id, entry);
    }
  }

  /** The id's cancellation has arrived. */
  void arrived(DeliveryId id) {
    cancellations.remove(id);
  }

  List<StoredAnnouncement> cancellations() {
    return List.copyOf(cancellations.values());
  }

  boolean isEmpty() {
    return cancellations.isEmpty() && held.isEmpty() && queued.isEmpty();
  }
}
