package org.mcpttusage.sip.procedure;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.sip.internal.body.UpdateInvariants;

/** What the server has announced to one client: what is in force, and what is still on its way. */
final class ServerAnnouncements {
  final AnnouncementStore inForce;
  private final int mostCancellations;

  /** Null while there is nothing to know, as for most users most of the time. */
  private @Nullable Undelivered undelivered;

  ServerAnnouncements(Limits limits) {
    inForce = new AnnouncementStore(limits);
    mostCancellations = limits.get(Limit.USER_ENTRIES);
  }

  private static List<StoredAnnouncement> entriesOf(UsageRequest request) {
    return StoredAnnouncement.in(request.usage(), request.sdp(), request.fromUri());
  }

  /** Puts the request's announcements into force, or refuses it and changes nothing. */
  void apply(UsageRequest request) {
    List<? extends Delivery> deliveries = request.usage().deliveries();
    List<StoredAnnouncement> entries = entriesOf(request);
    if (deliveries.isEmpty() || !inForce.hasRoomFor(entries)) {
      throw new RefusedException(
          deliveries.isEmpty()
              ? "the body has no announcement"
              : "the user would have too many announcements",
          List.of());
    }
    for (Delivery delivery : deliveries) {
      StoredAnnouncement before = inForce.get(delivery.id());
      Map<String, String> changes =
          before == null
                  || delivery.isCancellation()
                  || !before.delivery().id().equals(delivery.id())
              ? Map.of()
              : UpdateInvariants.of(before.delivery(), Sdp.of(before.sdp()))
                  .changesTo(UpdateInvariants.of(delivery, Sdp.of(request.sdp())), delivery.id());
      if (!changes.isEmpty()) {
        throw new RefusedException(
            "cancel it and announce it anew:",
            changes.values().stream()
                .<Finding>map(change -> DefaultFinding.unplaced(Code.UPDATE_CHANGED, change))
                .collect(Lists.toList()));
      }
    }

    for (StoredAnnouncement entry : entries) {
      StoredAnnouncement before = inForce.apply(entry);
      if (undelivered != null || (before != null && !entry.delivery().isCancellation())) {
        undelivered().replaced(entry, before);
      }
    }
    entries.forEach(entry -> inForce.replaceSdp(entry, false));
  }

  private Undelivered undelivered() {
    undelivered = undelivered == null ? new Undelivered() : undelivered;
    return undelivered;
  }

  /** The request is on its way. */
  void sent(UsageRequest request) {
    entriesOf(request).forEach(entry -> undelivered().sent(entry, mostCancellations));
  }

  /** The client has answered a request, behind which these deliveries are on their way. */
  void settled(UsageRequest request, boolean accepted, List<Delivery> later) {
    for (StoredAnnouncement entry : entriesOf(request)) {
      List<Delivery> own =
          later.stream()
              .filter(one -> one.id().equals(entry.delivery().id()))
              .collect(Lists.toList());
      undelivered().settled(entry, accepted, own, inForce);
    }
    undelivered = undelivered().isEmpty() ? null : undelivered;
  }

  void acknowledged(List<Suspension> steps) {
    for (Suspension step : steps) {
      if (undelivered != null && step.stage() == Suspension.Stage.ACKNOWLEDGED) {
        undelivered.arrived(step.id());
      }
    }
  }

  private List<StoredAnnouncement> cancellations() {
    return undelivered == null ? List.of() : undelivered.cancellations();
  }

  /** What each request must say to bring a client up to date, whatever it holds. */
  List<List<StoredAnnouncement>> toRepeat() {
    return Stream.concat(cancellations().stream().map(List::of), inForce.asAnnounced().stream())
        .collect(Lists.toList());
  }

  void save(Map<String, Object> to) {
    inForce.save(to);
    if (!cancellations().isEmpty()) {
      to.put("undelivered", inForce.saved(cancellations()));
    }
  }

  void restore(SnapshotReader from, Service service) {
    inForce.restore(from, service);
    for (SnapshotReader saved :
        from.has("undelivered") ? from.objects("undelivered") : List.<SnapshotReader>of()) {
      StoredAnnouncement entry = inForce.read(saved, service);
      if (!entry.delivery().isCancellation()) {
        throw saved.wrong("body", "must be a cancellation");
      }
      undelivered().sent(entry, mostCancellations);
    }
  }
}
