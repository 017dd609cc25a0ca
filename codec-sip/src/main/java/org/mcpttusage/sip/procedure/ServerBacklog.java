package org.mcpttusage.sip.procedure;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.sip.UsageRequest;

/**
 * What becomes of the server's requests that have not reached a client. While the client is away,
 * each id keeps only its last announcement, and the last cancellation before that.
 */
final class ServerBacklog implements SendQueue.Side {
  private final ServedUser client;
  private long restarts;

  /** The ids that the client may know of; null unless it is away. */
  private @Nullable Set<DeliveryId> mayHold;

  ServerBacklog(ServedUser client) {
    this.client = client;
    this.restarts = client.restarts();
  }

  private static Optional<UsageBody> bodyOf(UsageRequest request) {
    try {
      return Optional.of(request.usage());
    } catch (IllegalStateException unreadable) {
      return Optional.empty();
    }
  }

  private static List<? extends Delivery> deliveriesOf(UsageRequest request) {
    return bodyOf(request).map(UsageBody::deliveries).orElse(List.of());
  }

  private static Set<DeliveryId> idsIn(List<UsageRequest> requests) {
    return requests.stream()
        .flatMap(request -> deliveriesOf(request).stream())
        .map(Delivery::id)
        .collect(Collectors.toCollection(HashSet::new));
  }

  @Override
  public void add(UsageRequest request, List<UsageRequest> backlog, int fixed) {
    bodyOf(request).ifPresent(readable -> client.queued(request));
    Set<DeliveryId> held = mayHold;
    Set<DeliveryId> unheard =
        held == null ? new HashSet<>() : idsIn(backlog.subList(fixed, backlog.size()));
    backlog.add(request);
    if (held != null) {
      held.addAll(idsIn(backlog.subList(0, fixed)));
      dropOutdated(backlog.subList(fixed, backlog.size()));
      // A bearer that has come and gone while the client was away is no news to it.
      unheard.removeAll(held);
      unheard.removeAll(idsIn(backlog.subList(0, backlog.size() - 1)));
      List<? extends Delivery> own = deliveriesOf(request);
      if (!own.isEmpty()
          && own.stream().allMatch(one -> one.isCancellation() && unheard.contains(one.id()))) {
        backlog.remove(backlog.size() - 1);
        client.settled(request, true, List.of());
      }
    }
  }

  @Override
  public void deferred(List<UsageRequest> backlog) {
    Set<DeliveryId> held = mayHold;
    if (held == null) {
      held = idsIn(backlog);
      for (StoredAnnouncement stored : client.announcements()) {
        held.add(stored.delivery().id());
      }
    }
    held.addAll(idsIn(backlog.subList(0, 1)));
    mayHold = held;
    dropOutdated(backlog);
  }

  /** Goes from the latest request to the first, and notes what each says. */
  private static void dropOutdated(List<UsageRequest> backlog) {
    Set<Object> said = new HashSet<>();
    for (int i = backlog.size() - 1; i >= 0; i--) {
      UsageBody body = bodyOf(backlog.get(i)).orElse(null);
      boolean news =
          body == null
              || ((body.deliveries().isEmpty() || ClientMusikStore.isIn(body)) && said.add(body));
      for (Delivery delivery : deliveriesOf(backlog.get(i))) {
        // A cancellation outdates an announcement too, and a de-announcement both.
        int rank =
            !delivery.isCancellation() ? 0 : delivery.reportSuspension().orElse(false) ? 2 : 1;
        for (int outdated = 0; outdated <= rank; outdated++) {
          news |= said.add(List.of(delivery.id(), outdated));
        }
      }
      if (!news) {
        backlog.remove(i);
      }
    }
  }

  @Override
  public void settled(UsageRequest request, boolean accepted, List<UsageRequest> backlog) {
    mayHold = null;
    if (bodyOf(request).isPresent()) {
      client.settled(
          request,
          accepted,
          backlog.stream()
              .<Delivery>flatMap(later -> deliveriesOf(later).stream())
              .collect(Lists.toList()));
    }
  }

  @Override
  public boolean isClosed() {
    return client.isForgotten();
  }

  @Override
  public boolean takeReturn() {
    long before = restarts;
    restarts = client.restarts();
    return restarts != before;
  }
}
