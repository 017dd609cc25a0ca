package org.mcpttusage.sip.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mcpttusage.sip.procedure.Network.BEARER;
import static org.mcpttusage.sip.procedure.Network.CALL;
import static org.mcpttusage.sip.procedure.Network.bearer;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.sip.UsageRequest;

/** Ways in which the server could come to believe in a listener that is none. */
class PhantomListenerTest {
  private final Network net =
      new Network(RadioAccess.LTE, Limits.standard().with(Limit.USER_ENTRIES, 4));
  private final UsageClient client = net.client;

  private void deliver(List<UsageRequest> reports) {
    assertThat(reports)
        .allMatch(
            report ->
                net.server.receive(report.asDelivered()).verdict()
                    == ServerOutcome.Verdict.ACCEPTED);
  }

  @BeforeEach
  void listen() {
    net.announce(MbmsUsage.announcing(bearer(BEARER).serviceAreas(1, 2).build()));
    client.enteredArea(Network.LTE_AREA);
    client.sessionStarted(CALL);
    deliver(client.radioGood(BEARER));
    deliver(client.groupMapped(BEARER, CALL));
    assertThat(net.server.listeners(CALL)).hasSize(1);
  }

  @Test
  void aGapInCoverageEndsTheMappingAndNoneBeginsThere() {
    deliver(client.changedArea(ServiceArea.of(1), ServiceArea.of(3)));
    deliver(client.groupMapped(BEARER, CALL));
    deliver(client.changedArea(ServiceArea.of(3), ServiceArea.of(2)));
    assertThat(net.server.listeners(CALL)).isEmpty();
  }

  @Test
  void aCallDoesNotResumeAfterTimeInAnotherArea() {
    deliver(client.enteredArea(ServiceArea.of(9)));
    deliver(client.leftArea(ServiceArea.of(1)));
    deliver(client.changedArea(ServiceArea.of(9), ServiceArea.of(2)));
    assertThat(net.user.statuses()).hasToString("[general-purpose 000001]");
  }

  @Test
  void leavingTheLastAreaIsAGapInCoverage() {
    deliver(client.leftArea(ServiceArea.of(1)));
    deliver(client.enteredArea(ServiceArea.of(2)));
    assertThat(net.server.listeners(CALL)).isEmpty();
  }

  @Test
  void settingAllAreasKeepsACallOnlyWhileOneCoversTheClient() {
    assertThat(client.inAreas(List.of(ServiceArea.of(9), ServiceArea.of(2)))).isEmpty();
    assertThat(client.areas()).containsExactly(ServiceArea.of(9), ServiceArea.of(2));
    deliver(client.inAreas(List.of()));
    deliver(client.inAreas(List.of(ServiceArea.of(1))));
    assertThat(net.user.statuses()).hasToString("[general-purpose 000001]");
    assertThatThrownBy(() -> client.inAreas(List.of(BEARER)))
        .hasMessageContaining("found the Tmgi");
  }

  @Test
  void aCallHeardInNoKnownAreaEndsWhenTheAreaTurnsOutToBeAnother() {
    deliver(client.inAreas(List.of()));
    deliver(client.groupMapped(BEARER, CALL));
    deliver(client.enteredArea(ServiceArea.of(9)));
    assertThat(net.server.listeners(CALL)).isEmpty();
  }

  @Test
  void aResetClientKeepsItsAnnouncementsAndNoRadioState() {
    UsageClient restored = UsageClient.restore(client.snapshot());
    assertThat(restored.goodRadio()).containsExactly(BEARER);
    assertThat(restored.sessions()).containsExactly(CALL);
    deliver(restored.reset());
    assertThat(net.user.statuses()).isEmpty();
    assertThat(restored.announcements()).isEqualTo(client.announcements()).hasSize(1);
    assertThat(List.of(restored.areas(), restored.goodRadio(), restored.sessions()))
        .allMatch(List::isEmpty);
    assertThat(
            restored.receive(net.user.restarted().announcements().get(0).asDelivered()).reports())
        .isEmpty();
  }

  @Test
  void aCallThatLeavesItsBearerHasNoListenersEvenIfTheUnmapIsLost() {
    assertThat(net.server.callLeft(CALL, Tmgi.of(2))).isEmpty();
    assertThat(net.server.callLeft(CALL, BEARER)).containsExactly(net.user);
    assertThat(net.server.listeners(CALL)).isEmpty();
    assertThat(client.expireMaps()).isEmpty();
    assertThat(Network.words(client.expireMaps())).containsExactly("not-listening 000001 " + CALL);
    deliver(client.groupMapped(BEARER, CALL));
    assertThat(net.server.listeners(CALL)).hasSize(1);
  }

  @Test
  void aCallThatIsBackBeforeTheClientMissedItStaysOnUnicastUntilItsNextUnmap() {
    net.server.callLeft(CALL, BEARER);
    deliver(client.groupMapped(BEARER, CALL));
    assertThat(net.server.listeners(CALL)).isEmpty();
    deliver(client.groupUnmapped(BEARER, CALL));
    deliver(client.groupMapped(BEARER, CALL));
    assertThat(net.server.listeners(CALL)).hasSize(1);
  }

  @Test
  void aRepeatedMapKeepsACallFromExpiring() {
    for (int period = 0; period < 3; period++) {
      assertThat(client.expireMaps()).isEmpty();
      client.groupMapped(BEARER, CALL);
    }
  }

  @Test
  void aNoticeThatCrossesUpdatesWhichSwitchNoticesOffAndOnIsStillRevoked() {
    List<UsageRequest> delayed = new ArrayList<>(client.suspensionNoticed(BEARER, List.of()));
    delayed.addAll(
        net.announce(MbmsUsage.announcing(bearer(BEARER).reportSuspension(false).build()))
            .reports());
    delayed.addAll(client.suspensionRevoked(BEARER));
    UsageRequest on =
        net.user.announce(MbmsUsage.announcing(bearer(BEARER).build()), Network.MEDIA);
    delayed.addAll(UsageClient.restore(client.snapshot()).receive(on.asDelivered()).reports());
    deliver(delayed);
    assertThat(net.user.statuses())
        .hasSize(2)
        .noneMatch(status -> status.kind() == Status.Kind.SUSPENDING);
  }

  @Test
  void nothingChangesAForgottenClient() {
    assertThat(net.server.forget(Network.MCPTT_ID)).hasSize(2);
    Snapshot forgotten = net.user.snapshot();
    assertThat(net.user.restarted().ended()).isEmpty();
    net.user.useDialect(Dialect.EARLY);
    assertThat(net.user.cancel(BEARER).usage().deliveries()).allMatch(Delivery::isCancellation);
    assertThatThrownBy(() -> net.announce(MbmsUsage.announcing(bearer(Tmgi.of(2)).build())))
        .hasMessageContaining("has been forgotten");
    assertThat(net.user.snapshot()).isEqualTo(forgotten);
    net.server.restore(forgotten);
    assertThat(net.server.listeners(CALL)).hasSize(1);
  }

  @Test
  void aSessionEndsUnderAnEquivalentUri() {
    deliver(client.sessionEnded(CALL + ";x=1"));
    assertThat(net.server.listeners(CALL)).isEmpty();
  }

  @Test
  void reportingAfreshEndsACallWhoseEndIsLongForgotten() {
    client.sessionEnded(CALL);
    for (int i = 0; i < ClientReporter.MOST_ENDED; i++) {
      client.sessionStarted(CALL + i);
      deliver(client.groupMapped(BEARER, CALL + i));
      deliver(client.sessionEnded(CALL + i));
    }
    deliver(UsageClient.restore(client.snapshot()).reportAfresh());
    assertThat(net.user.statuses()).hasToString("[general-purpose 000001]");
  }

  @Test
  void cancellationsDuringACallDoNotPileUp() {
    for (int i = 2; i < 20; i++) {
      net.announce(MbmsUsage.announcing(bearer(Tmgi.of(i)).build()));
      deliver(client.radioGood(Tmgi.of(i)));
      net.cancel(Tmgi.of(i));
    }
    assertThat(client.reported()).hasSizeLessThanOrEqualTo(4);
  }

  @Test
  void aRestartEndsItsStatusesWhateverTheDialectHasBecome() {
    net.announce(MbmsUsage.announcing(bearer(Tmgi.of(2)).qci(null).build()));
    net.user.useDialect(Dialect.EARLY);
    assertThat(net.user.restarted().announcements()).hasSize(2);
    assertThat(net.server.listeners(CALL)).isEmpty();
  }

  @Test
  void idsThatDifferInAParameterAreTwoUsers() {
    ServedUser first = net.server.serve("sip:b@ims.example.org", "sip:v@example.org;d=1");
    assertThat(net.server.serve("sip:c@ims.example.org", "sip:v@example.org;d=2"))
        .isNotSameAs(first);
    net.server.forget("sip:v@example.org;d=2");
    assertThat(net.server.user("sip:v@EXAMPLE.org;d=1")).containsSame(first);
  }
}
