package org.mcpttusage.sip.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mcpttusage.sip.procedure.Network.BEARER;
import static org.mcpttusage.sip.procedure.Network.CALL;
import static org.mcpttusage.sip.procedure.Network.LTE_AREA;
import static org.mcpttusage.sip.procedure.Network.NR_AREA;
import static org.mcpttusage.sip.procedure.Network.SESSION;
import static org.mcpttusage.sip.procedure.Network.bearer;
import static org.mcpttusage.sip.procedure.Network.session;
import static org.mcpttusage.sip.procedure.Network.words;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.MbsAnnouncement;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.mbs.SessionMode;
import org.mcpttusage.sip.UsageRequest;

/**
 * A test for each numbered condition. The twins of 14B.3.3.1 run for a bearer and for a session.
 */
class UsageClientTest {
  private Network net;
  private UsageClient client;
  private DeliveryId id;

  private UsageBody announcement(Boolean reportSuspension) {
    return id instanceof Tmgi
        ? MbmsUsage.announcing(bearer(BEARER).reportSuspension(reportSuspension).build())
        : MbsUsage.announcing(
            session(SESSION, SessionMode.BROADCAST).reportSuspension(reportSuspension).build());
  }

  private void start(RadioAccess access) {
    net = new Network(access);
    client = net.client;
    id = access == RadioAccess.LTE ? BEARER : SESSION;
    client.enteredArea(LTE_AREA);
    client.enteredArea(NR_AREA);
    client.sessionStarted(CALL);
  }

  private void listen(RadioAccess access) {
    start(access);
    net.announce(announcement(null));
    client.radioGood(id);
  }

  private List<String> join(Boolean reportJoin) {
    start(RadioAccess.NR);
    net.announce(
        MbsUsage.announcing(
            session(SESSION, SessionMode.MULTICAST).reportJoin(reportJoin).build()));
    return words(client.radioGood(id));
  }

  @ParameterizedTest
  @EnumSource
  void clause14B32Step1StoresAndReplacesById(RadioAccess access) {
    start(access);
    assertThat(net.announce(announcement(true)).stored()).hasSize(1);
    net.announce(announcement(false));
    StoredAnnouncement stored = client.announcements().get(0);
    assertThat(client.announcements()).hasSize(1);
    assertThat(stored.delivery().reportSuspension()).contains(false);
    assertThat(stored.delivery().gpms()).hasValue(2);
    assertThat(stored.sdp().orElseThrow()).contains("232.1.1.1");
    assertThat(stored.server()).isEqualTo(Network.SERVER);
  }

  @ParameterizedTest
  @EnumSource
  void clause14B32Step2DiscardsWithItsSdp(RadioAccess access) {
    listen(access);
    assertThat(net.cancel(id).discarded())
        .extracting(stored -> (Object) stored.delivery().id())
        .containsExactly(id);
    assertThat(client.announcements()).isEmpty();
  }

  @Test
  void clause1432Condition1NeedsTheAssertedService() {
    start(RadioAccess.LTE);
    String wire = Network.wire(net.user.announce(announcement(null), Network.MEDIA));
    assertThat(
            client
                .receive(Network.read(wire.replace("P-Asserted-Service", "X")))
                .ignoredBecause()
                .orElseThrow())
        .contains("P-Asserted-Service");
    assertThat(
            client
                .receive(Network.read(wire.replace(">65<", ">6x<")))
                .ignoredBecause()
                .orElseThrow())
        .contains("unreadable");
    assertThat(client.announcements()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void clause14B331ListeningCondition1AMappedGroupOfOnesOwn(RadioAccess access) {
    listen(access);
    assertThat(client.groupMapped(id, "sip:others@cf")).isEmpty();
    assertThat(words(client.groupMapped(id, CALL))).containsExactly("listening " + id + " " + CALL);
    assertThat(client.groupMapped(id, CALL)).isEmpty();
    assertThat(words(client.groupUnmapped(id, CALL)))
        .containsExactly("not-listening " + id + " " + CALL);
  }

  @ParameterizedTest
  @EnumSource
  void clause14B331ListeningCondition2AnnouncedInTheAreaWithGoodRadio(RadioAccess access) {
    start(access);
    boolean lte = access == RadioAccess.LTE;
    assertThat(client.radioGood(id)).isEmpty();
    assertThat(words(net.announce(announcement(null)).reports()))
        .containsExactly("listening " + id);
    assertThat(words(lte ? client.leftArea(LTE_AREA) : client.leftArea(NR_AREA)))
        .containsExactly("not-listening " + id);
    assertThat(words(lte ? client.enteredArea(LTE_AREA) : client.enteredArea(NR_AREA)))
        .containsExactly("listening " + id);
    assertThat(client.radioGood(id)).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void clause14B331NotListeningCondition1CancelledInAConversation(RadioAccess access) {
    listen(access);
    client.groupMapped(id, CALL);
    assertThat(words(net.cancel(id).reports()))
        .containsExactly("not-listening " + id + " " + CALL, "not-listening " + id);
  }

  @ParameterizedTest
  @EnumSource
  void clause14B331NotListeningCondition2CancelledOutsideAConversation(RadioAccess access) {
    listen(access);
    assertThat(words(net.cancel(id).reports())).containsExactly("not-listening " + id);
    net.announce(announcement(null));
    assertThat(net.cancel(id).reports()).isEmpty();
  }

  @Test
  void clause14B331NotListeningCondition2cWaitsForAConversationElsewhere() {
    listen(RadioAccess.LTE);
    net.announce(MbmsUsage.announcing(bearer(Tmgi.of(2)).gpms(null).build()));
    client.groupMapped(Tmgi.of(2), CALL);
    assertThat(net.cancel(id).reports()).isEmpty();
    assertThat(words(client.sessionEnded(CALL)))
        .containsExactly("not-listening 000002 " + CALL, "not-listening 000001");
  }

  @ParameterizedTest
  @EnumSource
  void clause14B331NotListeningCondition3BadRadio(RadioAccess access) {
    listen(access);
    assertThat(words(client.radioBad(id))).containsExactly("not-listening " + id);
    assertThat(client.radioBad(id)).isEmpty();
  }

  @Test
  void clause14332Note2CallsThatStillHoldAreReportedAgain() {
    listen(RadioAccess.LTE);
    net.announce(MbmsUsage.announcing(bearer(Tmgi.of(2)).serviceAreas(0).build()));
    client.radioGood(Tmgi.of(2));
    client.groupMapped(Tmgi.of(2), CALL);
    assertThat(words(client.radioBad(id)))
        .containsExactly("not-listening 000001", "listening 000002 " + CALL);
  }

  @ParameterizedTest
  @CsvSource({"LTE,suspending", "NR,deleting"})
  void clause14B331DeletionAndRevocationConditions1And2(RadioAccess access, String word) {
    start(access);
    net.announce(announcement(null));
    assertThat(client.suspensionNoticed(id, List.of())).isEmpty();
    assertThat(client.suspensionRevoked(id)).isEmpty();
    client.radioGood(id);
    assertThat(words(client.suspensionNoticed(id, List.of()))).containsExactly(word + " " + id);
    assertThat(client.suspensionNoticed(id, List.of())).isEmpty();
    assertThat(words(client.suspensionRevoked(id))).containsExactly("not-" + word + " " + id);
  }

  @ParameterizedTest
  @EnumSource
  void clause14B331DeletionCondition2AndRevocationCondition3SwitchedOff(RadioAccess access) {
    listen(access);
    client.suspensionNoticed(id, List.of());
    net.announce(announcement(false));
    assertThat(client.suspensionRevoked(id)).isEmpty();
    client.radioBad(id);
    client.radioGood(id);
    assertThat(client.suspensionNoticed(id, List.of())).isEmpty();
  }

  @Test
  void clause14B351JoinCondition1AMappedGroup() {
    join(true);
    assertThat(words(client.groupMapped(id, CALL)))
        .containsExactly("ue-session-join 0000AA " + CALL, "listening 0000AA " + CALL);
    assertThat(client.groupMapped(id, CALL)).isEmpty();
  }

  @Test
  void clause14B351JoinCondition2BeforeListeningUnlessSwitchedOff() {
    assertThat(join(null)).containsExactly("ue-session-join 0000AA", "listening 0000AA");
    assertThat(join(false)).containsExactly("listening 0000AA");
  }

  @Test
  void clause14B351LeaveCondition1CancelledInAConversation() {
    join(true);
    client.groupMapped(id, CALL);
    assertThat(words(net.cancel(id).reports()))
        .endsWith("ue-session-leave 0000AA " + CALL, "ue-session-leave 0000AA");
  }

  @Test
  void clause14B351LeaveCondition2CancelledOutsideAConversation() {
    join(true);
    assertThat(words(net.cancel(id).reports()))
        .containsExactly("not-listening 0000AA", "ue-session-leave 0000AA");
  }

  @Test
  void clause14B351LeaveCondition3BadRadio() {
    join(true);
    assertThat(words(client.radioBad(id)))
        .containsExactly("not-listening 0000AA", "ue-session-leave 0000AA");
  }

  @Test
  void ts23289Clause7339ASwitchReportsOnTheOtherHalf() {
    start(RadioAccess.NR);
    client.radioGood(BEARER);
    client.radioGood(SESSION);
    assertThat(
            words(
                net.announce(
                        MbsUsage.announcing(
                            MbsAnnouncement.of(session(SESSION, SessionMode.BROADCAST).build())
                                .withBearer(bearer(BEARER).build())))
                    .reports()))
        .containsExactly("listening 0000AA");
    List<UsageRequest> toLte = client.switchedTo(RadioAccess.LTE);
    assertThat(words(toLte)).containsExactly("not-listening 0000AA", "listening 000001");
    assertThat(toLte)
        .extracting(report -> report.usage().type())
        .containsExactly(BodyType.MBS, BodyType.MBMS);
    assertThat(words(client.switchedTo(RadioAccess.NR)))
        .as("the old radio state is stale")
        .containsExactly("not-listening 000001");
    assertThat(words(client.radioGood(SESSION))).containsExactly("listening 0000AA");
  }

  @Test
  void itsStateIsBounded() {
    UsageClient small =
        UsageClient.of(
            Network.PUBLIC_ID,
            Network.MCPTT_ID,
            RadioAccess.LTE,
            Limits.standard().with(Limit.USER_ENTRIES, 1));
    small.enteredArea(LTE_AREA);
    assertThatThrownBy(() -> small.enteredArea(NR_AREA)).hasMessageContaining("user-entries");
    MbmsUsage two =
        MbmsUsage.builder()
            .announcements(List.of(bearer(BEARER).build(), bearer(Tmgi.of(2)).build()))
            .build();
    assertThat(
            small
                .receive(
                    Network.read(
                        Network.wire(
                            new Network(RadioAccess.LTE).user.announce(two, Network.MEDIA))))
                .ignoredBecause()
                .orElseThrow())
        .contains("limit");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sip:u@mcptt.example.org>sip:other@mcptt.example.org",
        "application/sdp>text/plain",
        "232.1.1.1>0.0.0.0",
        "m=audio>m=video"
      })
  void nothingIsReportedOnAnothersAnnouncementOrWithoutAUsableSdp(String change) {
    start(RadioAccess.LTE);
    client.radioGood(id);
    String[] texts = change.split(">", -1);
    String wire =
        Network.wire(net.user.announce(announcement(null), Network.MEDIA))
            .replaceFirst("Content-Length.*\r\n", "");
    assertThat(client.receive(Network.read(wire.replace(texts[0], texts[1]))).reports()).isEmpty();
    assertThat(client.groupMapped(id, CALL)).isEmpty();
    assertThat(client.announcements())
        .noneMatch(StoredAnnouncement::isUsable)
        .hasSize(change.contains("other") ? 0 : 1);
  }

  @Test
  void aMoveBetweenTwoAreasOfABearerKeepsTheCall() {
    listen(RadioAccess.LTE);
    net.announce(MbmsUsage.announcing(bearer(BEARER).serviceAreas(1, 2).build()));
    client.groupMapped(id, CALL);
    ServiceArea second = ServiceArea.of(2);
    assertThat(client.changedArea(LTE_AREA, second)).isEmpty();
    assertThat(client.leftArea(second)).hasSize(2);

    assertThat(words(client.enteredArea(LTE_AREA)))
        .as("it was away")
        .containsExactly("listening 000001");
  }

  @Test
  void failedReportsAreReplacedByWhatIsStillTrue() {
    start(RadioAccess.LTE);
    net.announce(announcement(null));
    List<UsageRequest> failed = new ArrayList<>(client.radioGood(id));
    failed.addAll(client.groupMapped(id, CALL));
    assertThat(words(client.reportsFailed(failed))).isEqualTo(words(failed));
    failed.addAll(client.sessionEnded(CALL));
    assertThat(words(client.reportsFailed(failed)))
        .containsExactly("not-listening 000001 " + CALL, "listening 000001");
    assertThat(words(client.reportAfresh()))
        .containsExactly("not-listening 000001 " + CALL, "listening 000001");
  }

  @Test
  void aNewAnnouncementBringsBackTheReportOnACall() {
    listen(RadioAccess.LTE);
    client.groupMapped(id, CALL.replace("@cf", "@CF"));
    assertThat(words(net.announce(announcement(null)).reports()))
        .containsExactly("listening 000001", "listening 000001 " + CALL);
  }
}
