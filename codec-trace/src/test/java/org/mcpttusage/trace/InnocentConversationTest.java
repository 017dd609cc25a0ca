package org.mcpttusage.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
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
import org.mcpttusage.sip.Envelope;
import org.mcpttusage.sip.MediaPlan;
import org.mcpttusage.sip.SipReader;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.procedure.Directory;
import org.mcpttusage.sip.procedure.RadioAccess;
import org.mcpttusage.sip.procedure.ServedUser;
import org.mcpttusage.sip.procedure.ServerOutcome;
import org.mcpttusage.sip.procedure.UsageClient;
import org.mcpttusage.sip.procedure.UsageServer;

/** The project's client against its server: no part of what they say may be blamed. */
class InnocentConversationTest {
  private static final String USER = "sip:unit7@ims.example.org";
  private static final String MCPTT_ID = "sip:unit7@mcptt.example.org";
  private static final MediaPlan MEDIA = MediaPlan.of("192.0.2.1", "232.1.1.1", 50010);
  private static final MbsServiceArea NR_AREA = MbsServiceArea.parse("01");
  private static final List<DeliveryId> IDS =
      List.of(
          Tmgi.of(1),
          Tmgi.of(2),
          MbsSessionId.parse("000003"),
          MbsSessionId.parse("C0000201E8010101"));

  /** These two hold that the trace has every live announcement from the user's first on. */
  private static final List<String> NEED_THE_START = List.of("unannounced-id", "report-missing");

  private Script script;
  private ServedUser user;
  private UsageClient client;

  @Property(seed = "13", tries = 60)
  void noCutOrLostDirectionMakesAFinding(@ForAll long seed) {
    Random random = new Random(seed);
    List<Script.Sent> all = converse(random, IDS);
    assertThat(findings(all)).isEmpty();
    assertThat(findings(all.subList(0, random.nextInt(all.size())))).isEmpty();
    for (int port : List.of(Script.SERVER, Script.CLIENT)) {
      assertThat(findings(all.stream().filter(sent -> sent.from() != port).toList())).isEmpty();
    }
    assertThat(findings(all.subList(random.nextInt(all.size()), all.size())))
        .allMatch(finding -> NEED_THE_START.contains(finding.split("@", -1)[0]));
  }

  @Property(seed = "14", tries = 100)
  void onOneIdALateStartMakesNoneEither(@ForAll long seed) {
    Random random = new Random(seed);
    List<Script.Sent> all = converse(random, List.of(IDS.get(random.nextInt(IDS.size()))));
    for (int i = 0; i < 4; i++) {
      int from = random.nextInt(all.size());
      assertThat(findings(all.subList(from, from + random.nextInt(all.size() - from + 1))))
          .isEmpty();
    }
  }

  private static List<String> findings(List<Script.Sent> datagrams) {
    return Script.findings(Stories.read(Script.capture(datagrams)));
  }

  private List<Script.Sent> converse(Random random, List<DeliveryId> ids) {
    script = new Script();
    Directory everyone =
        new Directory() {
          @Override
          public boolean serves(String publicIdentity) {
            return true;
          }

          @Override
          public boolean isBound(String publicIdentity, String mcpttId) {
            return true;
          }
        };
    UsageServer server = UsageServer.of("sip:mbms@pf.example.org", everyone);
    user = server.serve(USER, MCPTT_ID);
    client =
        UsageClient.of(
            USER, MCPTT_ID, ids.get(0) instanceof Tmgi ? RadioAccess.LTE : RadioAccess.NR);
    client.enteredArea(ServiceArea.of(1));
    client.enteredArea(NR_AREA);
    client.sessionStarted("sip:call0@cf.example.org");
    for (int step = 0; step < 60; step++) {
      for (UsageRequest report : event(random, ids.get(random.nextInt(ids.size())))) {
        assertThat(server.receive(send(report)).verdict())
            .isEqualTo(ServerOutcome.Verdict.ACCEPTED);
      }
      script.goOn(random.nextInt(4) == 0 ? 40 : 1);
    }
    return script.sent;
  }

  private List<UsageRequest> event(Random random, DeliveryId id) {
    String call = "sip:call" + random.nextInt(2) + "@cf.example.org";
    return switch (random.nextInt(20)) {
      case 0, 1, 2, 3 ->
          client
              .receive(send(user.announce(announcement(id, random.nextInt(4) > 0), MEDIA)))
              .reports();
      case 4 ->
          user.announcements().stream().anyMatch(stored -> stored.delivery().id().equals(id))
              ? client.receive(send(user.cancel(id))).reports()
              : List.of();
      case 5, 6, 7, 8 -> client.radioGood(id);
      case 9 -> client.radioBad(id);
      case 10 -> client.sessionStarted(call);
      case 11 -> random.nextBoolean() ? client.sessionEnded(call) : client.groupUnmapped(id, call);
      case 12, 13, 14 -> client.groupMapped(id, call);
      case 15, 16 -> client.suspensionNoticed(id, List.of());
      case 17, 18 -> client.suspensionRevoked(id);
      default -> client.switchedTo(RadioAccess.values()[random.nextInt(2)]);
    };
  }

  private static UsageBody announcement(DeliveryId id, boolean reports) {
    if (id instanceof Tmgi tmgi) {
      return MbmsUsage.announcing(
          Bearer.builder(tmgi).qci(65).serviceAreas(1).gpms(2).reportSuspension(reports).build());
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

  /** Captured as sent, and delivered as the IMS core would. */
  private UsageMessage send(UsageRequest request) {
    String text = new String(request.toBytes(Envelope.of("UDP", "192.0.2.1")), UTF_8);
    script.say(text);
    return SipReader.standard().read(text.replace("P-Preferred-", "P-Asserted-").getBytes(UTF_8));
  }
}
