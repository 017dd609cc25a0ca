package org.mcpttusage.jainsip;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.TimeUnit;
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
  private final Runnable whenIdle;
  private boolean busy;

  QueueRunner(
      SendQueue queue,
      Object lock,
      SipEndpoint endpoint,
      Supplier<InetSocketAddress> peer,
      ProcedureListener<?> listener,
      Runnable whenIdle) {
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
      if (!busy) {
        sendNext();
      }
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The endpoint's future never fails.
  private void sendNext() {
    synchronized (lock) {
      UsageRequest request = queue.poll(now()).orElse(null);
      busy = request != null || queue.dueAt().isPresent();
      if (request != null) {
        endpoint
            .send(request, peer.get())
            .thenAccept(status -> endpoint.later(0, () -> answered(request, status)));
      } else if (busy) {
        endpoint.later(Math.max(1, queue.dueAt().orElse(0) - now()), this::sendNext);
      } else {
        whenIdle.run();
      }
    }
  }

  private void answered(UsageRequest request, int statusCode) {
    SendQueue.Result result;
    synchronized (lock) {
      result = queue.answered(statusCode, now());
      sendNext();
    }
    listener.answered(request, statusCode, result);
  }
}
