package org.mcpttusage.sip.procedure;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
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

  private static final long LONGEST_RETRY_AFTER_MILLIS = 3_600_000;

  /** These say that the peer is away or busy, and nothing against the request (RFC 3261 21). */
  private static final Set<Integer> AWAY = Set.of(404, 408, 430, 480, 481, 486, 487, 491);

  /** Any other code from 500 on is taken for 500 or 600, which may pass (RFC 3261 8.1.3.2). */
  private static final Set<Integer> FINAL =
      Set.of(501, 505, 513, 555, 580, 603, 604, 606, 607, 608);

  /** What a queue does for the side whose requests it holds. */
  interface Side {
    /** Takes a request into the backlog, of which the first so many must stay. */
    void add(UsageRequest request, List<UsageRequest> backlog, int fixed);

    /** The first request of the backlog did not get through. */
    default void deferred(List<UsageRequest> backlog) {}

    /** A pause is over, and the backlog may give way to what is due now. */
    default void resume(List<UsageRequest> backlog) {}

    /** The request has left the backlog for good. */
    default void settled(UsageRequest request, boolean accepted, List<UsageRequest> backlog) {}

    default boolean isClosed() {
      return false;
    }

    /** Whether the peer has shown that it is back, since this was last asked. */
    default boolean takeReturn() {
      return false;
    }
  }

  private final List<UsageRequest> requests = new ArrayList<>();
  private final Side side;
  private UnaryOperator<UsageRequest> leaving = UnaryOperator.identity();
  private boolean inFlight;
  private boolean paused;
  private long pausedUntil;
  private long nextPause = FIRST_PAUSE_MILLIS;

  private SendQueue(Side side) {
    this.side = side;
  }

  /**
   * A queue for this client's reports. After a failure it asks the client what is still true, so
   * use both under one lock. If the host has changed any of the reports, it repeats them all as
   * they are.
   */
  public static SendQueue of(UsageClient client) {
    return new SendQueue(new ClientBacklog(requireNonNull(client, "client")));
  }

  /**
   * A queue for the server's requests to this client. A failed request is sent again as it is,
   * unless a later one outdates it. An announcement that the client refuses ceases to be in force.
   * Once the server has forgotten the client, nothing more is given out.
   */
  public static SendQueue of(ServedUser client) {
    return new SendQueue(new ServerBacklog(requireNonNull(client, "client")));
  }

  /**
   * Has this function add a Route, encrypt or sign. {@link #poll} applies it to every request at
   * every sending, also to those that the queue builds by itself. Returns this queue.
   */
  public SendQueue leaving(UnaryOperator<UsageRequest> function) {
    leaving = requireNonNull(function, "function");
    return this;
  }

  /** Puts a request behind the others. */
  public void add(UsageRequest request) {
    side.add(requireNonNull(request, "request"), requests, inFlight ? 1 : 0);
  }

  /** Puts requests behind the others, in this order. */
  public void addAll(List<UsageRequest> more) {
    List.copyOf(requireNonNull(more, "more")).forEach(this::add);
  }

  /** The request to send now. There is none while one is unanswered, or during a pause. */
  public Optional<UsageRequest> poll(long nowMillis) {
    if (inFlight
        || side.isClosed()
        || (!side.takeReturn() && paused && nowMillis - pausedUntil < 0)) {
      return Optional.empty();
    } else if (paused) {
      side.resume(requests);
      paused = false;
    }
    Optional<UsageRequest> next =
        requests.stream()
            .findFirst()
            .map(first -> requireNonNull(leaving.apply(first), "the leaving request"));
    inFlight = next.isPresent();
    return next;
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
    return answered(statusCode, 0, nowMillis);
  }

  /** The same for a response with Retry-After, which makes the pause longer, up to an hour. */
  public Result answered(int statusCode, long retryAfterMillis, long nowMillis) {
    if (statusCode < 200 || statusCode > 699) {
      throw new IllegalArgumentException(
          "expected the status code of a final response, found " + statusCode);
    } else if (!inFlight) {
      throw new IllegalStateException("no request is awaiting its response");
    }
    inFlight = false;
    if (AWAY.contains(statusCode) || (statusCode >= 500 && !FINAL.contains(statusCode))) {
      side.deferred(requests);
      paused = true;
      pausedUntil =
          nowMillis + Math.max(nextPause, Math.min(retryAfterMillis, LONGEST_RETRY_AFTER_MILLIS));
      nextPause = Math.min(2 * nextPause, LONGEST_PAUSE_MILLIS);
      return Result.DEFERRED;
    }
    side.settled(requests.remove(0), statusCode < 300, requests);
    nextPause = FIRST_PAUSE_MILLIS;
    return statusCode < 300 ? Result.DELIVERED : Result.REFUSED;
  }

  /** When the pause ends, and {@link #poll} is to be called again; empty if there is no pause. */
  public OptionalLong dueAt() {
    return paused && !side.isClosed() ? OptionalLong.of(pausedUntil) : OptionalLong.empty();
  }

  /**
   * The requests that are not yet delivered, beginning with any that awaits its response. When a
   * user moves to another node, add them to its queue there.
   */
  public List<UsageRequest> pending() {
    return List.copyOf(requests);
  }
}
