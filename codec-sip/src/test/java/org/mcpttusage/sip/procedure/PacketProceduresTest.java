package org.mcpttusage.sip.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.Plmn;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.MbsAnnouncement;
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
import org.mcpttusage.subchannel.UnknownField;

class PacketProceduresTest {
  private static final Parties PARTIES =
      Parties.of("sip:pf@example.org", "sip:u@example.org", "sip:id@example.org");
  private static final MediaPlan PLAN = MediaPlan.of("192.0.2.1", "232.1.1.1", 50010);
  private static final String GROUP = "sip:fire@example.org";
  private static final String CALL = "sip:call@example.org";
  private static final Tmgi FIRST = Tmgi.of(1);
  private static final Tmgi SECOND = Tmgi.of(2);

  private final UsageRequest announcement = announce(FIRST, 2, PLAN);
  private final CallPackets call =
      CallPackets.builder(announcement, GROUP, 7).on(FIRST, "232.1.1.9", 50020);
  private UsageClient client = UsageClient.of(PARTIES.user(), PARTIES.mcpttId(), RadioAccess.LTE);

  private static UsageRequest announce(Tmgi id, Integer gpms, MediaPlan plan) {
    return UsageRequest.builder(
            MbmsUsage.announcing(Bearer.builder(id).qci(65).serviceAreas(0).gpms(gpms).build()),
            PARTIES)
        .media(plan)
        .build();
  }

  private PacketOutcome receive(DeliveryId carrier, SubchannelMessage message) {
    return client.receivePacket(carrier, SubchannelCodec.standard().encode(message)).get(0);
  }

  @BeforeEach
  void joinTheCall() {
    client.receive(announcement.asDelivered());
    client.sessionStarted(CALL, "sip:fire@EXAMPLE.org");
  }

  @Test
  void mapAndUnmapAreReportedOnceAndTheGroupOutlivesARestore() {
    client = UsageClient.restore(client.snapshot());

    PacketOutcome mapped = receive(FIRST, call.map());

    assertThat(mapped.subchannel()).contains(Subchannel.of(1, "232.1.1.9", 50020));
    assertThat(mapped.sessions()).containsExactly(CALL);
    assertThat(mapped.reports())
        .singleElement()
        .extracting(report -> report.usage().listeningReports().get(0).sessions())
        .isEqualTo(List.of(CALL));
    assertThat(receive(FIRST, call.map()).reports()).isEmpty();
    PacketOutcome unmapped = receive(FIRST, call.unmap());
    assertThat(unmapped.action()).isEqualTo(Action.STOP_LISTENING);
    assertThat(unmapped.reports()).hasSize(1);
    assertThat(client.reported()).isEmpty();
    assertThat(receive(FIRST, call.unmap()).action()).isEqualTo(Action.NONE);
  }

  @Test
  void aCallOnTwoBearersIsHeardOnEachUntilItsOwnUnmap() {
    SubchannelMessage onSecond = call.map().toBuilder().id(SECOND).build();
    client.receive(announce(SECOND, null, PLAN).asDelivered());
    receive(FIRST, call.map());
    assertThat(receive(FIRST, onSecond).ignoredBecause().orElseThrow()).contains("radio");
    client.radioGood(SECOND);
    assertThat(receive(FIRST, onSecond).reports()).hasSize(1);
    assertThat(receive(FIRST, call.map()).reports()).isEmpty();
    assertThat(receive(Tmgi.of(3), call.unmap()).action()).isEqualTo(Action.NONE);
    receive(FIRST, call.unmap());
    assertThat(receive(FIRST, call.unmap()).action()).isEqualTo(Action.NONE);
    assertThat(client.reported()).extracting(Status::id).containsExactly(SECOND);
  }

  @Test
  void aTmgiMayHaveItsPlmnInThePacketAlone() {
    receive(FIRST, call.map().toBuilder().id(Tmgi.of(1, Plmn.of("001", "01"))).build());
    assertThat(client.reported()).extracting(Status::id).containsExactly(FIRST);
  }

  private static UsageRequest announceWith(
      Tmgi id, UnaryOperator<String> change, UsageRequest like) {
    return UsageRequest.builder(
            MbmsUsage.announcing(Bearer.builder(id).qci(65).serviceAreas(0).build()), PARTIES)
        .sdp(change.apply(like.sdp().orElseThrow()))
        .build();
  }

  @Test
  void aLaterSdpReplacesTheEarlierOneForItsSubchannel() {
    String audio = "m=audio 9 RTP/AVP 98\r\nc=IN IP4 0.0.0.0\r\na=rtcp-mux\r\na=rtcp:9\r\n";
    UsageRequest elsewhere =
        announceWith(SECOND, sdp -> sdp.replace("50010", "50011") + audio, announcement);
    UsageRequest later = announceWith(SECOND, sdp -> sdp + audio, announcement);
    SubchannelMessage map =
        CallPackets.builder(later, GROUP, 7).audioLine(3).on(FIRST, "232.1.1.9", 50020).map();

    client.receive(elsewhere.asDelivered());
    assertThat(receive(FIRST, map).ignoredBecause().orElseThrow()).contains("line 3");
    client.receive(later.asDelivered());
    client.receive(
        UsageRequest.builder(
                MbmsUsage.announcing(Bearer.builder(SECOND).buildCancellation()), PARTIES)
            .build()
            .asDelivered());
    client = UsageClient.restore(client.snapshot());

    assertThat(receive(FIRST, map).action()).isEqualTo(Action.LISTEN);
    assertThat(client.announcements())
        .singleElement()
        .extracting(StoredAnnouncement::sdp)
        .isEqualTo(later.sdp());
  }

  @Test
  void theStoredGpmsFollowsItsLineInALaterSdp() {
    client.receive(announce(SECOND, 1, PLAN).asDelivered());

    assertThat(client.announcements().get(0).delivery().gpms()).hasValue(1);
    assertThat(client.announcements().get(0).isUsable()).isTrue();
    assertThat(receive(FIRST, call.map()).action())
        .as("line 1 is no longer audio")
        .isEqualTo(Action.NONE);
  }

  private SubchannelMessage bearerAnnouncement(Tmgi id, boolean monitoring) {
    return SubchannelMessage.builder(BodyType.MBMS, SubchannelMessage.Kind.ANNOUNCEMENT)
        .id(id)
        .monitoring(monitoring)
        .build();
  }

  /** Each report as its status, its id, and its sessions. */
  private static List<String> said(List<UsageRequest> reports) {
    return reports.stream()
        .map(report -> report.usage().listeningReports().get(0))
        .map(report -> report.status() + " " + report.ids() + report.sessions())
        .toList();
  }

  @Test
  void aBearerAnnouncementIsAcknowledged() {
    client.receive(announce(SECOND, null, PLAN).asDelivered());

    for (int repeat = 0; repeat < 2; repeat++) {
      PacketOutcome outcome = receive(FIRST, bearerAnnouncement(SECOND, true));
      assertThat(outcome.action()).isEqualTo(Action.MONITOR);
      assertThat(said(outcome.reports())).containsExactly("LISTENING [000002][]");
      client = UsageClient.restore(client.snapshot());
      assertThat(client.sessionStarted("sip:other@example.org"))
          .as("it is not taken back")
          .isEmpty();
    }
    for (int repeat = 0; repeat < 2; repeat++) {
      assertThat(said(receive(FIRST, bearerAnnouncement(SECOND, false)).reports()))
          .containsExactly("NOT_LISTENING [000002][]");
    }
    receive(FIRST, bearerAnnouncement(SECOND, true));
    assertThat(said(client.radioBad(SECOND))).containsExactly("NOT_LISTENING [000002][]");
  }

  @Test
  void anAcknowledgementOnAnUnannouncedBearerBeginsNothingAndEndsNoCall() {
    receive(FIRST, call.map());

    assertThat(said(receive(FIRST, bearerAnnouncement(SECOND, true)).reports()))
        .containsExactly("LISTENING [000002][]");
    assertThat(said(receive(FIRST, bearerAnnouncement(SECOND, false)).reports()))
        .containsExactly("LISTENING [000001][" + CALL + "]");
    assertThat(client.reported()).extracting(Status::id).containsExactly(FIRST);
    assertThat(receive(Tmgi.of(3), bearerAnnouncement(SECOND, true)).reports())
        .as("no server is known")
        .isEmpty();
  }

  @Test
  void unknownAndFaultyOptionalFieldsAreIgnored() {
    byte[] reservedState = SubchannelCodec.standard().encode(bearerAnnouncement(FIRST, false));
    reservedState[reservedState.length - 2] = 2;
    SubchannelMessage extended =
        call.map().toBuilder().unknownFields(List.of(UnknownField.of(99, new byte[3]))).build();

    PacketOutcome outcome = client.receivePacket(FIRST, reservedState).get(0);

    assertThat(outcome.action()).isEqualTo(Action.MONITOR);
    assertThat(outcome.reports()).hasSize(1);
    assertThat(receive(FIRST, extended).action()).isEqualTo(Action.LISTEN);
  }

  @Test
  void aStoredAnnouncementGivesTheSamePackets() {
    assertThat(
            CallPackets.builder(client.announcements().get(0), GROUP, 7)
                .on(FIRST, "232.1.1.9", 50020)
                .map())
        .isEqualTo(call.map());
  }

  @Test
  void pagingIsPassedOnWithOrWithoutASession() {
    receive(FIRST, call.map());

    assertThat(
            List.of(
                receive(FIRST, call.paging()),
                receive(FIRST, call.paging().toBuilder().group("sip:other@example.org").build())))
        .allMatch(
            outcome -> outcome.action() == Action.EXPECT_UNICAST && outcome.reports().isEmpty())
        .extracting(PacketOutcome::sessions)
        .containsExactly(List.of(CALL), List.of());
  }

  @Test
  void whatCannotBeHeardIsNotReported() {
    SubchannelMessage map = call.map();

    assertThat(
            List.of(
                receive(FIRST, map.toBuilder().group("sip:other@example.org").build()),
                receive(SECOND, map),
                receive(FIRST, map.toBuilder().id(SECOND).build()),
                receive(
                    FIRST, map.toBuilder().subchannel(Subchannel.of(2, "232.1.1.9", 9)).build()),
                client.receivePacket(FIRST, new byte[3]).get(0)))
        .allMatch(
            outcome ->
                outcome.action() == Action.NONE
                    && outcome.ignoredBecause().isPresent()
                    && outcome.subchannel().isEmpty());
    assertThat(client.reported()).isEmpty();
  }

  @Test
  void anMbsMapWithNoIdIsAboutTheSessionThatCarriesIt() {
    MbsSessionId id = MbsSessionId.of(FIRST);
    UsageRequest session =
        UsageRequest.builder(
                MbsUsage.announcing(
                    MbsSession.builder(id, SessionMode.MULTICAST)
                        .serviceAreas(List.of(MbsServiceArea.parse("01")))
                        .gpms(2)
                        .build()),
                PARTIES)
            .media(PLAN)
            .build();
    CallPackets packets = CallPackets.builder(session, GROUP, 7).on(id, "232.1.1.9", 50020);
    assertThatThrownBy(() -> CallPackets.builder(session, GROUP, 7).on(FIRST, "232.1.1.9", 50020))
        .hasMessageContaining("must be an MbsSessionId");
    client.receive(session.asDelivered());
    client.switchedTo(RadioAccess.NR);

    receive(id, packets.map().toBuilder().id(null).build());

    assertThat(client.reported())
        .extracting(Status::kind)
        .containsExactly(Status.Kind.JOINED, Status.Kind.LISTENING);
    assertThat(receive(id, packets.unmap()).reports()).hasSize(2);
  }

  @Test
  void theLineNumbersFollowTheSdpThatWasSent() {
    CallPackets.Builder separate =
        CallPackets.builder(announce(FIRST, 1, PLAN.withSeparateFloorControl(true)), GROUP, 7);

    assertThatThrownBy(() -> separate.on(FIRST, "232.1.1.9", 50020))
        .hasMessageContaining("needs a port");
    assertThat(separate.floorPort(50022).on(FIRST, "232.1.1.9", 50020).map().subchannel())
        .contains(Subchannel.of(2, "232.1.1.9", 50020).withFloor(3, 50022));
    assertThatThrownBy(() -> separate.audioLine(1).on(FIRST, "232.1.1.9", 50020))
        .hasMessageContaining("no audio line 1");
  }

  @Test
  void aSnapshotIsUnmodifiableAndIsRefusedPastTheLimits() {
    client.sessionStarted("sip:second@example.org");
    Snapshot snapshot = client.snapshot();
    assertThatThrownBy(((List<?>) snapshot.toMap().get("sessions"))::clear)
        .isInstanceOf(UnsupportedOperationException.class);
    assertThatThrownBy(
            () -> UsageClient.restore(snapshot, Limits.standard().with(Limit.USER_ENTRIES, 1)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("user-entries");
  }

  @Test
  void anAnnouncementOfBothSystemsGivesPacketsForEither() {
    MbsSessionId id = MbsSessionId.of(SECOND);
    MbsSession session =
        MbsSession.builder(id, SessionMode.MULTICAST)
            .serviceAreas(List.of(MbsServiceArea.parse("01")))
            .gpms(2)
            .build();
    Bearer bearer = Bearer.builder(FIRST).qci(65).serviceAreas(0).build();
    UsageRequest both =
        UsageRequest.builder(
                MbsUsage.announcing(MbsAnnouncement.of(session).withBearer(bearer)), PARTIES)
            .media(PLAN)
            .build();
    CallPackets.Builder packets = CallPackets.builder(both, GROUP, 7);

    assertThat(packets.on(FIRST, "232.1.1.9", 50020).map().system()).isEqualTo(BodyType.MBMS);
    assertThat(packets.on(id, "232.1.1.9", 50020).map().system()).isEqualTo(BodyType.MBS);
  }
}
