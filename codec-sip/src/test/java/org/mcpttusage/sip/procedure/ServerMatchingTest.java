package org.mcpttusage.sip.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.Plmn;
import org.mcpttusage.core.SuspensionReport;
import org.mcpttusage.core.SuspensionStatus;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.sip.MediaPlan;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.UsageRequest;

/** How the server ties reports and later SDPs to the announcements in force. */
class ServerMatchingTest {
  private static final Parties PARTIES =
      Parties.of("sip:pf@example.org", "sip:u@example.org", "sip:id@example.org");
  private static final MediaPlan PLAN = MediaPlan.of("192.0.2.1", "232.1.1.1", 50010);
  private static final String CALL = "sip:call@example.org";
  private static final Tmgi SHORT = Tmgi.of(1);
  private static final Tmgi HOME = Tmgi.of(1, Plmn.of("001", "01"));
  private static final Tmgi ABROAD = Tmgi.of(1, Plmn.of("310", "410"));

  private final UsageServer server =
      UsageServer.of(PARTIES.server(), Directory.of(Map.of(PARTIES.user(), PARTIES.mcpttId())));
  private final ServedUser user = server.serve(PARTIES.user(), PARTIES.mcpttId());

  private UsageRequest announce(Tmgi id, Integer gpms, MediaPlan plan) {
    return user.announce(
        MbmsUsage.announcing(Bearer.builder(id).qci(65).serviceAreas(0).gpms(gpms).build()), plan);
  }

  private ServerOutcome receive(MbmsUsage report) {
    return server.receive(UsageRequest.builder(report, PARTIES).build().asDelivered());
  }

  private ServerOutcome report(ListeningStatus status, Tmgi id) {
    return receive(
        MbmsUsage.reporting(
            ListeningReport.mbms(status, List.of(id)).sessions(List.of(CALL)).build()));
  }

  @Test
  void aReportWithoutThePlmnCountsForTheAnnouncedBearer() {
    announce(HOME, 2, PLAN);

    assertThat(report(ListeningStatus.LISTENING, ABROAD).began()).isEmpty();
    assertThat(report(ListeningStatus.LISTENING, SHORT).began())
        .map(Status::id)
        .containsExactly(HOME);
    assertThat(
            receive(
                    MbmsUsage.reporting(
                        SuspensionReport.of(SuspensionStatus.SUSPENDING, List.of(SHORT))))
                .suspensions())
        .map(Suspension::id)
        .containsExactly(HOME);
    user.cancel(HOME);
    report(ListeningStatus.NOT_LISTENING, SHORT);
    assertThat(user.statuses()).isEmpty();
  }

  @Test
  void aTmgiThatFitsTwoBearersBeginsNothingAndEndsBoth() {
    announce(HOME, 2, PLAN);
    announce(ABROAD, null, PLAN);

    assertThat(report(ListeningStatus.LISTENING, SHORT).ignored()).hasSize(1);
    report(ListeningStatus.LISTENING, HOME);
    report(ListeningStatus.LISTENING, ABROAD);
    assertThat(report(ListeningStatus.NOT_LISTENING, SHORT).ended()).hasSize(2);
  }

  @Test
  void aLaterSdpKeepsTheGeneralPurposeLineWhereItWasAndReplacesTheStoredOne() {
    announce(HOME, 1, PLAN);

    UsageRequest later = announce(Tmgi.of(2), null, PLAN.withCodec("EVS/16000"));

    assertThat(later.sdp().orElseThrow())
        .contains("EVS")
        .containsSubsequence("m=application", "m=audio");
    assertThat(user.restarted().announcements())
        .hasSize(2)
        .allMatch(again -> again.sdp().equals(later.sdp()));
  }
}
