package org.mcpttusage.sip.procedure;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Identifier;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.internal.Stop;
import org.mcpttusage.core.internal.xml.Lexical;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.mbs.SessionMode;
import org.mcpttusage.sip.internal.AnnouncementStore;
import org.mcpttusage.sip.internal.SipText;

/**
 * What a client knows of its surroundings, and the statuses that follow from it (14B.3.3.1,
 * 14B.3.5.1).
 */
final class Reception {
  private static final ServiceArea WHOLE_NETWORK = ServiceArea.of(0);

  final AnnouncementStore<StoredAnnouncement> announcements;

  private final Limits limits;
  private final Set<Identifier> areas = new HashSet<>();
  private final Set<DeliveryId> goodRadio = new HashSet<>();
  private final Set<String> sessions = new HashSet<>();
  private final Set<Status> mapped = new LinkedHashSet<>();
  private final Map<DeliveryId, List<DeliveryId>> notices = new LinkedHashMap<>();
  private RadioAccess access;

  Reception(RadioAccess access, Limits limits) {
    this.access = access;
    this.limits = limits;
    this.announcements = new AnnouncementStore<>(limits);
  }

  @Nullable StoredAnnouncement announce(StoredAnnouncement entry) {
    Delivery delivery = entry.delivery();
    StoredAnnouncement before = announcements.apply(delivery, entry);
    if (delivery.isCancellation()) {
      lose(delivery.id());
    } else if (before != null && isInArea(before.delivery()) && !isInArea(delivery)) {
      interrupt(delivery.id());
    }
    return before;
  }

  void enter(Identifier area) {

    add(areas, area);
  }

  void leave(Identifier area) {
    if (areas.remove(area)) {
      deliveries()
          .filter(d -> d.serviceAreas().contains(area) && !isInArea(d))
          .forEach(d -> interrupt(d.id()));
    }
  }

  void radioGood(DeliveryId id) {
    add(goodRadio, id);
  }

  void lose(DeliveryId id) {
    goodRadio.remove(id);
    interrupt(id);
  }

  /** Reception has stopped. The server maps a group again when the client is back. */
  private void interrupt(DeliveryId id) {
    mapped.removeIf(status -> status.id().equals(id));
    notices.remove(id);
  }

  void start(String session) {
    if (!Lexical.isUri(SipText.uri(session, "the session's identity"))) {
      throw new IllegalArgumentException(
          "the session's identity " + SafeText.quote(session) + " is not a valid URI");
    }
    add(sessions, session);
  }

  void end(String session) {
    sessions.remove(session);
    mapped.removeIf(status -> status.session().equals(Optional.of(session)));
  }

  void map(DeliveryId id, String session) {
    if (sessions.contains(session) && announcements.get(id) != null && isOnAir(id)) {
      add(mapped, new Status(Status.Kind.LISTENING, id, session));
    }
  }

  void unmap(DeliveryId id, String session) {
    mapped.remove(new Status(Status.Kind.LISTENING, id, session));
  }

  void notice(DeliveryId id, List<? extends DeliveryId> others) {
    requireRoom(others.size());
    if (announcements.get(id) != null) {
      notices.put(id, List.copyOf(others));
    }
  }

  void revoke(DeliveryId id) {
    notices.remove(id);
  }

  void switchTo(RadioAccess newAccess) {
    access = newAccess;
    deliveries().map(Delivery::id).filter(id -> !isOnAir(id)).forEach(this::interrupt);
  }

  boolean isInConversation() {
    return !mapped.isEmpty();
  }

  /** The ids that share a channel with this one, or null if no suspension is coming. */
  @Nullable List<DeliveryId> noticeFor(DeliveryId id) {
    return notices.get(id);
  }

  /** Everything that holds now, joins before listening as 14B.3.3.1 has it. */
  Set<Status> statuses() {
    List<Delivery> received =
        deliveries()
            .filter(d -> isOnAir(d.id()) && isInArea(d) && goodRadio.contains(d.id()))
            .toList();
    Set<Status> statuses = new LinkedHashSet<>();
    received.stream()
        .filter(d -> isMulticast(d.id()))
        .forEach(d -> statuses.add(new Status(Status.Kind.JOINED, d.id(), null)));
    mapped.stream()
        .filter(m -> isMulticast(m.id()))
        .forEach(
            m -> statuses.add(new Status(Status.Kind.JOINED, m.id(), m.session().orElseThrow())));
    received.stream()
        .filter(d -> d.gpms().isPresent())
        .forEach(d -> statuses.add(new Status(Status.Kind.GENERAL_PURPOSE, d.id(), null)));
    statuses.addAll(mapped);
    notices.keySet().forEach(id -> statuses.add(new Status(Status.Kind.SUSPENDING, id, null)));
    return statuses;
  }

  private Stream<Delivery> deliveries() {
    return announcements.all().stream().map(StoredAnnouncement::delivery);
  }

  private boolean isMulticast(DeliveryId id) {
    StoredAnnouncement stored = announcements.get(id);
    return stored != null
        && stored.delivery() instanceof MbsSession session
        && session.mode() == SessionMode.MULTICAST;
  }

  private boolean isOnAir(DeliveryId id) {
    return id instanceof Tmgi == (access == RadioAccess.LTE);
  }

  private boolean isInArea(Delivery delivery) {
    return delivery.serviceAreas().stream()
        .anyMatch(area -> area.equals(WHOLE_NETWORK) || areas.contains(area));
  }

  private <T> void add(Set<T> entries, T entry) {
    requireRoom(entries.size() + (entries.contains(entry) ? 0 : 1));
    entries.add(requireNonNull(entry));
  }

  private void requireRoom(int entries) {
    if (entries > limits.get(Limit.USER_ENTRIES)) {
      throw new IllegalStateException(Stop.past(Limit.USER_ENTRIES, limits, 0).getMessage());
    }
  }
}
