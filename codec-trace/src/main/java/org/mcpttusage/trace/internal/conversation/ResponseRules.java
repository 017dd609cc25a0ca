package org.mcpttusage.trace.internal.conversation;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;

/** The rules on how a usage message is answered. */
final class ResponseRules {
  private final TransactionTable exchanges;
  private final Deadlines deadlines;
  private final EntryEmitter entries;
  private final Set<Exchange> rejectedWithin = new LinkedHashSet<>();
  private final int capacity;

  /** The number of the last entry at which a response may have gone unread. */
  long blindSpot;

  ResponseRules(
      TransactionTable exchanges, Deadlines deadlines, EntryEmitter entries, int capacity) {
    this.exchanges = exchanges;
    this.deadlines = deadlines;
    this.entries = entries;
    this.capacity = capacity;
  }

  void await(Exchange exchange) {
    exchange.event.responseWouldShow = exchanges.isHeardFrom(exchange.peer);
    deadlines.after(exchange.event.lastSent, () -> giveUp(exchange), () -> isOverdue(exchange));
  }

  /** Hands over the response's entry, and after it what it shows of the request. */
  void accept(FoundMessage input, ParsedMessage response, Exchange exchange, boolean again) {
    int status = response.status().orElseThrow();
    MessageRef request = exchange.event;
    boolean decides = status >= 200 && !request.answered;
    boolean challenge = status == 401 || status == 407;
    if (decides
        && status >= 300
        && exchange.severalHops
        && TransactionTable.hop(response) != exchange.firstHop) {
      decides = false;
      exchange.innerRejection = challenge ? "" : rejection(input, response, exchange);
      if (rejectedWithin.add(exchange) && rejectedWithin.size() > capacity) {
        giveUp(rejectedWithin.iterator().next());
      }
    } else if (decides) {
      request.answered = true;
      request.rejected = status >= 300;
      rejectedWithin.remove(exchange);
    }
    entries.add(input, TraceEntry.Role.RESPONSE, exchange, again, input.bodies());
    if (decides && status >= 300 && !challenge) {
      entries.addLate(
          exchange, Code.REJECTED, Code.REJECTED.clause(), rejection(input, response, exchange));
    } else if (decides && status < 300 && exchange.serverEvidence != null) {
      entries.addLate(
          exchange,
          Code.WRONGLY_ACCEPTED,
          Code.WRONGLY_ACCEPTED.clause(),
          "expected 403 to an announcement sent to a server, which "
              + exchange.serverEvidence.seenFrom(request)
              + " shows the target to be; found "
              + describe(input, response, exchange));
    }
  }

  private static String describe(FoundMessage input, ParsedMessage response, Exchange exchange) {
    return SafeText.shorten(
            String.join(" ", response.startLine().subList(1, response.startLine().size())))
        + " in "
        + input.place().seenFrom(exchange.event.place);
  }

  private static String rejection(FoundMessage input, ParsedMessage response, Exchange exchange) {
    return "expected a 2xx response, found "
        + describe(input, response, exchange)
        + (response.header("Warning").isEmpty()
            ? ""
            : ", with Warning: " + SafeText.shorten(response.header("Warning"), 200))
        + (exchange.serverEvidence != null && response.status().orElseThrow() == 403
            ? "; that is right, since a client may not announce"
            : "");
  }

  private boolean isOverdue(Exchange exchange) {
    return !exchange.event.answered
        && blindSpot < exchange.event.number
        && (exchange.retransmissions > 0 || exchanges.isHeardFrom(exchange.peer));
  }

  private void giveUp(Exchange exchange) {
    if (rejectedWithin.remove(exchange)) {
      exchange.event.answered = true;
      exchange.event.rejected = true;
      if (!requireNonNull(exchange.innerRejection).isEmpty()) {
        entries.addLate(exchange, Code.REJECTED, Code.REJECTED.clause(), exchange.innerRejection);
      }
    } else if (isOverdue(exchange)) {
      exchange.event.lost = true;
      entries.addLate(
          exchange,
          Code.UNANSWERED,
          Code.UNANSWERED.clause(),
          "expected a final response within 32 s, found none, although "
              + (exchange.retransmissions > 0
                  ? "the request was sent " + Words.count(exchange.retransmissions, "more time")
                  : "the trace has other responses from that peer"));
    }
  }

  /** No success will come for what an inner hop rejected. */
  void finish() {
    List.copyOf(rejectedWithin).forEach(this::giveUp);
  }
}
