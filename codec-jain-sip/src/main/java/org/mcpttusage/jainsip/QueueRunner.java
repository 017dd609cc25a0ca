package org.mcpttusage.jainsip;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.procedure.SendQueue;

/** Drives one {@link SendQueue} over an endpoint. The queue is touched only under the lock. */
final class QueueRunner {
  final SendQueue queue;
  private final Object lock;
  private final SipEndpoint endpoint;
  private final Supplier<InetSocketAddress> peer;
  private final ProcedureListener<?> listener;
  private final Consumer<QueueRunner> whenIdle;
  private OptionalLong wakesAt = OptionalLong.empty();
  private boolean inFlight;

  QueueRunner(
      SendQueue queue,
      Object lock,
      SipEndpoint endpoint,
      Supplier<InetSocketAddress> peer,
      ProcedureListener<?> listener,
      Consumer<QueueRunner> whenIdle) {
    this.queue = queue;
    this.lock = lock;
    this.endpoint = endpoint;
    this.peer = peer;
    this.listener = listener;
    this.whenIdle = whenIdle;
  }

  private static long now() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }

  void addAll(List<UsageRequest> requests) {
    synchronized (lock) {
      queue.addAll(requests);
      sendNext();
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The endpoint's future never fails.
  private void sendNext() {
    synchronized (lock) {
      UsageRequest request = inFlight ? null : queue.poll(now()).orElse(null);
      OptionalLong due = queue.dueAt();
      if (request != null) {
        inFlight = true;
        endpoint
            .exchange(request, peer.get())
            .thenAccept(reply -> endpoint.later(0, () -> answered(request, reply)));
      } else if (due.isPresent() && !due.equals(wakesAt)) {
        wakesAt = due;
        endpoint.later(Math.max(0, due.getAsLong() - now()) + 1, this::sendNext);
      } else if (due.isEmpty() && !inFlight) {
        whenIdle.accept(this);
      }
    }
  }

  private void answered(UsageRequest request, Transactions.Reply reply) {
    SendQueue.Result result;
    synchronized (lock) {
      inFlight = false;
      result = queue.answered(reply.status(), reply.retryAfter().toMillis(), now());
      sendNext();
    }
    listener.answered(request, reply.status(), result);
  }
}
