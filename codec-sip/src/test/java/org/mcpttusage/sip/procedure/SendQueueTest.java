package org.mcpttusage.sip.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mcpttusage.sip.procedure.Network.BEARER;
import static org.mcpttusage.sip.procedure.Network.MEDIA;
import static org.mcpttusage.sip.procedure.Network.bearer;
import static org.mcpttusage.sip.procedure.Network.words;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.sip.UsageRequest;

class SendQueueTest {
  private final Network net = new Network(RadioAccess.LTE);
  private final UsageRequest announcement =
      net.user.announce(MbmsUsage.announcing(bearer(BEARER).build()), MEDIA);
  private final SendQueue queue = SendQueue.of(net.user);

  @Test
  void oneRequestIsOutAtATime() {
    UsageRequest cancellation = net.user.cancel(BEARER);
    queue.addAll(List.of(announcement, cancellation));
    assertThat(queue.poll(0)).contains(announcement);
    assertThat(queue.poll(0)).isEmpty();
    assertThat(queue.answered(202, 0)).isEqualTo(SendQueue.Result.DELIVERED);
    assertThat(queue.poll(0)).contains(cancellation);
  }

  @Test
  void aFailedRequestComesAgainAfterEverLongerPauses() {
    queue.add(announcement);
    List<Long> pauses = new ArrayList<>();
    long now = -5_000;
    for (int attempt = 0; attempt < 7; attempt++) {
      assertThat(queue.poll(now)).contains(announcement);
      assertThat(queue.answered(408, now)).isEqualTo(SendQueue.Result.DEFERRED);
      pauses.add((queue.dueAt().getAsLong() - now) / 1000);
      now = queue.dueAt().getAsLong();
      assertThat(queue.poll(now - 1)).isEmpty();
    }
    assertThat(pauses).containsExactly(1L, 2L, 4L, 8L, 16L, 32L, 32L);
  }

  @Test
  void aRefusedRequestDoesNotHoldUpTheRest() {
    queue.addAll(List.of(announcement, net.user.cancel(BEARER)));
    queue.poll(0);
    assertThat(queue.answered(400, 0)).isEqualTo(SendQueue.Result.REFUSED);
    assertThat(queue.dueAt()).isEmpty();
    assertThat(queue.pending()).hasSize(1).doesNotContain(announcement);
  }

  @Test
  void afterAFailureAClientSaysOnlyWhatIsStillTrue() {
    SendQueue reports = SendQueue.of(net.client);
    net.client.receive(announcement.asDelivered());
    net.client.inAreas(List.of(Network.LTE_AREA));
    reports.addAll(net.client.radioGood(BEARER));
    reports.poll(0);
    reports.answered(503, 0);
    reports.addAll(net.client.radioBad(BEARER));
    reports.poll(1_000);
    assertThat(words(reports.pending())).containsExactly("not-listening 000001");
  }

  @Test
  void nothingIsSentToAForgottenClient() {
    queue.add(announcement);
    net.server.forget(Network.MCPTT_ID);
    assertThat(queue.poll(0)).isEmpty();
    assertThat(queue.pending()).containsExactly(announcement);
  }

  @Test
  void onlyAFinalResponseToARequestIsTaken() {
    queue.add(announcement);
    assertThatThrownBy(() -> queue.answered(200, 0)).isInstanceOf(IllegalStateException.class);
    queue.poll(0);
    assertThatThrownBy(() -> queue.answered(100, 0)).isInstanceOf(IllegalArgumentException.class);
  }

  private static UsageRequest protect(UsageRequest request) {
    return request.toBuilder()
        .header("Route", "<sip:scscf;lr>")
        .encryptedMcpttId("<EncryptedData xmlns=\"http://www.w3.org/2001/04/xmlenc#\"/>")
        .build();
  }

  private UsageRequest retry(SendQueue reports, UnaryOperator<UsageRequest> byHand) {
    net.client.receive(announcement.asDelivered());
    net.client.inAreas(List.of(Network.LTE_AREA));
    reports.addAll(net.client.radioGood(BEARER).stream().map(byHand).toList());
    reports.poll(0);
    reports.answered(503, 0);
    return reports.poll(1_000).orElseThrow();
  }

  @Test
  void aReportThatTheHostHasProtectedIsRepeatedAsItIs() {
    assertThat(Network.wire(retry(SendQueue.of(net.client), SendQueueTest::protect)))
        .contains("Route: ")
        .doesNotContain(Network.MCPTT_ID);
  }

  @Test
  void theLeavingFunctionGetsEachSendingAlsoOfWhatTheQueueBuilds() {
    List<UsageRequest> seen = new ArrayList<>();
    SendQueue reports =
        SendQueue.of(net.client)
            .leaving(
                request -> {
                  seen.add(request);
                  return protect(request);
                });
    assertThat(retry(reports, UnaryOperator.identity()).isProtected()).isTrue();
    assertThat(seen).hasSize(2).noneMatch(UsageRequest::isProtected);
  }

  @Test
  void retryAfterLengthensThePauseUntilTheClientRegistersAnew() {
    queue.add(announcement);
    queue.poll(0);
    assertThat(queue.answered(599, 120_000, 0)).isEqualTo(SendQueue.Result.DEFERRED);
    assertThat(queue.dueAt()).hasValue(120_000);
    assertThat(queue.poll(119_999)).isEmpty();
    queue.addAll(net.user.restarted().announcements());
    assertThat(queue.poll(119_999)).contains(announcement);
    assertThat(queue.pending()).hasSize(1);
  }

  private void answer(UsageRequest request, int status) {
    queue.add(request);
    queue.poll(0);
    queue.answered(status, 0);
  }

  private UsageRequest announce(Tmgi id, int area) {
    return net.user.announce(MbmsUsage.announcing(bearer(id).serviceAreas(area).build()), MEDIA);
  }

  @Test
  void aRefusedAnnouncementGivesWayToWhatTheClientLastAccepted() {
    answer(announcement, 415);
    assertThat(net.user.announcements()).isEmpty();
    answer(announce(BEARER, 2), 200);
    queue.add(announce(BEARER, 3));
    answer(announce(BEARER, 4), 415);
    assertThat(net.user.announcements().get(0).delivery().serviceAreas()).hasToString("[0004]");
    queue.poll(0);
    queue.answered(415, 0);
    assertThat(net.user.announcements().get(0).delivery().serviceAreas()).hasToString("[0002]");
  }

  @Test
  void forAClientThatIsAwayOnlyWhatIsStillTrueWaits() {
    answer(announcement, 480);
    for (int time = 2; time < 300; time++) {
      queue.addAll(
          List.of(
              net.user.cancel(BEARER),
              announce(BEARER, time),
              announce(Tmgi.of(time), 1),
              net.user.cancel(Tmgi.of(time))));
      queue.add(net.user.defaultMusik(BodyType.MBMS, List.of(), new byte[] {(byte) time}));
    }
    assertThat(queue.pending())
        .map(
            request ->
                request.usage().deliveries().stream()
                    .map(one -> one.id() + " " + one.serviceAreas())
                    .toList()
                    .toString())
        .containsExactly("[000001 []]", "[000001 [012B]]", "[]");
    assertThat(net.user.restarted().announcements()).hasSize(2);
  }
}
