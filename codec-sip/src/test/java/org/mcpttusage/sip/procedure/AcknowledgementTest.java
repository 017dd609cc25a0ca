package org.mcpttusage.sip.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.sip.procedure.Network.CALL;
import static org.mcpttusage.sip.procedure.Network.MEDIA;
import static org.mcpttusage.sip.procedure.Network.SESSION;
import static org.mcpttusage.sip.procedure.Network.session;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.mbs.SessionMode;
import org.mcpttusage.sip.UsageRequest;

/** The acknowledgement of a de-announcement has the form of a notice, and must never become one. */
class AcknowledgementTest {
  private static final MbsUsage ANNOUNCEMENT =
      MbsUsage.announcing(session(SESSION, SessionMode.BROADCAST).build());

  private final Network net = new Network(RadioAccess.NR);

  private UsageRequest deannounce() {
    net.announce(ANNOUNCEMENT);
    return net.client.receive(net.user.deannounce(SESSION).asDelivered()).reports().get(0);
  }

  private ServerOutcome deliver(UsageRequest report) {
    return net.server.receive(report.asDelivered());
  }

  @Test
  void oneThatIsSentAgainAfterANewAnnouncementBeginsNothing() {
    UsageRequest acknowledgement = deannounce();
    deliver(acknowledgement);
    net.user.announce(ANNOUNCEMENT, MEDIA);
    net.server.forget(Network.MCPTT_ID);
    ServedUser moved = net.server.restore(net.user.snapshot());
    assertThat(deliver(acknowledgement).suspensions()).isEmpty();
    assertThat(moved.statuses()).isEmpty();
  }

  @Test
  void oneThatComesAfterARestartIsStillKnown() {
    UsageRequest acknowledgement = deannounce();
    net.user.restarted();
    net.user.announce(ANNOUNCEMENT, MEDIA);
    assertThat(deliver(acknowledgement).suspensions())
        .extracting(Suspension::stage)
        .containsExactly(Suspension.Stage.ACKNOWLEDGED);
    assertThat(net.user.statuses()).isEmpty();
  }

  @Test
  void aListenersNoticeStillCountsAfterwards() {
    deliver(deannounce());
    net.announce(ANNOUNCEMENT);
    net.client.inAreas(List.of(Network.NR_AREA));
    net.client.radioGood(SESSION).forEach(this::deliver);
    net.client.suspensionNoticed(SESSION, List.of()).forEach(this::deliver);
    assertThat(net.user.statuses()).hasToString("[general-purpose 0000AA, suspending 0000AA]");
  }

  @Test
  void oneBehindADelayedListeningReportIsClearedEvenDuringACall() {
    MbsSessionId other = MbsSessionId.parse("0000BB");
    net.announce(MbsUsage.announcing(session(other, SessionMode.BROADCAST).build()));
    net.announce(ANNOUNCEMENT);
    net.client.inAreas(List.of(Network.NR_AREA));
    net.client.sessionStarted(CALL);
    List<UsageRequest> delayed = new ArrayList<>(net.client.groupMapped(other, CALL));
    delayed.addAll(net.client.radioGood(SESSION));
    delayed.addAll(net.client.receive(net.user.deannounce(SESSION).asDelivered()).reports());
    delayed.addAll(net.client.radioGood(SESSION));
    delayed.addAll(net.announce(ANNOUNCEMENT).reports());
    delayed.forEach(this::deliver);
    assertThat(net.user.statuses())
        .containsExactlyInAnyOrderElementsOf(net.client.reported())
        .hasSize(2);
  }
}
