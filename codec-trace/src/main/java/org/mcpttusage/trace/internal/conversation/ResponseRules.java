package org.mcpttusage.trace.internal.conversation;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.TraceEntry.Direction;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;
import org.mcpttusage.trace.internal.pipeline.HoleCause;

/** The rules on how a usage message is answered. */
final class ResponseRules {
  private final TransactionTable exchanges;
  private final Deadlines deadlines;
  private final EntryEmitter entries;
  private final Set<Exchange> rejectedWithin = new LinkedHashSet<>();
  private final int capacity;
  private final TraceHoles holes;

  ResponseRules(
      TransactionTable exchanges,
      Deadlines deadlines,
      EntryEmitter entries,
      TraceHoles holes,
      int capacity) {
    this.holes = holes;
    this.exchanges = exchanges;
    this.deadlines = deadlines;
    this.entries = entries;
    this.capacity = capacity;
  }

  void await(Exchange exchange, TraceEntry.@Nullable Route route) {
    boolean overTcp = route != null && route.transport().equals("TCP");
    exchange.event.responseWouldShow = exchanges.isHeardFrom(exchange.peer, TraceHoles.BEGINNING);
    deadlines.afterTimerF(
        exchange.event.lastSent,
        cutShort -> {
          MessageRef request = exchange.event;
          if (overTcp
              && cutShort == null
              && !request.answered
              && !exchanges.isHeardFrom(exchange.peer, request.number)) {
            // Only a later segment can show that the capture has lost the response, so one is
            // waited for.
            deadlines.afterTimerF(request.lastSent, whatever -> giveUp(exchange, null));
          } else {
            giveUp(exchange, cutShort);
          }
        });
  }

  /** Hands over the response's entry, and after it what it shows of the request. */
  void accept(
      FoundMessage input,
      ParsedMessage response,
      Exchange exchange,
      boolean again,
      MessageRef seen) {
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
        giveUp(rejectedWithin.iterator().next(), HoleCause.LIMIT);
      }
    } else if (decides) {
      request.answered = true;
      request.answeredAt = seen.firstSent;
      request.rejected = status >= 300;
      rejectedWithin.remove(exchange);
    }
    entries.add(input, TraceEntry.Role.RESPONSE, exchange, again, seen);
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

  /** Whether the response would be in the trace if one had been sent. */
  private boolean isOverdue(Exchange exchange) {
    MessageRef request = exchange.event;
    boolean heard = exchanges.isHeardFrom(exchange.peer, TraceHoles.BEGINNING);
    if (request.answered || request.wasNotRepeated || !(heard || exchange.retransmissions > 0)) {
      return false;
    }
    Direction back =
        exchange.direction.equals(Optional.of(Direction.CLIENT_TO_SERVER))
            ? Direction.SERVER_TO_CLIENT
            : Direction.CLIENT_TO_SERVER;
    // If that peer is never heard, any earlier hole may mean that the trace lacks its whole
    // direction.
    return !holes.hide(Code.UNANSWERED, back, exchange.user, heard ? request.number : 1);
  }

  /** No success will come any more for what an inner hop has rejected. */
  private void giveUp(Exchange exchange, @Nullable HoleCause cutShort) {
    if (rejectedWithin.remove(exchange)) {
      exchange.event.answered = true;
      exchange.event.rejected = true;
      if (!requireNonNull(exchange.innerRejection).isEmpty()) {
        entries.addLate(exchange, Code.REJECTED, Code.REJECTED.clause(), exchange.innerRejection);
      }
    } else if (exchange.event.wasNotRepeated && cutShort == null) {
      exchange.event.answered = true;
    } else if (cutShort != null && isOverdue(exchange)) {
      holes.switchOff(Code.UNANSWERED, cutShort, exchange.user);
    } else if (cutShort == null && isOverdue(exchange)) {
      exchange.event.lost = true;
      entries.addLate(
          exchange,
          Code.UNANSWERED,
          Code.UNANSWERED.clause(),
          "expected a final response within 32 s, and the trace shows none, although "
              + (exchange.retransmissions > 0
                  ? "the request was sent " + Words.count(exchange.retransmissions, "more time")
                  : "it has other responses from that peer"));
    }
  }

  /** A rejection on an inner hop may come after its request's wait has ended. */
  void finish() {
    List.copyOf(rejectedWithin).forEach(exchange -> giveUp(exchange, HoleCause.EARLY_END));
  }
}
