package org.mcpttusage.sip.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.sip.procedure.Directory;
import org.mcpttusage.sip.procedure.ServedUser;
import org.mcpttusage.sip.procedure.Status;
import org.mcpttusage.sip.procedure.StoredAnnouncement;
import org.mcpttusage.sip.procedure.UsageServer;
import org.mcpttusage.sip.simulation.Broadcast.Mapping;

/** A server and two handsets under random events, judged by what each handset can really hear. */
final class Episode {
  private static final int STEPS = 300;

  private final Random random;
  private final Broadcast broadcast;
  private final UsageServer server;
  private final List<ServerSide> sides = new ArrayList<>();
  private int listenersSeen;

  Episode(long seed) {
    random = new Random(seed);
    broadcast = new Broadcast(random);
    List<Handset> handsets =
        List.of(new Handset(0, broadcast, random), new Handset(1, broadcast, random));
    server =
        UsageServer.of(
            "sip:mbms@pf.example.org",
            Directory.of(
                handsets.stream().collect(Collectors.toMap(h -> h.identity, h -> h.mcpttId))));
    int lossPercent = 10 * random.nextInt(4);
    handsets.forEach(handset -> sides.add(new ServerSide(server, handset, random, lossPercent)));
    sides.forEach(side -> Broadcast.IDS.forEach(id -> announce(side, id)));
  }

  /** Returns how many listeners were confirmed, which shows that the checks had work to do. */
  int run() {
    for (int step = 1; step <= STEPS; step++) {
      ServerSide side = pick(sides);
      DeliveryId id = pick(Broadcast.IDS);
      int dice = random.nextInt(100);
      if (dice < 50) {
        side.step(dice < 32);
      } else if (dice < 70) {
        side.handset.live(id, pick(Broadcast.CALLS));
        checkClientsClaims(side);
      } else if (dice < 82) {
        changeAnnouncement(side, id);
      } else if (dice < 95) {
        changeCall(new Mapping(id, pick(Broadcast.CALLS)));
      } else if (dice < 97) {
        upset(side);
      } else {
        checkForPhantoms();
      }
      if (step % 100 == 0) {
        checkAgreement();
      }
    }
    return listenersSeen;
  }

  private <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  private void announce(ServerSide side, DeliveryId id) {
    side.queue.add(
        side.user.announce(broadcast.announcement(id, random.nextInt(5) > 0), Broadcast.MEDIA));
  }

  private void changeAnnouncement(ServerSide side, DeliveryId id) {
    int dice = random.nextInt(10);
    if (!side.isInForce(id) || dice < 3) {
      announce(side, id);
    } else if (dice == 3) {
      broadcast.moveAreas(id, random);
      sides.forEach(each -> announce(each, id));
      sides.forEach(each -> each.drain(random));
      sides.forEach(each -> each.handset.noteLosses());
    } else {
      side.queue.add(
          id instanceof MbsSessionId session && dice > 4
              ? side.user.deannounce(session)
              : side.user.cancel(id));
      if (random.nextBoolean()) {
        announce(side, id);
      }
    }
  }

  private void changeCall(Mapping mapping) {
    if (broadcast.onAir.contains(mapping) && random.nextBoolean()) {
      broadcast.onAir.remove(mapping);
      sides.forEach(side -> side.handset.onUnmap(mapping, random.nextInt(3) == 0));
      for (ServedUser user :
          server.callLeft(mapping.call(), sides.get(0).handset.named(mapping.id()))) {
        ServerSide side =
            sides.stream().filter(each -> each.user == user).findFirst().orElseThrow();
        assertThat(side.mediaPlane.removeIf(status -> mapping.equals(mappingOf(status)))).isTrue();
      }
      sides.forEach(side -> assertThat(heardAtServer(side)).doesNotContain(mapping));
    } else if (sides.stream().noneMatch(side -> side.handset.missedUnmaps.contains(mapping))) {
      // A call that is back before expireMaps has run twice is a case of PhantomListenerTest.
      broadcast.onAir.add(mapping);
    }
    repeatMaps(true);
  }

  private void repeatMaps(boolean lossy) {
    for (ServerSide side : sides) {
      broadcast.onAir.stream()
          .filter(each -> !(lossy && side.down.isLost()))
          .forEach(side.handset::onMap);
    }
  }

  private void upset(ServerSide side) {
    switch (random.nextInt(9)) {
      case 0, 1 -> {
        side.hasLostState = true;
        side.handset.reboot(random.nextInt(3) > 0);
        side.registered();
      }
      case 2 -> side.registered();
      case 3 -> side.handset.takeSnapshot();
      case 4 -> side.moveToAnotherNode();
      case 5 -> side.crash();
      case 6 -> side.down.away = true;
      case 7 -> side.queue.add(side.user.announce(Broadcast.unsupported(), Broadcast.MEDIA));
      default -> {
        side.serveAnew();
        side.hasLostState = true;
        side.registered();
        Broadcast.IDS.stream()
            .filter(id -> random.nextInt(4) > 0)
            .forEach(id -> announce(side, id));
      }
    }
  }

  private static Mapping mappingOf(Status status) {
    return status.kind() == Status.Kind.LISTENING
        ? new Mapping(status.id(), status.session().orElseThrow())
        : null;
  }

  /** The calls for which the server would send this handset no unicast. */
  private Set<Mapping> heardAtServer(ServerSide side) {
    return side.user.statuses().stream()
        .map(Episode::mappingOf)
        .filter(each -> each != null && server.listeners(each.call()).contains(side.user))
        .filter(each -> side.isInForce(each.id()))
        .collect(Collectors.toSet());
  }

  /** A client that knows the announcements must at no moment claim a call that it cannot hear. */
  private static void checkClientsClaims(ServerSide side) {
    Handset handset = side.handset;
    if (side.queue.pending().isEmpty()) {
      assertThat(handset.client.reported().stream().map(Episode::mappingOf))
          .as("calls that the client claims")
          .filteredOn(each -> each != null && side.isInForce(each.id()))
          .allMatch(each -> handset.hearing.contains(each) || handset.missedUnmaps.contains(each));
    }
  }

  /** No Map comes before this check, since one would put right a client that listens without. */
  private void checkForPhantoms() {
    for (ServerSide side : sides) {
      side.drain(random);
      Handset handset = side.handset;
      // A report can be delayed until after its call has left. Only expireMaps takes that back.
      assertThat(heardAtServer(side))
          .as("phantom listeners")
          .allMatch(each -> handset.hearing.contains(each) || handset.missedUnmaps.contains(each));
      // A notice on a cancelled id ends with the listening, which may wait for a call (14.3.3.1).
      assertThat(side.user.statuses())
          .as("stuck suspensions")
          .filteredOn(status -> status.kind() == Status.Kind.SUSPENDING)
          .filteredOn(
              status ->
                  side.isInForce(status.id())
                      || on(status.id(), handset.client.reported()).isEmpty())
          .allMatch(status -> handset.notices.contains(status.id()));
    }
  }

  /** Lets the timers run, after which both sides and the radio must agree exactly. */
  private void checkAgreement() {
    checkForPhantoms();
    for (int period = 0; period < 2; period++) {
      repeatMaps(false);
      sides.forEach(side -> side.handset.queue.addAll(side.handset.client.expireMaps()));
    }
    for (ServerSide side : sides) {
      side.drain(random);
      side.handset.missedUnmaps.clear();
      assertThat(heardAtServer(side))
          .isEqualTo(
              side.handset.hearing.stream()
                  .filter(each -> side.isInForce(each.id()))
                  .collect(Collectors.toSet()));
      for (String call : Broadcast.CALLS) {
        assertThat(server.listeners(call).contains(side.user))
            .isEqualTo(
                side.handset.hearing.stream()
                    .anyMatch(each -> each.call().equals(call) && side.isInForce(each.id())));
      }
      for (DeliveryId id : Broadcast.IDS.stream().filter(side::isInForce).toList()) {
        assertThat(server.usersWith(Status.Kind.GENERAL_PURPOSE, id).contains(side.handset.mcpttId))
            .isEqualTo(side.handset.receives(id));
        assertThat(on(id, side.user.statuses())).isEqualTo(on(id, side.handset.client.reported()));
      }
      assertThat(side.mediaPlane).containsAll(side.user.statuses());
      assertThat(idsOf(side.handset.client.announcements()))
          .as("what the handset holds")
          .containsAll(idsOf(side.user.announcements()))
          .allMatch(id -> side.hasLostState || side.isInForce(id));
      assertThat(idsOf(side.handset.client.receivable()).stream().filter(side::isInForce))
          .as("what to tune to")
          .containsExactlyInAnyOrderElementsOf(
              side.handset.covering().stream().filter(side::isInForce).toList());
      listenersSeen += heardAtServer(side).size();
    }
  }

  private static List<DeliveryId> idsOf(List<StoredAnnouncement> announcements) {
    return announcements.stream().<DeliveryId>map(stored -> stored.delivery().id()).toList();
  }

  private static Set<Status> on(DeliveryId id, List<Status> statuses) {
    return statuses.stream().filter(status -> status.id().equals(id)).collect(Collectors.toSet());
  }
}
