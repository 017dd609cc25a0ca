package org.mcpttusage.trace;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.FsaId;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.mbs.SessionMode;
import org.mcpttusage.sip.MediaPlan;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.procedure.RadioAccess;
import org.mcpttusage.sip.procedure.SendQueue;
import org.mcpttusage.sip.procedure.ServedUser;
import org.mcpttusage.sip.procedure.Status;
import org.mcpttusage.sip.procedure.UsageClient;

/**
 * One client with its state at the server, the requests that wait on either side, and the random
 * events of its life.
 */
final class Device {
  static final String MCPTT_ID = "sip:unit7@mcptt.example.org";
  static final List<DeliveryId> IDS =
      List.of(
          Tmgi.of(1),
          Tmgi.of(2),
          MbsSessionId.parse("000003"),
          MbsSessionId.parse("C0000201E8010101"));
  static final List<String> CALLS = List.of("sip:call0@cf.example.org", "sip:call1@cf.example.org");
  static final MediaPlan MEDIA = MediaPlan.of("192.0.2.1", "232.1.1.1", 50010);
  private static final MbsServiceArea NR_AREA = MbsServiceArea.parse("01");

  final String identity;

  /** What the server's outcomes have told the media plane. */
  final Set<Status> mediaPlane = new HashSet<>();

  UsageClient client;
  ServedUser served;
  SendQueue toServer;
  SendQueue toClient;
  private final List<DeliveryId> ids;

  Device(String identity, List<DeliveryId> ids) {
    this.identity = identity;
    this.ids = ids;
    boot();
  }

  void boot() {
    client =
        UsageClient.of(
            identity, MCPTT_ID, ids.get(0) instanceof Tmgi ? RadioAccess.LTE : RadioAccess.NR);
    toServer = SendQueue.of(client);
    client.enteredArea(ServiceArea.of(1));
    client.enteredArea(NR_AREA);
    client.sessionStarted(CALLS.get(0));
  }

  /** Moves the client's state and its undelivered requests to a server. */
  void serveAs(ServedUser user) {
    List<UsageRequest> pending = toClient == null ? List.of() : toClient.pending();
    served = user;
    toClient = SendQueue.of(user);
    toClient.addAll(pending);
  }

  void restart(UsageClient restored, List<UsageRequest> reports) {
    client = restored;
    toServer = SendQueue.of(restored);
    toServer.addAll(reports);
  }

  boolean isInForce(DeliveryId id) {
    return served.announcements().stream().anyMatch(stored -> stored.delivery().id().equals(id));
  }

  void live(Random random) {
    DeliveryId id = ids.get(random.nextInt(ids.size()));
    int dice = random.nextInt(20);
    if (dice < 3) {
      toClient.add(served.announce(announcement(id, random.nextInt(4) > 0), MEDIA));
    } else if (dice == 3 && isInForce(id)) {
      toClient.add(
          id instanceof MbsSessionId session && random.nextBoolean()
              ? served.deannounce(session)
              : served.cancel(id));
    } else {
      toServer.addAll(clientEvent(random, id));
    }
  }

  private List<UsageRequest> clientEvent(Random random, DeliveryId id) {
    String call = CALLS.get(random.nextInt(2));
    ServiceArea area = ServiceArea.of(1 + random.nextInt(2));
    return switch (random.nextInt(22)) {
      case 0, 1, 2, 3 -> client.radioGood(id);
      case 4 -> client.radioBad(id);
      case 5, 6 -> client.sessionStarted(call);
      case 7 -> random.nextBoolean() ? client.sessionEnded(call) : client.groupUnmapped(id, call);
      case 8, 9, 10, 11 -> client.groupMapped(id, call);
      case 12, 13 -> client.suspensionNoticed(id, List.of());
      case 14, 15 -> client.suspensionRevoked(id);
      case 16, 17 -> client.enteredArea(area);
      case 18 -> client.leftArea(area);
      case 19 -> client.receptionQuality(Tmgi.of(1), random.nextInt(6));
      case 20 -> client.unicastStatus(call, ListeningStatus.values()[random.nextInt(2)]);
      default -> client.switchedTo(RadioAccess.values()[random.nextInt(2)]);
    };
  }

  static UsageBody announcement(DeliveryId id, boolean reports) {
    if (id instanceof Tmgi tmgi) {
      return MbmsUsage.announcing(
          Bearer.builder(tmgi)
              .qci(65)
              .serviceAreas(1, 2)
              .gpms(2)
              .reportSuspension(reports)
              .build());
    }
    boolean broadcast = id.equals(IDS.get(2));
    MbsSession.Builder session =
        MbsSession.builder(
                (MbsSessionId) id, broadcast ? SessionMode.BROADCAST : SessionMode.MULTICAST)
            .groupId("1")
            .gpms(2)
            .serviceAreas(List.of(NR_AREA));
    return MbsUsage.announcing(
        broadcast
            ? session.fsaIds(List.of(FsaId.of(1))).reportSuspension(reports).build()
            : session.reportJoin(reports).build());
  }

  /** A join is not repeated once an update has switched joins off. */
  boolean isAskedToJoin() {
    return served.announcements().stream()
        .anyMatch(
            stored ->
                stored.delivery() instanceof MbsSession session
                    && session.reportJoin().orElse(false));
  }
}
