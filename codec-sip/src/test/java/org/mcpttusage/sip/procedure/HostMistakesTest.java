package org.mcpttusage.sip.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mcpttusage.sip.procedure.Network.BEARER;
import static org.mcpttusage.sip.procedure.Network.CALL;
import static org.mcpttusage.sip.procedure.Network.MEDIA;
import static org.mcpttusage.sip.procedure.Network.SESSION;
import static org.mcpttusage.sip.procedure.Network.bearer;
import static org.mcpttusage.sip.procedure.Network.session;

import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.MbsAnnouncement;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.mbs.SessionMode;
import org.mcpttusage.sip.MediaPlan;
import org.mcpttusage.sip.UsageRequest;

/** A host's mistake, or a stranger's message, is refused with its cause. */
class HostMistakesTest {
  private static final MbmsUsage ANNOUNCEMENT =
      MbmsUsage.announcing(bearer(BEARER).gpms(null).build());

  private final Network net = new Network(RadioAccess.NR);

  @Test
  void aCarrierThatTheBodyLacksIsRefusedUnlessItIsInForce() {
    MediaPlan plan = MEDIA.carriedBy(Tmgi.of(2));
    assertThatThrownBy(() -> net.user.announce(ANNOUNCEMENT, plan))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("carried by [000002], but the body announces only [000001]");
    net.user.announce(MbmsUsage.announcing(bearer(Tmgi.of(2)).gpms(null).build()), plan);
    assertThat(net.user.announce(ANNOUNCEMENT, plan).usage().deliveries().get(0).gpms()).isEmpty();
  }

  @Test
  void theTmgiOfAnMbsSessionNamesItInEveryMethod() {
    Network net = new Network(RadioAccess.NR);
    Tmgi tmgi = Tmgi.parse(SESSION.toString());
    Consumer<List<UsageRequest>> deliver =
        reports -> reports.forEach(report -> net.server.receive(report.asDelivered()));
    net.client.radioGood(tmgi);
    net.client.inAreas(List.of(Network.NR_AREA));
    net.client.sessionStarted(CALL);
    deliver.accept(
        net.announce(MbsUsage.announcing(session(SESSION, SessionMode.BROADCAST).build()))
            .reports());
    deliver.accept(net.client.groupMapped(tmgi, CALL));
    deliver.accept(net.client.suspensionNoticed(tmgi, List.of(Tmgi.of(9))));
    assertThat(net.server.usersWith(Status.Kind.SUSPENDING, tmgi))
        .containsExactly(Network.MCPTT_ID);
    assertThat(net.server.callLeft(CALL, tmgi)).containsExactly(net.user);
    assertThat(net.client.suspensionRevoked(tmgi)).hasSize(1);
    assertThat(net.client.groupUnmapped(tmgi, CALL)).hasSize(1);
    assertThat(net.client.radioBad(tmgi)).hasSize(1);
    assertThat(net.user.cancel(tmgi).usage().deliveries().get(0).id()).isEqualTo(SESSION);
  }

  @Test
  void whereBothAreAnnouncedTheTypeChooses() {
    Tmgi tmgi = Tmgi.parse(SESSION.toString());
    net.announce(
        MbsUsage.announcing(
            MbsAnnouncement.of(session(SESSION, SessionMode.BROADCAST).build())
                .withBearer(bearer(tmgi).build())));
    net.client.radioGood(tmgi);
    assertThat(net.client.goodRadio()).containsExactly(tmgi);
    net.user.cancel(tmgi);
    assertThat(net.user.announcements())
        .map(stored -> stored.delivery().id())
        .containsExactly(SESSION);
  }

  @Test
  void aCallsAddressMustBeMulticast() {
    CallPackets.Builder call =
        CallPackets.builder(net.user.announce(ANNOUNCEMENT, MEDIA), "sip:g@example.org", 7);
    assertThatThrownBy(() -> call.on(BEARER, "192.0.2.9", 50020))
        .hasMessageContaining("multicast address");
    assertThat(call.on(BEARER, "ff3e::9", 50020)).isEqualTo(call.on(BEARER, "ff3e::9", 50020));
  }

  @Test
  void aRestrictedClientObeysOnlyItsServerEvenAfterARestore() {
    net.client.acceptOnlyFrom(List.of("sip:mbms@PF.example.org"));
    UsageClient client = UsageClient.restore(net.client.snapshot());
    assertThat(client.receive(net.user.announce(ANNOUNCEMENT, MEDIA).asDelivered()).responseCode())
        .isEqualTo(200);
    for (UsageRequest request :
        List.of(
            net.user.cancel(BEARER),
            net.user.defaultMusik(BodyType.MBMS, List.of(), new byte[] {1}))) {
      UsageRequest forged =
          request.toBuilder().header("P-Asserted-Identity", "<sip:x@example.org>").build();
      assertThat(client.receive(forged.asDelivered()).responseCode()).isEqualTo(403);
    }
    assertThat(client.announcements()).hasSize(1);
    assertThat(client.musikOf("sip:g@example.org")).isEmpty();
  }

  @Test
  void anUnreadableAnnouncementGets400() {
    String wire = Network.wire(net.user.announce(ANNOUNCEMENT, MEDIA));
    assertThat(net.client.receive(Network.read(wire.replace("000001", "00000G"))).responseCode())
        .isEqualTo(400);
  }

  @Test
  void aServerThatLostItsStateCanStillCancel() {
    net.announce(ANNOUNCEMENT);
    net.announce(MbsUsage.announcing(session(SESSION, SessionMode.BROADCAST).build()));
    net.server.forget(Network.MCPTT_ID);
    assertThat(net.server.clients()).isEmpty();
    ServedUser user = net.server.serve(Network.PUBLIC_ID, Network.MCPTT_ID);
    assertThat(net.server.clients()).containsExactly(user);
    net.client.receive(user.forceCancel(BEARER).asDelivered());
    net.client.receive(user.forceCancel(SESSION, SessionMode.BROADCAST).asDelivered());
    assertThat(net.client.announcements()).isEmpty();
  }
}
