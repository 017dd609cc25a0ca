package org.mcpttusage.sip.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Identifier;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.procedure.ClientOutcome;
import org.mcpttusage.sip.procedure.RadioAccess;
import org.mcpttusage.sip.procedure.SendQueue;
import org.mcpttusage.sip.procedure.Snapshot;
import org.mcpttusage.sip.procedure.StoredAnnouncement;
import org.mcpttusage.sip.procedure.UsageClient;
import org.mcpttusage.sip.simulation.Broadcast.Mapping;

/** A handset with its own model of the radio, and a host that does what docs/procedures.md asks. */
final class Handset {
  final String identity;
  final String mcpttId;

  /** The calls that it receives: it has had a Map, and no break in reception since. */
  final Set<Mapping> hearing = new HashSet<>();

  /** The calls that left a bearer without its having heard the Unmap. */
  final Set<Mapping> missedUnmaps = new HashSet<>();

  /** The ids for which the radio network has given notice and not revoked it. */
  final Set<DeliveryId> notices = new HashSet<>();

  UsageClient client;
  SendQueue queue;
  private final Broadcast broadcast;
  private final Random random;
  private final Set<DeliveryId> fading = new HashSet<>();
  private final Set<String> calls = new LinkedHashSet<>(List.of(Broadcast.CALLS.get(0)));
  private Set<Integer> cell = Set.of(2, 3);
  private RadioAccess access;
  private Snapshot oldSnapshot;

  Handset(int number, Broadcast broadcast, Random random) {
    this.identity = "sip:unit" + number + "@ims.example.org";
    this.mcpttId = "sip:unit" + number + "@mcptt.example.org";
    this.broadcast = broadcast;
    this.random = random;
    this.access = RadioAccess.values()[random.nextInt(2)];
    oldSnapshot = UsageClient.of(identity, mcpttId, access).snapshot();
    reboot(false);
  }

  boolean receives(DeliveryId id) {
    return broadcast.covers(id, access, cell) && !fading.contains(id) && knows(id);
  }

  private boolean knows(DeliveryId id) {
    return client.announcements().stream().anyMatch(stored -> stored.delivery().id().equals(id));
  }

  Set<DeliveryId> covering() {
    return Broadcast.IDS.stream()
        .filter(id -> broadcast.covers(id, access, cell) && knows(id))
        .collect(Collectors.toSet());
  }

  void noteLosses() {
    hearing.removeIf(heard -> !receives(heard.id()) || !calls.contains(heard.call()));
  }

  void reboot(boolean fromSnapshot) {
    client =
        fromSnapshot ? UsageClient.restore(oldSnapshot) : UsageClient.of(identity, mcpttId, access);
    queue = SendQueue.of(client).leaving(Link::routed);
    hearing.clear();
    notices.clear();
    queue.addAll(client.reset());
    calls.forEach(this::startSession);
    tellSystem();
  }

  void takeSnapshot() {
    oldSnapshot = client.snapshot();
  }

  private void tellSystem() {
    queue.addAll(client.switchedTo(access));
    queue.addAll(client.inAreas(areas(cell)));
    client.announcements().forEach(this::measure);
  }

  private List<Identifier> areas(Set<Integer> numbers) {
    return numbers.stream()
        .map(ServiceArea::of)
        .<Identifier>map(area -> access == RadioAccess.LTE ? area : MbsServiceArea.of(area))
        .toList();
  }

  /** The radio knows nothing of service areas, so that a fault in their handling shows. */
  private void measure(StoredAnnouncement stored) {
    DeliveryId id = stored.delivery().id();
    if (id instanceof Tmgi == (access == RadioAccess.LTE)) {
      queue.addAll(fading.contains(id) ? client.radioBad(named(id)) : client.radioGood(named(id)));
    }
  }

  private void startSession(String call) {
    queue.addAll(client.sessionStarted(call, Broadcast.groupOf(call)));
  }

  /** A modem knows an MBS session by its TMGI, where it has one. */
  DeliveryId named(DeliveryId id) {
    return id instanceof MbsSessionId session && random.nextBoolean()
        ? session.asTmgi().map(DeliveryId.class::cast).orElse(id)
        : id;
  }

  int receive(UsageRequest request) {
    if (request.usage().deliveries().stream()
        .anyMatch(
            one ->
                one instanceof Bearer bearer
                    && bearer.qci().orElse(0) == Broadcast.UNSUPPORTED_QCI)) {
      return 415;
    }
    ClientOutcome outcome = client.receive(request.asDelivered());
    queue.addAll(outcome.reports());
    outcome.stored().forEach(this::measure);
    noteLosses();
    return outcome.responseCode();
  }

  void onMap(Mapping mapping) {
    if (receives(mapping.id()) && calls.contains(mapping.call())) {
      hearing.add(mapping);
      queue.addAll(client.groupMapped(named(mapping.id()), mapping.call()));
    }
  }

  void onUnmap(Mapping mapping, boolean lost) {
    hearing.remove(mapping);
    if (lost || !receives(mapping.id())) {
      missedUnmaps.add(mapping);
    } else {
      queue.addAll(client.groupUnmapped(named(mapping.id()), mapping.call()));
    }
  }

  /** One random event of the radio or the user. */
  void live(DeliveryId id, String call) {
    switch (random.nextInt(12)) {
      case 0, 1 -> changeCell();
      case 2 -> {
        for (int cells = 0; cells < 5; cells++) {
          changeCell();
          noteLosses();
        }
      }
      case 3 -> {
        fading.add(id);
        client.announcements().forEach(this::measure);
      }
      case 4, 5 -> {
        fading.clear();
        client.announcements().forEach(this::measure);
      }
      case 6 -> {
        access = RadioAccess.values()[random.nextInt(2)];
        tellSystem();
      }
      case 7, 8 -> {
        if (calls.add(call)) {
          startSession(call);
        } else if (random.nextBoolean()) {
          calls.remove(call);
          queue.addAll(client.sessionEnded(call));
        }
      }
      case 9, 10 -> {
        if (receives(id)) {
          notices.add(id);
          queue.addAll(client.suspensionNoticed(id, List.of()));
        }
      }
      default -> {
        notices.remove(id);
        queue.addAll(client.suspensionRevoked(id));
      }
    }
    noteLosses();
  }

  /** A cell lists up to three areas; none is a gap in coverage. */
  private void changeCell() {
    Set<Integer> before = cell;
    cell =
        random.ints(random.nextInt(4), 1, Broadcast.AREAS + 1).boxed().collect(Collectors.toSet());
    if (access != RadioAccess.LTE || cell.isEmpty() || random.nextInt(4) == 0) {
      queue.addAll(client.inAreas(areas(cell)));
      return;
    }
    // Another host tells of one area at a time, and between two of them there may be a gap.
    List<Integer> all = new ArrayList<>(List.of(1, 2, 3, 4));
    Collections.shuffle(all, random);
    Set<Integer> target = cell;
    cell = new HashSet<>(before);
    for (int area : all) {
      if (target.contains(area) && cell.add(area)) {
        queue.addAll(client.enteredArea(ServiceArea.of(area)));
      } else if (!target.contains(area) && cell.remove(area)) {
        queue.addAll(client.leftArea(ServiceArea.of(area)));
      }
      noteLosses();
    }
  }
}
