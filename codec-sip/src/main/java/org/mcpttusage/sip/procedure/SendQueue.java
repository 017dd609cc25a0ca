package org.mcpttusage.sip.procedure;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.mcpttusage.sip.UsageRequest;

/**
 * The requests that one side has yet to get through to its peer. It gives out one at a time (RFC
 * 3428 8), and knows what is due after a failure. It has no sockets, threads or clock: the host
 * passes in the time, in milliseconds on any clock that does not step. Not thread-safe.
 *
 * <pre>{@code
 * queue.addAll(client.radioGood(tmgi));
 * queue.poll(now).ifPresent(stack::send); // After each add, each response, and at dueAt().
 * queue.answered(statusCode, now);        // On the final response; 408 if none came.
 * }</pre>
 */
public final class SendQueue {
  /** What a final response means for the request. */
  public enum Result {
    /** The peer has accepted it. */
    DELIVERED,
    /** It may get through later, so the queue pauses and then gives out what is due. */
    DEFERRED,
    /** The peer would refuse it again, so it is dropped. The host should log that. */
    REFUSED
  }

  private static final long FIRST_PAUSE_MILLIS = 1_000;
  private static final long LONGEST_PAUSE_MILLIS = 32_000;

  /** These say that the peer is away or busy, and nothing against the request (RFC 3261 21). */
  private static final Set<Integer> TRANSIENT =
      Set.of(404, 408, 430, 480, 481, 486, 487, 491, 500, 502, 503, 504, 600);

  private final Deque<UsageRequest> requests = new ArrayDeque<>();
  private final UnaryOperator<List<UsageRequest>> afterFailure;
  private final BooleanSupplier isClosed;
  private boolean inFlight;
  private boolean paused;
  private long pausedUntil;
  private long nextPause = FIRST_PAUSE_MILLIS;

  private SendQueue(UnaryOperator<List<UsageRequest>> afterFailure, BooleanSupplier isClosed) {
    this.afterFailure = afterFailure;
    this.isClosed = isClosed;
  }

  /**
   * A queue for this client's reports. After a failure it asks the client what is still true, so
   * use both under one lock.
   */
  public static SendQueue of(UsageClient client) {
    return new SendQueue(requireNonNull(client, "client")::reportsFailed, () -> false);
  }

  /**
   * A queue for the server's requests to this client. A failed request is sent again as it is. Once
   * the server has forgotten the client, nothing more is given out.
   */
  public static SendQueue of(ServedUser client) {
    requireNonNull(client, "client");
    return new SendQueue(failed -> failed, client::isForgotten);
  }

  /** Puts a request behind the others. */
  public void add(UsageRequest request) {
    requests.add(requireNonNull(request, "request"));
  }

  /** Puts requests behind the others, in this order. */
  public void addAll(List<UsageRequest> more) {
    requests.addAll(List.copyOf(requireNonNull(more, "more")));
  }

  /** The request to send now. There is none while one is unanswered, or during a pause. */
  public Optional<UsageRequest> poll(long nowMillis) {
    if (inFlight || (paused && nowMillis - pausedUntil < 0) || isClosed.getAsBoolean()) {
      return Optional.empty();
    } else if (paused) {
      List<UsageRequest> due = afterFailure.apply(pending());
      requests.clear();
      requests.addAll(due);
      paused = false;
    }
    inFlight = !requests.isEmpty();
    return Optional.ofNullable(requests.peek());
  }

  /**
   * The request last given out has got its final response. Pass 408 for a timeout, and 503 for a
   * failure of the transport (RFC 3261 8.1.3.1). A pause lasts 1 s, and doubles up to 32 s while
   * failures go on.
   *
   * @throws IllegalArgumentException if the code is not that of a final response
   * @throws IllegalStateException if no request is awaiting its response
   */
  public Result answered(int statusCode, long nowMillis) {
    if (statusCode < 200 || statusCode > 699) {
      throw new IllegalArgumentException(
          "expected the status code of a final response, found " + statusCode);
    } else if (!inFlight) {
      throw new IllegalStateException("no request is awaiting its response");
    }
    inFlight = false;
    if (TRANSIENT.contains(statusCode)) {
      paused = true;
      pausedUntil = nowMillis + nextPause;
      nextPause = Math.min(2 * nextPause, LONGEST_PAUSE_MILLIS);
      return Result.DEFERRED;
    }
    requests.remove();
    nextPause = FIRST_PAUSE_MILLIS;
    return statusCode < 300 ? Result.DELIVERED : Result.REFUSED;
  }

  /** When the pause ends, and {@link #poll} is to be called again; empty if there is no pause. */
  public OptionalLong dueAt() {
    return paused && !isClosed.getAsBoolean() ? OptionalLong.of(pausedUntil) : OptionalLong.empty();
  }

  /**
   * The requests that are not yet delivered, beginning with any that awaits its response. When a
   * user moves to another node, add them to its queue there.
   */
  public List<UsageRequest> pending() {
    return List.copyOf(requests);
  }
}
