package org.mcpttusage.sip.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.sip.procedure.Network.MEDIA;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.MbsAnnouncement;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.mbs.SessionMode;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.UsageRequest;

/** A client against a server, through encoded bytes, under random events. */
class ConversationTest {
  private static final List<DeliveryId> IDS =
      List.of(
          Tmgi.of(1),
          Tmgi.of(2),
          MbsSessionId.parse("000001"),
          MbsSessionId.parse("C0000201E8010101"));

  private Network net;

  private Set<Status> mediaPlane;

  @Property(seed = "8", tries = 150)
  void theServersViewIsWhatTheClientLastReported(@ForAll long seed) {
    Random random = new Random(seed);
    net = new Network(RadioAccess.values()[random.nextInt(2)]);

    mediaPlane = new HashSet<>();
    for (int step = 0; step < 80; step++) {
      deliver(event(random));
      assertThat(net.user.statuses())
          .containsExactlyInAnyOrderElementsOf(net.client.reported())
          .containsExactlyInAnyOrderElementsOf(mediaPlane);
    }
    // Independent of the shared bookkeeping: once all is cancelled, nothing may be left standing.
    net.user
        .announcements()
        .forEach(stored -> deliver(toClient(net.user.cancel(stored.delivery().id()))));
    assertThat(mediaPlane).isEmpty();
  }

  private List<UsageRequest> event(Random random) {
    DeliveryId id = IDS.get(random.nextInt(IDS.size()));
    String call = Network.CALL + random.nextInt(2);
    UsageClient client = net.client;
    // The radio cannot speak of an id of the other system that is not even announced.
    boolean known =
        id instanceof Tmgi == (client.access() == RadioAccess.LTE)
            || client.announcements().stream().anyMatch(a -> a.delivery().id().equals(id));
    return switch (random.nextInt(known ? 20 : 7)) {
      case 0, 1, 2 -> toClient(net.user.announce(announcement(id, random), MEDIA));
      case 3 ->
          net.user.announcements().stream().anyMatch(a -> a.delivery().id().equals(id))
              ? toClient(net.user.cancel(id))
              : List.of();
      case 4, 5 ->
          id instanceof Tmgi
              ? client.enteredArea(Network.LTE_AREA)
              : client.enteredArea(Network.NR_AREA);
      case 6 ->
          id instanceof Tmgi ? client.leftArea(Network.LTE_AREA) : client.leftArea(Network.NR_AREA);
      case 7, 8, 9 -> client.radioGood(id);
      case 10 -> client.radioBad(id);
      case 11 -> client.sessionStarted(call);
      case 12 -> random.nextBoolean() ? client.sessionEnded(call) : client.groupUnmapped(id, call);
      case 13, 14, 15 -> client.groupMapped(id, call);
      case 16, 17 -> client.suspensionNoticed(id, List.of());
      case 18 -> client.suspensionRevoked(id);
      default -> client.switchedTo(RadioAccess.values()[random.nextInt(2)]);
    };
  }

  private static UsageBody announcement(DeliveryId id, Random random) {
    boolean reports = random.nextInt(4) > 0;
    if (id instanceof Tmgi tmgi) {
      return MbmsUsage.announcing(Network.bearer(tmgi).reportSuspension(reports).build());
    } else if (id.equals(IDS.get(2))) {
      return MbsUsage.announcing(
          MbsAnnouncement.of(
                  Network.session((MbsSessionId) id, SessionMode.BROADCAST)
                      .reportSuspension(reports)
                      .build())
              .withBearer(Network.bearer(Tmgi.of(1)).build()));
    }
    return MbsUsage.announcing(
        Network.session((MbsSessionId) id, SessionMode.MULTICAST).reportJoin(reports).build());
  }

  private List<UsageRequest> toClient(UsageRequest request) {
    ClientOutcome outcome = net.client.receive(checked(request));
    assertThat(outcome.ignoredBecause()).isEmpty();
    return outcome.reports();
  }

  private void deliver(List<UsageRequest> reports) {
    for (UsageRequest report : reports) {
      ServerOutcome outcome = net.server.receive(checked(report));
      assertThat(outcome.verdict()).isEqualTo(ServerOutcome.Verdict.ACCEPTED);
      mediaPlane.addAll(outcome.began());
      outcome.ended().forEach(mediaPlane::remove);
    }
  }

  private UsageMessage checked(UsageRequest request) {
    UsageMessage message = Network.read(Network.wire(request));
    assertThat(message.findings()).isEmpty();
    return message;
  }
}
