package org.mcpttusage.sip.procedure;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Identifier;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.internal.finding.StopReadingException;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.mbs.SessionMode;

/**
 * What a client knows of its surroundings, and the statuses that follow from it (14B.3.3.1,
 * 14B.3.5.1).
 */
final class ClientState {
  private static final ServiceArea WHOLE_NETWORK = ServiceArea.of(0);
  private static final int BEST_QUALITY = 5;

  final AnnouncementStore announcements;
  final ClientCalls calls;
  private final Limits limits;
  private final Set<Identifier> areas = new LinkedHashSet<>();
  private final Set<DeliveryId> goodRadio = new LinkedHashSet<>();
  // The ids that an announcement packet has told the client to monitor.
  private final Set<DeliveryId> monitored = new LinkedHashSet<>();
  private final Map<DeliveryId, Integer> quality = new LinkedHashMap<>();
  private final Map<DeliveryId, List<DeliveryId>> notices = new LinkedHashMap<>();
  private RadioAccess access;

  ClientState(RadioAccess access, Limits limits) {
    this.access = access;
    this.limits = limits;
    this.announcements = new AnnouncementStore(limits);
    this.calls = new ClientCalls(entries -> requireRoom(entries, limits));
  }

  @Nullable StoredAnnouncement announce(StoredAnnouncement entry) {
    StoredAnnouncement before = announcements.apply(entry);
    announcements.replaceSdp(entry, true);
    if (entry.delivery().isCancellation()) {
      lose(entry.delivery().id());
    }
    if (before != null) {
      before.ids().filter(id -> announcements.get(id) == null).forEach(this::lose);
      if (!entry.isUsable() || (isInArea(before) && !isInArea(entry))) {
        before.ids().forEach(this::interrupt);
      }
    }
    return before;
  }

  RadioAccess access() {
    return access;
  }

  List<Identifier> areas() {
    return List.copyOf(areas);
  }

  List<DeliveryId> goodRadio() {
    return List.copyOf(goodRadio);
  }

  /** Leaves some areas and enters others in one step. An area that is in both is kept. */
  void move(Collection<? extends Identifier> left, Collection<? extends Identifier> entered) {
    for (Identifier area : entered) {
      if (!(requireNonNull(area) instanceof ServiceArea || area instanceof MbsServiceArea)) {
        throw new IllegalArgumentException(
            "expected a ServiceArea or an MbsServiceArea, found the "
                + area.getClass().getSimpleName()
                + " "
                + area);
      }
    }
    Set<Identifier> next = new LinkedHashSet<>(areas);
    next.removeAll(new HashSet<>(left));
    next.addAll(entered);
    requireRoom(next.size(), limits);

    List<DeliveryId> covered = idsWhere(this::isInArea);
    areas.clear();
    areas.addAll(next);
    idsWhere(
            stored ->
                isElsewhere(stored)
                    || (!isInArea(stored) && covered.contains(stored.delivery().id())))
        .forEach(this::interrupt);
  }

  private boolean isInAnyAreaOf(BodyType system) {
    return areas.stream().anyMatch(area -> systemOf(area) == system);
  }

  private static BodyType systemOf(Identifier area) {
    return area instanceof ServiceArea ? BodyType.MBMS : BodyType.MBS;
  }

  /** Forgets all but the announcements and the radio access. */
  void reset() {
    areas.clear();
    goodRadio.clear();
    monitored.clear();
    quality.clear();
    notices.clear();
    calls.sessions().forEach(calls::end);
  }

  DeliveryId meant(DeliveryId id) {
    return announcements.meant(requireNonNull(id, "id"));
  }

  /** The host may have named the radio of an id before it was announced, by the other type. */
  void adoptGoodRadio() {
    for (DeliveryId named : List.copyOf(goodRadio)) {
      DeliveryId id = meant(named);
      if (!id.equals(named) && isOnAir(id)) {
        goodRadio.remove(named);
        goodRadio.add(id);
      }
    }
  }

  /** The announcements that the client can receive where it is, in the system that it is on. */
  List<StoredAnnouncement> receivable() {
    return announcements.all().stream()
        .filter(stored -> isOnAir(stored.delivery().id()) && stored.isUsable() && isInArea(stored))
        .collect(Lists.toList());
  }

  void radioGood(DeliveryId id) {
    add(goodRadio, id);
  }

  boolean hasGoodRadio(DeliveryId id) {
    return goodRadio.contains(id);
  }

  void monitor(DeliveryId id, boolean active) {
    if (active && canReceive(id)) {
      monitored.add(id);
    } else {
      monitored.remove(id);
    }
  }

  void lose(DeliveryId id) {
    goodRadio.remove(id);
    quality.remove(id);
    interrupt(id);
  }

  /** Reception has stopped. The server maps a group again when the client is back. */
  private void interrupt(DeliveryId id) {
    calls.drop(status -> status.id().equals(id));
    monitored.remove(id);
    notices.remove(id);
  }

  /** Sets the bearer's reception quality, and says whether it changed. */
  boolean setQuality(Tmgi id, int level) {
    if (level < 0 || level > BEST_QUALITY) {
      throw new IllegalArgumentException(
          "expected a reception quality from 0 to 5, found " + level);
    }
    requireRoom(quality.size() + (quality.containsKey(requireNonNull(id, "id")) ? 0 : 1), limits);
    return !Objects.equals(quality.put(id, level), level);
  }

  @Nullable Integer qualityOf(Tmgi id) {
    return quality.get(id);
  }

  boolean canReceive(DeliveryId id) {
    StoredAnnouncement stored = announcements.get(id);
    return stored != null && stored.isUsable() && isOnAir(id) && !isElsewhere(stored);
  }

  void map(DeliveryId id, String session) {
    if (canReceive(id)) {
      calls.map(id, session);
    }
  }

  void notice(DeliveryId id, List<? extends DeliveryId> named) {
    List<DeliveryId> others =
        Lists.map(
            named,
            other ->
                other.system() == id.system()
                    ? other
                    : AnnouncementStore.twinOf(other)
                        .orElseThrow(
                            () ->
                                new IllegalArgumentException(
                                    "the other id " + other + " is no TMGI, as " + id + " is")));
    requireRoom(others.size(), limits);
    if (announcements.get(id) != null) {
      notices.put(id, List.copyOf(others));
    }
  }

  void revoke(DeliveryId id) {
    notices.remove(id);
  }

  /** Switches the radio access, and forgets the radio conditions of the system that is left. */
  void switchTo(RadioAccess newAccess) {
    boolean leaves = access != newAccess;
    access = newAccess;
    idsWhere(stored -> !isOnAir(stored.delivery().id())).forEach(this::interrupt);
    goodRadio.removeIf(id -> leaves && !isOnAir(id));
    quality.keySet().removeIf(id -> leaves && !isOnAir(id));
  }

  /** The other ids in this id's suspension notice, which share its channel. */
  List<DeliveryId> sharingWith(DeliveryId id) {
    return notices.getOrDefault(id, List.of());
  }

  /** Every status that holds now, with joins before listening (14B.3.3.1). */
  Set<Status> statuses() {
    List<Status> joins = new ArrayList<>();
    List<Status> listening = new ArrayList<>();
    for (StoredAnnouncement stored : announcements.all()) {
      stored
          .ids()
          .filter(
              id -> isOnAir(id) && goodRadio.contains(id) && isInArea(stored) && stored.isUsable())
          .forEach(
              id -> {
                if (isMulticast(id)) {
                  joins.add(new Status(Status.Kind.JOINED, id, null));
                }
                if (stored.delivery().gpms().isPresent()) {
                  listening.add(new Status(Status.Kind.GENERAL_PURPOSE, id, null));
                }
              });
    }
    Set<Status> statuses = new LinkedHashSet<>(joins);
    calls.mapped().stream()
        .filter(m -> isMulticast(m.id()))
        .forEach(
            m -> statuses.add(new Status(Status.Kind.JOINED, m.id(), m.session().orElseThrow())));
    statuses.addAll(listening);
    monitored.stream()
        .filter(this::canReceive)
        .forEach(id -> statuses.add(new Status(Status.Kind.GENERAL_PURPOSE, id, null)));
    statuses.addAll(calls.mapped());
    notices.keySet().forEach(id -> statuses.add(new Status(Status.Kind.SUSPENDING, id, null)));
    return statuses;
  }

  private List<DeliveryId> idsWhere(Predicate<StoredAnnouncement> which) {
    return announcements.all().stream()
        .filter(which)
        .flatMap(StoredAnnouncement::ids)
        .collect(Lists.toList());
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

  private boolean isInArea(StoredAnnouncement stored) {
    return stored.delivery().serviceAreas().stream()
        .anyMatch(area -> area.equals(WHOLE_NETWORK) || areas.contains(area));
  }

  /** Whether the client is known to be in other areas only. */
  private boolean isElsewhere(StoredAnnouncement stored) {
    return !isInArea(stored) && isInAnyAreaOf(stored.delivery().id().system());
  }

  private <T> void add(Set<T> entries, T entry) {
    requireRoom(entries.size() + (entries.contains(entry) ? 0 : 1), limits);
    entries.add(requireNonNull(entry, "entry"));
  }

  private static void requireRoom(int entries, Limits limits) {
    if (entries > limits.get(Limit.USER_ENTRIES)) {
      throw new IllegalStateException(
          StopReadingException.past(Limit.USER_ENTRIES, limits, 0).getMessage());
    }
  }

  void save(Map<String, Object> to) {
    to.put("access", Words.word(access));
    announcements.save(to);
    to.put("areas", Lists.map(List.copyOf(areas), SnapshotWriter::name));
    to.put("goodRadio", Lists.map(List.copyOf(goodRadio), SnapshotWriter::name));
    to.put(
        "quality",
        Lists.map(
            List.copyOf(quality.keySet()),
            id -> SnapshotWriter.object("id", id, "level", quality.get(id))));
    to.put(
        "notices",
        Lists.map(
            List.copyOf(notices.keySet()),
            id ->
                SnapshotWriter.object(
                    "id", id, "others", Lists.map(sharingWith(id), SnapshotWriter::name))));
    if (!monitored.isEmpty()) {
      to.put("monitored", Lists.map(List.copyOf(monitored), SnapshotWriter::name));
    }
    calls.save(to);
  }

  void restore(SnapshotReader from, Service service) {
    announcements.restore(from, service);
    try {
      from.areas("areas").forEach(area -> add(areas, area));
      from.ids("goodRadio").forEach(this::radioGood);
      from.objects("quality")
          .forEach(saved -> quality.put(saved.id("id"), (int) saved.number("level", BEST_QUALITY)));
      requireRoom(quality.size(), limits);
      from.objects("notices").forEach(saved -> notice(saved.id("id"), saved.ids("others")));
      if (from.has("monitored")) {
        from.ids("monitored").forEach(id -> add(monitored, id));
      }
      calls.restore(from);
    } catch (IllegalStateException pastTheLimit) {
      throw new IllegalArgumentException(
          "the snapshot is too large: " + pastTheLimit.getMessage(), pastTheLimit);
    }
  }
}
