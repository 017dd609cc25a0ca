package org.mcpttusage.sip.procedure;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.BodyCodec;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.mbs.internal.AllFormats;
import org.mcpttusage.sip.internal.body.Sdp;

/**
 * The announcements in force for one client: stored, replaced and discarded by id (clauses 14.3.2
 * and 14B.3.2).
 */
final class AnnouncementStore {
  private static final String ONE_ID = "must announce one bearer or session that no other does";

  private final Map<DeliveryId, StoredAnnouncement> byId = new LinkedHashMap<>(2);
  private final Limits limits;

  AnnouncementStore(Limits limits) {
    this.limits = limits;
  }

  /** Whether the ids stay within the limit if all these announcements are applied. */
  boolean hasRoomFor(List<StoredAnnouncement> entries) {
    Map<DeliveryId, StoredAnnouncement> after = new HashMap<>(byId);
    entries.forEach(entry -> apply(entry, after));
    return after.values().stream().mapToLong(entry -> entry.ids().count()).sum()
        <= limits.get(Limit.USER_ENTRIES);
  }

  /** Stores the entry, or discards for a cancellation. Returns what was in force before. */
  @Nullable StoredAnnouncement apply(StoredAnnouncement entry) {
    return apply(entry, byId);
  }

  private static @Nullable StoredAnnouncement apply(
      StoredAnnouncement entry, Map<DeliveryId, StoredAnnouncement> to) {
    Delivery delivery = entry.delivery();
    return delivery.isCancellation() ? to.remove(delivery.id()) : to.put(delivery.id(), entry);
  }

  /**
   * Gives the entry's SDP to the announcements whose general purpose subchannel it has (note in
   * 14.2.2.1). An SDP without the service's media replaces nothing.
   *
   * @param renumber whether also where that line has moved. A server may not change a GPMS.
   */
  void replaceSdp(StoredAnnouncement entry, boolean renumber) {
    List<StoredAnnouncement> carriers = carriersWithOtherSdp(entry.sdp());
    Sdp later =
        carriers.isEmpty() || entry.delivery().isCancellation() ? null : Sdp.of(entry.sdp());
    if (later == null) {
      return;
    }
    for (StoredAnnouncement carrier : carriers) {
      int line = carrier.generalPurposeLineIn(later);
      if (line > 0 && (renumber || line == carrier.delivery().gpms().getAsInt())) {
        StoredAnnouncement replaced = carrier.withSdp(entry.sdp(), later, line);
        byId.put(carrier.delivery().id(), replaced.isUsable() ? replaced : carrier);
      }
    }
  }

  /** An announcement whose general purpose line has another number in this SDP, if any. */
  Optional<StoredAnnouncement> movedBy(Optional<String> sdp) {
    List<StoredAnnouncement> carriers = carriersWithOtherSdp(sdp);
    Sdp later = carriers.isEmpty() ? null : Sdp.of(sdp);
    return carriers.stream()
        .filter(
            carrier -> {
              int line = later == null ? 0 : carrier.generalPurposeLineIn(later);
              return line > 0 && line != carrier.delivery().gpms().getAsInt();
            })
        .findFirst();
  }

  private List<StoredAnnouncement> carriersWithOtherSdp(Optional<String> sdp) {
    return byId.values().stream()
        .filter(stored -> stored.delivery().gpms().isPresent() && !stored.sdp().equals(sdp))
        .collect(Lists.toList());
  }

  /** Puts an earlier announcement of the id back, or none. */
  void replace(DeliveryId id, @Nullable StoredAnnouncement earlier) {
    byId.compute(id, (key, current) -> earlier);
  }

  /** The id with the same octets in the other system, if there can be one. */
  static Optional<DeliveryId> twinOf(DeliveryId id) {
    return id instanceof Tmgi tmgi
        ? Optional.of(MbsSessionId.of(tmgi))
        : ((MbsSessionId) id).asTmgi().map(DeliveryId.class::cast);
  }

  /** The id itself, unless only its twin is in force. A modem knows both as a TMGI. */
  DeliveryId meant(DeliveryId id) {
    return get(id) != null ? id : twinOf(id).filter(twin -> get(twin) != null).orElse(id);
  }

  /**
   * Each announcement, or the two halves of a pair, with the general purpose subchannels first
   * (14.2.2.1).
   */
  List<List<StoredAnnouncement>> asAnnounced() {
    List<List<StoredAnnouncement>> all = new ArrayList<>();
    for (StoredAnnouncement entry : byId.values()) {
      Delivery half = entry.otherHalf();
      StoredAnnouncement other = half == null ? null : byId.get(half.id());
      if (other == null
          || !other.delivery().equals(half)
          || !entry.delivery().equals(other.otherHalf())) {
        all.add(List.of(entry));
      } else if (entry.delivery() instanceof MbsSession) {
        all.add(List.of(entry, other));
      }
    }
    all.sort(
        Comparator.comparing(
            halves -> halves.stream().allMatch(half -> half.delivery().gpms().isEmpty())));
    return all;
  }

  /** Every id in force, alternative TMGIs included. */
  Stream<DeliveryId> ids() {
    return byId.values().stream().flatMap(StoredAnnouncement::ids);
  }

  /** The announcement with this id or alternative TMGI. */
  @Nullable StoredAnnouncement get(DeliveryId id) {
    StoredAnnouncement own = byId.get(id);
    return own != null
        ? own
        : byId.values().stream()
            .filter(entry -> entry.alternativeTmgis().contains(id))
            .findFirst()
            .orElse(null);
  }

  /** The announcements, in the order in which their ids were first announced. */
  List<StoredAnnouncement> all() {
    return List.copyOf(byId.values());
  }

  List<Bearer> bearers() {
    return all().stream()
        .map(StoredAnnouncement::delivery)
        .filter(Bearer.class::isInstance)
        .map(Bearer.class::cast)
        .collect(Lists.toList());
  }

  void save(Map<String, Object> to) {
    to.put("announcements", saved(all()));
  }

  /** Each half of a pair is saved with the whole pair's body, and with its own id. */
  List<Map<String, Object>> saved(List<StoredAnnouncement> entries) {
    BodyCodec<UsageBody> codec =
        AllFormats.CODEC
            .withLimits(limits)
            .withCompact(true)
            .withAllowed(EnumSet.allOf(Code.class));
    return Lists.map(
        entries,
        entry ->
            SnapshotWriter.object(
                "body",
                new String(codec.encode(entry.toBodyWith(entry.otherHalf())), UTF_8),
                "id",
                entry.otherHalf() == null ? null : entry.delivery().id(),
                "sdp",
                entry.sdp().orElse(null),
                "server",
                entry.server()));
  }

  StoredAnnouncement read(SnapshotReader saved, Service service) {
    Decoded<UsageBody> body =
        AllFormats.CODEC
            .withLimits(limits)
            .withServices(Set.of(service))
            .decode(saved.text("body"));
    List<StoredAnnouncement> entries =
        new ArrayList<>(
            StoredAnnouncement.in(
                body.value()
                    .orElseThrow(() -> saved.wrong("body", "is unreadable: " + body.findings())),
                saved.optionalText("sdp"),
                saved.uri("server")));
    if (saved.has("id") && entries.size() == 2) {
      entries.removeIf(entry -> !entry.delivery().id().equals(saved.id("id")));
    }
    if (entries.size() != 1) {
      throw saved.wrong("body", ONE_ID);
    }
    return entries.get(0);
  }

  void restore(SnapshotReader from, Service service) {
    for (SnapshotReader saved : from.objects("announcements")) {
      StoredAnnouncement entry = read(saved, service);
      if (entry.delivery().isCancellation() || apply(entry) != null) {
        throw saved.wrong("body", ONE_ID);
      }
    }
    if (!hasRoomFor(List.of())) {
      throw from.wrong("announcements", "has more ids than the limit user-entries allows");
    }
  }
}
