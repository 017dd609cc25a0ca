package org.mcpttusage.sip.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.sip.procedure.Network.BEARER;
import static org.mcpttusage.sip.procedure.Network.CALL;
import static org.mcpttusage.sip.procedure.Network.SESSION;
import static org.mcpttusage.sip.procedure.Network.bearer;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.MbsAnnouncement;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.mbs.SessionMode;
import org.mcpttusage.sip.MediaPlan;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.UsageRequest;

/** What passes from a client's event to the server's outcome, and back. */
class BackToBackTest {
  private static final String GROUP = "sip:fire@mcptt.example.org";

  private final Network net = new Network(RadioAccess.LTE);
  private final UsageClient client = net.client;

  private List<ServerOutcome> deliver(List<UsageRequest> reports) {
    return reports.stream().map(report -> net.server.receive(report.asDelivered())).toList();
  }

  private List<String> suspensions(List<UsageRequest> reports) {
    return deliver(reports).stream()
        .flatMap(outcome -> outcome.suspensions().stream())
        .map(step -> step.stage() + " " + step.id() + step.otherIds())
        .toList();
  }

  private ServerOutcome report(UsageBody body) {
    return net.server.receive(
        UsageRequest.builder(body, Parties.of(Network.SERVER, Network.PUBLIC_ID, Network.MCPTT_ID))
            .allowed(Set.of(Code.LISTENING_SCOPE))
            .build()
            .asDelivered());
  }

  private void hear(UsageBody announcement, DeliveryId id) {
    client.enteredArea(Network.LTE_AREA);
    client.enteredArea(Network.NR_AREA);
    client.sessionStarted(CALL);
    deliver(client.switchedTo(id instanceof Tmgi ? RadioAccess.LTE : RadioAccess.NR));
    deliver(net.announce(announcement).reports());
    deliver(client.radioGood(id));
    deliver(client.groupMapped(id, CALL));
    assertThat(net.server.listeners(CALL)).containsExactly(net.user);
  }

  private void hearBearer() {
    hear(MbmsUsage.announcing(bearer(BEARER).build()), BEARER);
  }

  private void hearSession() {
    hear(MbsUsage.announcing(Network.session(SESSION, SessionMode.BROADCAST).build()), SESSION);
  }

  @Test
  void onlyIdsInForceHaveListeners() {
    hearBearer();
    List<UsageRequest> crossing = client.reportAfresh();
    net.user.cancel(BEARER);
    assertThat(net.server.listeners(CALL)).isEmpty();
    assertThat(net.user.statuses()).hasSize(2);
    assertThat(deliver(crossing))
        .allMatch(outcome -> outcome.began().isEmpty() && outcome.ignored().size() == 1);
    List<UsageRequest> again = net.announce(MbmsUsage.announcing(bearer(BEARER).build())).reports();
    assertThat(net.server.listeners(CALL)).as("until it says so again").isEmpty();
    deliver(again);
    assertThat(net.server.listeners(CALL.replace("@cf", "@CF"))).containsExactly(net.user);
  }

  @Test
  void aReportWithNoScopeEndsTheListeningButNotThatInTheOtherSystem() {
    hearSession();
    net.announce(MbmsUsage.announcing(bearer(BEARER).build()));
    report(
        MbmsUsage.reporting(
            ListeningReport.mbms(ListeningStatus.LISTENING, List.of(BEARER))
                .session(CALL)
                .generalPurpose(true)
                .build()));
    assertThat(
            report(
                    MbmsUsage.reporting(
                        ListeningReport.mbms(ListeningStatus.NOT_LISTENING, List.of(BEARER))
                            .build()))
                .ended())
        .hasSize(2);
    assertThat(net.user.statuses()).hasSize(2).allMatch(status -> status.id().equals(SESSION));
  }

  @Test
  void aRoamingClientReportsAnAlternativeTmgi() {
    hear(
        MbsUsage.announcing(
            MbsAnnouncement.of(bearer(BEARER).build()).withAlternativeTmgis(List.of(Tmgi.of(9)))),
        Tmgi.of(9));
    deliver(net.cancel(BEARER).reports());
    assertThat(net.user.statuses()).isEmpty();
  }

  @Test
  void clause1423Note4ASuspensionThatOccurredIsNoRevokedOne() {
    hearBearer();
    assertThat(suspensions(client.suspensionNoticed(BEARER, List.of(Tmgi.of(2)))))
        .containsExactly("EXPECTED 000001[000002]");
    assertThat(suspensions(client.suspensionRevoked(BEARER))).containsExactly("REVOKED 000001[]");
    deliver(client.suspensionNoticed(BEARER, List.of()));
    assertThat(suspensions(client.radioBad(BEARER))).containsExactly("OCCURRED 000001[]");
  }

  @Test
  void aNoticeEndsWhenAnUpdateSwitchesReportsOff() {
    hearBearer();
    deliver(client.suspensionNoticed(BEARER, List.of()));
    List<UsageRequest> reports =
        net.announce(MbmsUsage.announcing(bearer(BEARER).reportSuspension(false).build()))
            .reports();
    assertThat(net.user.statuses()).hasSize(2).isEqualTo(client.reported());
    assertThat(deliver(reports).get(0).ended()).hasToString("[suspending 000001]");
  }

  @Test
  void receptionQualityAndUnicastStatusReachTheHost() {
    hearBearer();
    assertThat(deliver(client.receptionQuality(BEARER, 2)))
        .singleElement()
        .satisfies(
            outcome ->
                assertThat(outcome.listeningReports().get(0).receptionQuality()).hasValue(2));
    assertThat(client.receptionQuality(BEARER, 2)).isEmpty();
    hearSession();
    assertThat(deliver(client.unicastStatus(CALL, ListeningStatus.LISTENING)))
        .singleElement()
        .satisfies(
            outcome ->
                assertThat(outcome.listeningReports().get(0).unicastStatus())
                    .contains(ListeningStatus.LISTENING));
  }

  @Test
  void ts23289Clause73212ADeannouncementIsAcknowledged() {
    hearSession();
    List<UsageRequest> reports =
        client.receive(net.user.deannounce(SESSION).asDelivered()).reports();
    assertThat(suspensions(client.reportsFailed(reports))).containsExactly("ACKNOWLEDGED 0000AA[]");
    assertThat(net.user.statuses()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void clause1434EachGroupHasItsExplicitKeyOrTheDefault(BodyType type) {
    byte[] standard = {1, 0, -1};
    byte[] own = {2};
    client.receive(net.user.explicitMusik(type, List.of(GROUP), own).asDelivered());
    assertThat(client.musikOf("sip:other@mcptt.example.org")).isEmpty();
    client.receive(net.user.defaultMusik(type, List.of(), standard).asDelivered());
    assertThat(client.musikOf("sip:other@mcptt.example.org")).contains(standard);
    assertThat(UsageClient.restore(client.snapshot()).musikOf(GROUP)).contains(own);
    client.receive(net.user.explicitMusik(type, List.of(GROUP), null).asDelivered());
    assertThat(client.musikOf(GROUP)).isEmpty();
    client.receive(net.user.defaultMusik(type, List.of(GROUP), standard).asDelivered());
    assertThat(client.musikOf(GROUP)).contains(standard);
  }

  @Test
  void theSdpVersionRisesWithEachChange() {
    MediaPlan evs = Network.MEDIA.withCodec("EVS/16000");
    assertThat(
            Stream.of(Network.MEDIA, Network.MEDIA, evs, evs, Network.MEDIA)
                .map(
                    plan ->
                        net.user
                            .announce(MbmsUsage.announcing(bearer(BEARER).build()), plan)
                            .sdp()
                            .orElseThrow()
                            .split(" ", -1)[2]))
        .containsExactly("1", "1", "2", "2", "3");
  }

  @Test
  void aSecondDeviceHasItsOwnState() {
    hearBearer();
    ServedUser tablet = net.server.serveClient("sip:tablet@ims.example.org", Network.MCPTT_ID);
    assertThat(net.server.clients(Network.MCPTT_ID)).containsExactly(net.user, tablet);
    assertThat(tablet.announcements()).isEmpty();
    assertThat(net.server.forgetClient(net.user)).hasSize(2);
    assertThat(net.server.listeners(CALL)).isEmpty();
    assertThat(deliver(client.reportAfresh()))
        .isNotEmpty()
        .allMatch(outcome -> outcome.verdict() == ServerOutcome.Verdict.UNKNOWN_USER);
  }

  @Test
  void everyStatusThatBeginsEndsThoughForgetRacesWithReceive() throws Exception {
    hearBearer();
    UsageMessage listens = client.reportAfresh().get(1).asDelivered();
    net.server.forget(Network.MCPTT_ID);
    AtomicBoolean done = new AtomicBoolean();
    CompletableFuture<Long> began =
        CompletableFuture.supplyAsync(
            () -> {
              long count = 0;
              while (!done.get()) {
                count += net.server.receive(listens).began().size();
              }
              return count;
            });
    long ended = 0;
    for (int i = 0; i < 2000; i++) {
      net.server
          .serve(Network.PUBLIC_ID, Network.MCPTT_ID)
          .announce(MbmsUsage.announcing(bearer(BEARER).build()), Network.MEDIA);
      ended += net.server.forget(Network.MCPTT_ID).size();
    }
    done.set(true);
    assertThat(began.get()).isEqualTo(ended);
    assertThat(net.server.listeners(CALL)).isEmpty();
  }

  @Test
  void anAcknowledgementThatCrossesANewAnnouncementIsNoNotice() {
    hearSession();
    List<UsageRequest> reports =
        client.receive(net.user.deannounce(SESSION).asDelivered()).reports();
    net.announce(MbsUsage.announcing(Network.session(SESSION, SessionMode.BROADCAST).build()));
    assertThat(suspensions(reports)).containsExactly("ACKNOWLEDGED 0000AA[]");
    deliver(client.radioGood(SESSION));
    assertThat(suspensions(client.suspensionNoticed(SESSION, List.of())))
        .containsExactly("EXPECTED 0000AA[]");
  }

  @Test
  void aRevocationThatFailedAsItsBearerWasCancelledComesWhenTheBearerIsBack() {
    hearBearer();
    Tmgi other = Tmgi.of(2);
    hear(MbmsUsage.announcing(bearer(other).build()), other);
    deliver(client.suspensionNoticed(BEARER, List.of()));
    List<UsageRequest> lost = client.suspensionRevoked(BEARER);
    deliver(net.cancel(BEARER).reports());
    deliver(client.reportsFailed(lost));
    deliver(net.announce(MbmsUsage.announcing(bearer(BEARER).build())).reports());
    deliver(client.radioGood(BEARER));
    assertThat(net.user.statuses()).noneMatch(status -> status.kind() == Status.Kind.SUSPENDING);
  }
}
