package org.mcpttusage.sip.simulation;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.FsaId;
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
import org.mcpttusage.sip.procedure.RadioAccess;

/** What is really on the air. Nothing here asks the library. */
final class Broadcast {
  /** A call on a bearer or MBS session. */
  record Mapping(DeliveryId id, String call) {}

  static final List<DeliveryId> IDS =
      List.of(
          Tmgi.of(1),
          Tmgi.of(2),
          MbsSessionId.parse("000003"),
          MbsSessionId.parse("C0000201E8010101"));
  static final List<String> CALLS = List.of("sip:call0@cf.example.org", "sip:call1@cf.example.org");
  static final MediaPlan MEDIA = MediaPlan.of("192.0.2.1", "232.1.1.1", 50010);
  static final int AREAS = 4;
  static final int UNSUPPORTED_QCI = 66;

  final Set<Mapping> onAir = new LinkedHashSet<>();
  private final Map<DeliveryId, List<Integer>> areas = new HashMap<>();

  Broadcast(Random random) {
    IDS.forEach(id -> moveAreas(id, random));
  }

  void moveAreas(DeliveryId id, Random random) {
    int first = 1 + random.nextInt(AREAS - 1);
    areas.put(id, List.of(first, first + 1));
  }

  boolean covers(DeliveryId id, RadioAccess access, Set<Integer> cell) {
    return id instanceof Tmgi == (access == RadioAccess.LTE)
        && areas.get(id).stream().anyMatch(cell::contains);
  }

  static String groupOf(String call) {
    return call.replace("call", "group");
  }

  static SessionMode modeOf(DeliveryId id) {
    return id.equals(IDS.get(2)) ? SessionMode.BROADCAST : SessionMode.MULTICAST;
  }

  /** A bearer that the handsets refuse with 415. */
  static UsageBody unsupported() {
    return MbmsUsage.announcing(
        Bearer.builder(Tmgi.of(9)).qci(UNSUPPORTED_QCI).serviceAreas(1).gpms(2).build());
  }

  UsageBody announcement(DeliveryId id, boolean wantsNotices) {
    List<ServiceArea> covered = areas.get(id).stream().map(ServiceArea::of).toList();
    if (id instanceof Tmgi tmgi) {
      return MbmsUsage.announcing(
          Bearer.builder(tmgi)
              .qci(65)
              .serviceAreas(covered)
              .gpms(2)
              .reportSuspension(wantsNotices)
              .build());
    }
    return MbsUsage.announcing(
        MbsSession.builder((MbsSessionId) id, modeOf(id))
            .groupId("1")
            .gpms(2)
            .serviceAreas(covered.stream().map(MbsServiceArea::of).toList())
            .fsaIds(modeOf(id) == SessionMode.BROADCAST ? List.of(FsaId.of(1)) : List.of())
            .reportSuspension(wantsNotices)
            .build());
  }
}
