package org.mcpttusage.jainsip;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.SafeText;

/**
 * Answers requests (RFC 3261 8.2, 17.2.2), and hands each new MESSAGE on once. Of a transaction it
 * keeps only the outcome, which serves for retransmissions and for forked copies alike. Past its
 * share of the heap, it sheds requests with 503. Thread-safe.
 */
final class Responder {
  private static final List<String> ALLOW = List.of("Allow: MESSAGE, OPTIONS");
  private static final long TIMER_J_NANOS = TimeUnit.SECONDS.toNanos(32);
  private static final int BYTES_PER_TRANSACTION = 160;

  /** A request that waits takes about so many times its length. */
  private static final long BYTES_PER_BYTE = 3;

  /** Takes a new MESSAGE request, and says whether it could. */
  interface Handler {
    boolean take(Transaction request);
  }

  /** A new request, which gets one final response. */
  final class Transaction {
    final Arrival arrival;
    private final Outcome outcome;

    private Transaction(Arrival arrival, Outcome outcome) {
      this.arrival = arrival;
      this.outcome = outcome;
    }

    /** Only the first response counts. */
    void respond(int status, List<String> further) {
      synchronized (Responder.this) {
        if (outcome.status != 0) {
          return;
        }
        outcome.status = status;
        outcome.further = further;
      }
      arrival.respond(status, further);
    }

    /** The host has taken it, though it may respond later. */
    void done() {
      waiting.addAndGet(-BYTES_PER_BYTE * arrival.length());
      arrival.done().run();
    }
  }

  private static final class Outcome {
    final long began = System.nanoTime();
    final int via;
    int status;
    List<String> further = List.of();

    Outcome(int via) {
      this.via = via;
    }
  }

  private final WireListener wire;
  private final Set<String> supported;
  private final Handler handler;
  private final long mostTransactions;
  private final long mostWaiting;
  private final Map<UUID, Outcome> outcomes = new LinkedHashMap<>();
  private final AtomicLong waiting = new AtomicLong();
  private boolean shedding;

  Responder(WireListener wire, Set<String> supported, long heapBytes, Handler handler) {
    this.wire = wire;
    this.supported = supported;
    this.handler = handler;
    this.mostTransactions = heapBytes / 4 / BYTES_PER_TRANSACTION;
    this.mostWaiting = Math.min(heapBytes / 8, 64 << 20);
  }

  void receive(Arrival request) {
    Transaction fresh = isFit(request) ? begin(request) : null;
    if (fresh == null) {
      request.done().run();
    } else if (!handler.take(fresh)) {
      fresh.respond(503, List.of());
      fresh.done();
    }
  }

  /**
   * Answers all but a sound MESSAGE, with no state, since a retransmission gets the same answer.
   */
  private boolean isFit(Arrival request) {
    SipHead head = request.head();
    String defect = head.defect();
    List<String> unsupported =
        head.fields().items("Require").stream()
            .filter(tag -> !tag.isEmpty() && !supported.contains(tag))
            .toList();
    if (head.method().equals("ACK")) {
      return false;
    } else if (head.topVia().isEmpty()) {
      wire.problem("ignored a request from " + Peers.text(request.source()) + ", which has no Via");
    } else if (request.refusal() != 0) {
      refuse(
          request,
          request.refusal(),
          List.of(),
          request.refusal() == 400
              ? "its Content-Length is wrong"
              : "there is no room for its body");
    } else if (defect != null) {
      refuse(request, 400, List.of(), "its " + defect + " is malformed");
    } else if (head.method().equals("CANCEL")) {
      refuse(request, 481, List.of(), "a MESSAGE cannot be cancelled");
    } else if (!head.method().equals("MESSAGE") && !head.method().equals("OPTIONS")) {
      refuse(request, 405, ALLOW, "only MESSAGE is handled");
    } else if (!unsupported.isEmpty()) {
      String tags = SafeText.shorten(String.join(", ", unsupported), 1000);
      refuse(request, 420, List.of("Unsupported: " + tags), "it requires " + tags);
    } else if (head.method().equals("OPTIONS")) {
      request.respond(200, ALLOW);
    } else {
      return true;
    }
    return false;
  }

  private void refuse(Arrival request, int status, List<String> further, String why) {
    wire.problem(
        "answered "
            + SafeText.quote(request.head().method())
            + " with "
            + status
            + ", since "
            + why);
    request.respond(status, further);
  }

  /** Null if the request is not new, or is shed. */
  private @Nullable Transaction begin(Arrival request) {
    UUID identity = request.head().identity();
    Outcome outcome = new Outcome(request.head().topVia().hashCode());
    int status;
    List<String> further = List.of();
    synchronized (this) {
      expire(outcome.began);
      Outcome known = outcomes.get(identity);
      if (known != null && known.via == outcome.via) {
        status = known.status;
        further = known.further;
      } else if (known != null && known.status < 300) {
        status = 482;
      } else if (hasRoom()) {
        outcomes.remove(identity); // A request that failed may come again by another way.
        outcomes.put(identity, outcome);
        waiting.addAndGet(BYTES_PER_BYTE * request.length());
        return new Transaction(request, outcome);
      } else {
        status = 503;
      }
    }
    if (status != 0) {
      request.respond(status, further);
    }
    return null;
  }

  private void expire(long now) {
    for (Iterator<Outcome> oldest = outcomes.values().iterator();
        oldest.hasNext() && now - oldest.next().began > TIMER_J_NANOS; ) {
      oldest.remove();
    }
  }

  private boolean hasRoom() {
    boolean room = outcomes.size() < mostTransactions && waiting.get() < mostWaiting;
    if (!room && !shedding) {
      wire.problem("answering requests with 503, since they come faster than they are served");
    }
    shedding = !room || (shedding && waiting.get() > 0);
    return room;
  }
}
