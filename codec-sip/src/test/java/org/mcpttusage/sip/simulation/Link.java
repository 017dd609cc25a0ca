package org.mcpttusage.sip.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.ToIntFunction;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.procedure.SendQueue;

/** One direction between a handset and the server, which loses requests and responses. */
final class Link {
  private final Random random;
  private final int lossPercent;
  private final ToIntFunction<UsageRequest> receiver;
  private SendQueue queue;
  private UsageRequest onItsWay;
  private Integer response;
  private long now;

  /** Whether the receiver cannot be reached at all. */
  boolean away;

  Link(Random random, int lossPercent, ToIntFunction<UsageRequest> receiver) {
    this.random = random;
    this.lossPercent = lossPercent;
    this.receiver = receiver;
  }

  /** Sends, delivers or answers, so that other events can come between the three. */
  void step(SendQueue current) {
    if (current != queue) {
      queue = current;
      onItsWay = null;
      response = null;
    }
    if (response != null) {
      assertThat(queue.answered(response, now) == SendQueue.Result.REFUSED)
          .isEqualTo(response == 415);
      response = null;
    } else if (onItsWay != null) {
      assertThat(onItsWay.headers()).containsKey("Route");
      response = away ? 480 : isLost() ? 408 : receiver.applyAsInt(onItsWay);
      response = isLost() ? 408 : response;
      onItsWay = null;
    } else {
      now = queue.dueAt().orElse(now);
      onItsWay = queue.poll(now).orElse(null);
    }
  }

  static UsageRequest routed(UsageRequest request) {
    return request.toBuilder().header("Route", "<sip:scscf.example.org;lr>").build();
  }

  boolean isLost() {
    return random.nextInt(100) < lossPercent;
  }
}
