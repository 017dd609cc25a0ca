package org.mcpttusage.sip.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.mbs.SessionMode;
import org.mcpttusage.sip.MediaPlan;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.procedure.PacketOutcome.Action;
import org.mcpttusage.subchannel.Subchannel;
import org.mcpttusage.subchannel.SubchannelCodec;
import org.mcpttusage.subchannel.SubchannelMessage;

/** The packets of MCVideo's and MCData's calls, from the server to the client. */
class TwinProceduresTest {
  private static final Parties PARTIES =
      Parties.of("sip:pf@example.org", "sip:u@example.org", "sip:id@example.org");
  private static final Tmgi TMGI = Tmgi.of(1);
  private static final MediaPlan PLAN =
      MediaPlan.of("192.0.2.1", "232.1.1.1", 50010).carriedBy(TMGI);
  private static final String GROUP = "sip:fire@example.org";
  private static final String ADDRESS = "232.1.1.9";

  private static UsageRequest announce(Service service, MediaPlan plan) {
    MbmsUsage body = MbmsUsage.announcing(Bearer.builder(TMGI).qci(65).serviceAreas(0).build());
    return UsageRequest.builder(body.withService(service), PARTIES).media(plan).build();
  }

  private static CallPackets.Builder call(UsageRequest announcement) {
    return CallPackets.builder(announcement, GROUP, 7);
  }

  private static PacketOutcome receive(UsageClient client, SubchannelMessage message) {
    return client.receivePacket(TMGI, SubchannelCodec.standard().encode(message)).get(0);
  }

  @ParameterizedTest
  @EnumSource
  void eachServicesClientFollowsOnlyItsOwnPackets(Service service) {
    UsageClient client =
        UsageClient.of(
            service, PARTIES.user(), PARTIES.mcpttId(), RadioAccess.LTE, Limits.standard());
    client.receive(announce(service, PLAN).asDelivered());
    client.sessionStarted("sip:call@example.org", GROUP);

    for (Service sender : Service.values()) {
      CallPackets call = call(announce(sender, PLAN)).on(TMGI, ADDRESS, 20020);
      List<PacketOutcome> outcomes =
          List.of(
              receive(client, call.map()),
              receive(client, call.paging()),
              receive(client, call.unmap()));

      assertThat(outcomes)
          .map(outcome -> outcome.action() + " " + outcome.reports().size())
          .isEqualTo(
              sender == service
                  ? List.of("LISTEN 1", "EXPECT_UNICAST 0", "STOP_LISTENING 1")
                  : List.of("NONE 0", "NONE 0", "NONE 0"));
    }
    SubchannelMessage map = call(announce(service, PLAN)).on(TMGI, ADDRESS, 20020).map();
    assertThat(
            receive(
                    client,
                    map.toBuilder().subchannel(Subchannel.of(service, 9, ADDRESS, 9)).build())
                .action())
        .isEqualTo(Action.NONE);
  }

  @Test
  void aVideoCallHasAPortForEachLine() {
    UsageRequest plain = announce(Service.MCVIDEO, PLAN.withSeparateFloorControl(true));
    String sdp =
        plain
                .sdp()
                .orElseThrow()
                .replace(
                    "m=video",
                    "a=FEC-declaration:0 encoding-id=1\r\na=FEC-OTI-extension:0 AA==\r\nm=video")
                .replace("m=audio", "a=FEC:0\r\nm=audio")
            + "m=application 9 UDP/MBMS-REPAIR *\r\nc=IN IP4 0.0.0.0\r\na=FEC:0\r\n";
    UsageRequest withFec = UsageRequest.builder(plain.usage(), PARTIES).sdp(sdp).build();

    assertThat(withFec.asDelivered().findings()).isEmpty();
    assertThat(
            call(withFec)
                .audioPort(2)
                .floorPort(3)
                .fecPort(5)
                .on(TMGI, ADDRESS, 1)
                .map()
                .subchannel())
        .contains(
            Subchannel.of(Service.MCVIDEO, 1, ADDRESS, 1)
                .withAudio(2, 2)
                .withFloor(3, 3)
                .withFec(5, 5));
    assertThatThrownBy(() -> call(withFec).floorPort(3).on(TMGI, ADDRESS, 1))
        .hasMessageContaining("needs a port");
    assertThatThrownBy(() -> call(plain).floorPort(3).fecPort(5).on(TMGI, ADDRESS, 1))
        .hasMessageContaining("takes no port");
  }

  @Test
  void whatAServiceHasNoCodingForIsRefused() {
    MbsSessionId id = MbsSessionId.of(TMGI);
    MbsUsage session =
        MbsUsage.announcing(
            MbsSession.builder(id, SessionMode.MULTICAST)
                .serviceAreas(List.of(MbsServiceArea.parse("01")))
                .build());
    UsageRequest onMbs =
        UsageRequest.builder(session.withService(Service.MCDATA), PARTIES).media(PLAN).build();
    UsageRequest data = announce(Service.MCDATA, PLAN);

    for (CallPackets.Builder call :
        List.of(
            call(data).floorPort(3),
            call(data).audioLine(1),
            call(data).mediaLine(2),
            call(announce(Service.MCPTT, PLAN)).audioPort(2))) {
      assertThatThrownBy(() -> call.on(TMGI, ADDRESS, 1)).isInstanceOf(RefusedException.class);
    }
    assertThatThrownBy(() -> call(onMbs).on(id, ADDRESS, 1)).hasMessageContaining("no coding");
  }
}
