package org.mcpttusage.sip.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mcpttusage.sip.procedure.Network.BEARER;
import static org.mcpttusage.sip.procedure.Network.CALL;
import static org.mcpttusage.sip.procedure.Network.MCPTT_ID;
import static org.mcpttusage.sip.procedure.Network.MEDIA;
import static org.mcpttusage.sip.procedure.Network.PUBLIC_ID;
import static org.mcpttusage.sip.procedure.Network.SESSION;
import static org.mcpttusage.sip.procedure.Network.bearer;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.SuspensionReport;
import org.mcpttusage.core.SuspensionStatus;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.JoinReport;
import org.mcpttusage.mbs.JoinStatus;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.mbs.SessionMode;
import org.mcpttusage.sip.MediaPlan;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.procedure.ServerOutcome.Verdict;

class UsageServerTest {
  private static final MbmsUsage LISTENS =
      MbmsUsage.reporting(
          ListeningReport.mbms(ListeningStatus.LISTENING, List.of(BEARER))
              .session(CALL)
              .generalPurpose(true)
              .build());
  private static final ListeningReport<Tmgi> LEAVES_OTHER =
      ListeningReport.mbms(ListeningStatus.NOT_LISTENING, List.of(Tmgi.of(2)))
          .generalPurpose(false)
          .build();

  private final Network net =
      new Network(RadioAccess.LTE, Limits.standard().with(Limit.USER_ENTRIES, 2));

  private void announceBoth() {
    net.announce(MbmsUsage.announcing(bearer(BEARER).build()));
    net.announce(MbsUsage.announcing(Network.session(SESSION, SessionMode.MULTICAST).build()));
  }

  private ServerOutcome receive(UsageBody body, String publicId, String mcpttId) {
    Parties parties =
        body.deliveries().isEmpty()
            ? Parties.of(Network.SERVER, publicId, mcpttId)
            : Parties.of(publicId, Network.SERVER, mcpttId);
    return net.server.receive(
        Network.read(Network.wire(UsageRequest.builder(body, parties).build())));
  }

  private ServerOutcome receive(UsageBody body) {
    return receive(body, PUBLIC_ID, MCPTT_ID);
  }

  private void assertRefused(ServerOutcome outcome, Verdict verdict, int code) {
    assertThat(outcome.verdict()).isEqualTo(verdict);
    assertThat(verdict.responseCode()).isEqualTo(code);
    assertThat(net.user.statuses()).isEmpty();
  }

  @Test
  void clause14222AnnouncesToTheRegisteredIdentity() {
    UsageRequest request =
        net.user.announce(
            MbmsUsage.announcing(bearer(BEARER).gpms(null).build()), MEDIA.carriedBy(BEARER));
    assertThat(request.requestUri()).isEqualTo(PUBLIC_ID);
    assertThat(net.user.announcements().get(0).delivery().gpms()).hasValue(2);
  }

  @Test
  void clause14223AnUpdateKeepsFrequencyAndGpms() {
    net.announce(MbmsUsage.announcing(bearer(BEARER).build()));
    Bearer update = bearer(BEARER).qci(66).frequency(2).serviceAreas(5).build();
    net.announce(MbmsUsage.announcing(update));
    assertThatThrownBy(
            () -> net.announce(MbmsUsage.announcing(bearer(BEARER).frequency(1).build())))
        .hasMessageContaining("changes frequency from 2 to 1");
    assertThatThrownBy(
            () ->
                net.user.announce(
                    MbmsUsage.announcing(update), MediaPlan.of("192.0.2.1", "232.1.1.1", 50012)))
        .hasMessageContaining("changes the general purpose subchannel");
    assertThat(net.user.announcements())
        .extracting(StoredAnnouncement::delivery)
        .containsExactly(update);
  }

  @ParameterizedTest
  @EnumSource(names = {"CURRENT", "EARLY"})
  void clause14224ACancellationHasNoAreasGpmsOrSdp(Dialect dialect) {
    net.user.useDialect(dialect);
    net.announce(MbmsUsage.announcing(bearer(BEARER).build()));
    UsageRequest cancellation = net.user.cancel(BEARER);
    assertThat(Network.wire(cancellation)).doesNotContain("GPMS", "application/sdp");
    assertThat(
            Network.read(Network.wire(cancellation))
                .bodies()
                .get(0)
                .value()
                .orElseThrow()
                .deliveries()
                .get(0)
                .isCancellation())
        .isTrue();
    assertThatThrownBy(() -> net.user.cancel(BEARER)).hasMessageContaining("is not announced");
  }

  @Test
  void clause1424Condition1AnIdentityThatIsNotServed() {
    assertRefused(receive(LISTENS, "sip:u@elsewhere.example", MCPTT_ID), Verdict.FORBIDDEN, 403);
  }

  @Test
  void clause1424Condition2AnAnnouncementFromAClient() {
    assertRefused(
        receive(
            MbmsUsage.cancelling(BEARER).toBuilder()
                .listeningReports(LISTENS.listeningReports())
                .build()),
        Verdict.FORBIDDEN,
        403);
  }

  @Test
  void clause14B23Step1TheIdentityMustBeBound() {
    assertRefused(receive(LISTENS, "sip:other@ims.example.org", MCPTT_ID), Verdict.NOT_BOUND, 403);
  }

  @Test
  void anUnreadableOrOversizedReportChangesNothing() {
    announceBoth();
    assertRefused(
        net.server.receive(
            Network.read(
                Network.wire(
                        UsageRequest.builder(
                                LISTENS, Parties.of(Network.SERVER, PUBLIC_ID, MCPTT_ID))
                            .build())
                    .replace(">true<", ">TRUE<"))),
        Verdict.UNREADABLE,
        400);
    assertRefused(
        receive(
            LISTENS.toBuilder()
                .suspensionReport(SuspensionReport.of(SuspensionStatus.SUSPENDING, List.of(BEARER)))
                .build()),
        Verdict.OVER_LIMIT,
        413);
  }

  @Test
  void clause14332Note2LeavingAGeneralPurposeSubchannelEndsTheCalls() {
    announceBoth();
    assertThat(receive(LISTENS).began())
        .extracting(Status::toString)
        .containsExactly("listening 000001 " + CALL, "general-purpose 000001");
    assertThat(receive(LISTENS).began()).isEmpty();
    assertThat(net.server.usersWith(Status.Kind.LISTENING, BEARER)).containsExactly(MCPTT_ID);
    assertThat(receive(MbmsUsage.reporting(LEAVES_OTHER)).ended())
        .hasToString("[listening 000001 " + CALL + "]");
  }

  @Test
  void clause14332Note1ASwitchInOneBodyKeepsTheNewBearer() {
    announceBoth();
    assertThat(
            receive(
                    MbmsUsage.builder()
                        .listeningReports(List.of(LISTENS.listeningReports().get(0), LEAVES_OTHER))
                        .build())
                .began())
        .hasSize(2);
  }

  @Test
  void clause14B23Steps1aAnd1bDeletingAndNotDeleting() {
    announceBoth();
    receive(
        MbsUsage.reporting(
            ListeningReport.mbs(
                    ListeningStatus.LISTENING, ListeningStatus.NOT_LISTENING, List.of(SESSION))
                .generalPurpose(true)
                .build()));
    assertThat(
            receive(
                    MbsUsage.reporting(
                        SuspensionReport.of(SuspensionStatus.SUSPENDING, List.of(SESSION))))
                .began())
        .hasToString("[suspending 0000AA]");
    assertThat(
            receive(
                    MbsUsage.reporting(
                        SuspensionReport.of(SuspensionStatus.NOT_SUSPENDING, List.of(SESSION))))
                .ended())
        .hasToString("[suspending 0000AA]");
  }

  @Test
  void clause14B25Steps1aAnd1bJoinAndLeave() {
    announceBoth();
    assertThat(
            receive(
                    MbsUsage.reporting(
                        JoinReport.of(JoinStatus.JOIN, List.of(SESSION))
                            .withSessions(List.of(CALL))))
                .began())
        .hasToString("[joined 0000AA " + CALL + "]");
    assertThat(
            receive(MbsUsage.reporting(JoinReport.of(JoinStatus.LEAVE, List.of(SESSION)))).ended())
        .hasToString("[joined 0000AA " + CALL + "]");
  }

  @Test
  void aForgottenUserIsFreedAndNoMessageBringsItBack() {
    announceBoth();
    receive(LISTENS);
    assertThat(net.server.forget(MCPTT_ID)).hasSize(2);
    assertThat(receive(LISTENS).verdict()).isEqualTo(Verdict.UNKNOWN_USER);
    assertThat(net.server.user(MCPTT_ID)).isEmpty();
  }

  @Test
  void aCancellationForMcopRepeatsTheSdp() {
    net.user.useDialect(Dialect.MCOP);
    UsageRequest announcement =
        net.user.announce(MbmsUsage.announcing(bearer(BEARER).build()), MEDIA);
    assertThat(net.user.cancel(BEARER).sdp()).isPresent().isEqualTo(announcement.sdp());
  }

  @Test
  void clause1423Step1bNotListeningEndsTheNamedSession() {
    announceBoth();
    receive(LISTENS);
    assertThat(
            receive(
                    MbmsUsage.reporting(
                        ListeningReport.mbms(ListeningStatus.NOT_LISTENING, List.of(BEARER))
                            .session(CALL)
                            .build()))
                .ended())
        .hasToString("[listening 000001 " + CALL + "]");
  }

  @Test
  void clause1423SuspendingAndNotSuspending() {
    announceBoth();
    receive(
        MbmsUsage.reporting(
            ListeningReport.mbms(ListeningStatus.LISTENING, List.of(BEARER))
                .generalPurpose(true)
                .build()));
    assertThat(
            receive(
                    MbmsUsage.reporting(
                        SuspensionReport.of(SuspensionStatus.SUSPENDING, List.of(BEARER))))
                .began())
        .hasToString("[suspending 000001]");
    assertThat(
            receive(
                    MbmsUsage.reporting(
                        SuspensionReport.of(SuspensionStatus.NOT_SUSPENDING, List.of(BEARER))))
                .ended())
        .hasToString("[suspending 000001]");
  }
}
