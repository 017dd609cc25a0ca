package org.mcpttusage.trace.internal.conversation.rules;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.trace.Party;
import org.mcpttusage.trace.TraceEntry.Direction;
import org.mcpttusage.trace.internal.conversation.entry.Blame;
import org.mcpttusage.trace.internal.conversation.entry.Charge;
import org.mcpttusage.trace.internal.conversation.entry.EntryEmitter;
import org.mcpttusage.trace.internal.conversation.exchange.Exchange;
import org.mcpttusage.trace.internal.conversation.exchange.Hop;
import org.mcpttusage.trace.internal.conversation.exchange.Proxies;
import org.mcpttusage.trace.internal.conversation.exchange.TransactionTable;
import org.mcpttusage.trace.internal.conversation.state.Deadlines;
import org.mcpttusage.trace.internal.conversation.state.MessageRef;
import org.mcpttusage.trace.internal.conversation.state.TraceHoles;
import org.mcpttusage.trace.internal.pipeline.Directions;
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.pipeline.TraceClock;

/** The rule that a usage message gets its final response, and at which hop it did not. */
public record UnansweredRule(
    TransactionTable exchanges,
    ResponseRules responses,
    Proxies proxies,
    Deadlines deadlines,
    EntryEmitter entries,
    TraceHoles holes) {
  static Party receiverOf(Exchange exchange) {
    return exchange
        .direction
        .map(way -> way == Direction.SERVER_TO_CLIENT ? Party.CLIENT : Party.SERVER)
        .orElse(Party.EITHER);
  }

  public void await(Exchange exchange) {
    Hop first = exchange.first();
    MessageRef request = exchange.event;
    boolean overTcp = first.route != null && first.route.transport().equals("TCP");
    request.wasNotRepeated = first.overUdp;
    request.responseWouldShow = exchanges.isHeardFrom(first.peer, TraceHoles.BEGINNING);
    exchange.timerF =
        deadlines.afterTimerF(
            request.lastSent,
            cutShort -> {
              if (overTcp
                  && cutShort == null
                  && first.response == null
                  && !exchanges.isHeardFrom(first.peer, request.number)) {
                // Only a later segment can show that the capture has lost the response, so one is
                // waited for.
                deadlines.afterTimerF(request.lastSent, whatever -> giveUp(exchange, null));
              } else {
                giveUp(exchange, cutShort);
              }
            });
  }

  private void giveUp(Exchange exchange, @Nullable HoleCause cutShort) {
    if (cutShort == HoleCause.LIMIT && !exchange.hasEnded() && exchange.event.responseWouldShow) {
      // Its response or next hop may still come, and will not find it.
      exchange.isTimedOut = true;
      exchange.isDecided = true;
      for (Direction way : Direction.values()) {
        holes.open(way, exchange.user, cutShort, exchange.event.number + 1);
      }
      List.of(Code.REJECTED, Code.UNANSWERED, Code.RELAY_CHANGED)
          .forEach(rule -> holes.switchOff(rule, cutShort, exchange.user));
      return;
    }
    responses.timeOut(exchange);
    if (exchange.hasEnded()) {
      checkOwnSuccess(exchange, requireNonNull(exchange.answer()), cutShort);
      return;
    }
    Hop stuck = exchange.stuckAfter(null);
    List<Hop> onward = exchange.after(stuck);
    if (!onward.isEmpty()) {
      checkResponse(
          exchange,
          stuck,
          onward.stream().filter(Hop::isAccepted).findFirst().orElse(onward.get(0)),
          cutShort);
    } else if (exchange.event.wasNotRepeated && cutShort == null) {
      exchange.event.answered = true;
    } else if (!exchange.event.answered && !exchange.event.wasNotRepeated) {
      checkRequest(exchange, stuck, cutShort);
    }
  }

  /**
   * Whether the response would be in the trace if one had been sent. If the wait was cut short, the
   * rule is counted as off.
   */
  private boolean isOverdue(
      Exchange exchange, Hop hop, boolean repeated, @Nullable HoleCause cutShort) {
    boolean heard = exchanges.isHeardFrom(hop.peer, TraceHoles.BEGINNING);
    Direction back = Directions.opposite(exchange.way());
    // If that peer is never heard, any earlier hole may mean that the trace lacks its whole
    // direction.
    if (!(heard || repeated)
        || holes.hide(Code.UNANSWERED, back, exchange.user, heard ? exchange.event.number : 1)) {
      return false;
    } else if (cutShort != null) {
      holes.switchOff(Code.UNANSWERED, cutShort, exchange.user);
    }
    return cutShort == null;
  }

  private void checkRequest(Exchange exchange, Hop last, @Nullable HoleCause cutShort) {
    int repeats = exchange.hops.stream().mapToInt(hop -> hop.retransmissions).max().orElseThrow();
    if (!isOverdue(exchange, exchange.first(), repeats > 0, cutShort)) {
      return;
    }
    exchange.event.lost = true;
    String text =
        "expected a final response within 32 s, and the trace shows none, although "
            + (repeats > 0
                ? "the request was sent " + Words.count(repeats, "more time")
                : "it has other responses from that peer");
    if (proxies.hasStopped(exchange, last, holes)) {
      charge(exchange, "request", text + "; the proxy never passed it on", last.receiver());
    } else if (proxies.receives(exchange, last)) {
      entries.addLate(
          exchange,
          Charge.of(
              Code.UNANSWERED,
              "",
              text + "; the trace does not show whether the proxy passed it on",
              new Blame(Party.EITHER, last.receiver())));
    } else {
      entries.addLate(
          exchange, Charge.of(Code.UNANSWERED, "", text, Blame.on(receiverOf(exchange))));
    }
  }

  /** Over UDP, only a later retransmission shows that the sender never got what the proxy had. */
  private void checkResponse(
      Exchange exchange, Hop stuck, Hop answered, @Nullable HoleCause cutShort) {
    Hop.Response response = requireNonNull(answered.response);
    boolean repeated = stuck.wasSentAfter(response.time()) && stuck.retransmissions > 0;
    if (stuck.payload == null
        || (stuck.overUdp && !repeated)
        || !isOverdue(exchange, stuck, repeated, cutShort)) {
      return;
    }
    String text =
        "expected the proxy to pass on the "
            + response.text()
            + " in "
            + response.place().seenFrom(exchange.first().place)
            + " within 32 s";
    if (response.hasAllVias()) {
      charge(
          exchange,
          "response",
          text + ", and the trace shows no response from it",
          answered.proxy());
    } else {
      entries.addLate(
          exchange,
          Charge.of(
              Code.UNANSWERED,
              "Via",
              text
                  + ", but that response lacks some of the request's Via values (RFC 3261 8.2.6.2)",
              Blame.on(receiverOf(exchange))));
    }
  }

  /**
   * A proxy's own 2xx hides that the request went no further, unless the trace lacks the next link.
   */
  private void checkOwnSuccess(Exchange exchange, Hop answer, @Nullable HoleCause cutShort) {
    if (!answer.isAccepted() || answer.payload == null || !proxies.receives(exchange, answer)) {
      return;
    }
    Hop.Response success = requireNonNull(answer.response);
    List<Hop> onward = exchange.after(answer);
    if (!onward.isEmpty()) {
      if (onward.stream()
          .allMatch(
              next ->
                  next.response == null
                      && next.retransmissions > 0
                      && next.wasSentAfter(success.time() + TraceClock.SKEW_MILLIS))) {
        exchange.mayBeAnsweredByProxy = true;
        holes.disturbed(exchange.user, exchange.event.number + 1);
        entries.addLate(
            exchange,
            Charge.of(
                Code.RELAY_CHANGED,
                "response",
                "expected no success while the proxy still waits for one, found "
                    + success.text()
                    + " in "
                    + success.place().seenFrom(exchange.first().place),
                Blame.onProxy(onward.get(0).proxy())));
      }
      return;
    }
    exchange.mayBeAnsweredByProxy = proxies.hasRelayedFor(exchange, answer);
    if (!exchange.mayBeAnsweredByProxy) {
      proxies.notePartlyRecorded(exchange, answer);
    } else if (cutShort == null
        && proxies.isKnownByAddress(answer)
        && exchange.user.lastRelayed > exchange.event.number
        && exchange.user.firstRelayed < exchange.event.number
        && !holes.hide(Code.UNANSWERED, exchange.way(), exchange.user, exchange.event.number)) {
      exchange.event.lost = true;
      charge(
          exchange,
          "request",
          "expected the proxy to pass this request on, as it did the user's others, but it answered "
              + success.text()
              + " itself",
          answer.receiver());
    } else {
      holes.disturbed(exchange.user, exchange.event.number + 1);
      holes.switchOff(Code.UNANSWERED, HoleCause.PROXY, exchange.user);
    }
  }

  private void charge(Exchange exchange, String subject, String text, String proxy) {
    holes.disturbed(exchange.user, exchange.event.number + 1);
    entries.addLate(exchange, Charge.of(Code.UNANSWERED, subject, text, Blame.onProxy(proxy)));
  }
}
