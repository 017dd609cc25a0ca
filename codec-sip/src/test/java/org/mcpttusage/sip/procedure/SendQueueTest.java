package org.mcpttusage.sip.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mcpttusage.sip.procedure.Network.BEARER;
import static org.mcpttusage.sip.procedure.Network.MEDIA;
import static org.mcpttusage.sip.procedure.Network.bearer;
import static org.mcpttusage.sip.procedure.Network.words;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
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
}
