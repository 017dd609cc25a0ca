package org.mcpttusage.trace.internal.conversation.rules;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.trace.Party;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.conversation.entry.Blame;
import org.mcpttusage.trace.internal.conversation.entry.Charge;
import org.mcpttusage.trace.internal.conversation.entry.EntryEmitter;
import org.mcpttusage.trace.internal.conversation.exchange.Exchange;
import org.mcpttusage.trace.internal.conversation.exchange.Hop;
import org.mcpttusage.trace.internal.conversation.exchange.Proxies;
import org.mcpttusage.trace.internal.conversation.state.MessageRef;
import org.mcpttusage.trace.internal.conversation.state.TraceHoles;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;

/** The rules on the final responses to a usage message, on each of its hops (RFC 3261 16.7). */
public record ResponseRules(
    RelayRules relays, Proxies proxies, EntryEmitter entries, TraceHoles holes) {
  /** What a proxy answers when it has given up waiting. */
  private static final Set<Integer> TIMEOUTS = Set.of(408, 480, 504);

  /** Hands over the response's entry, and after it what it shows of the request. */
  public void accept(
      FoundMessage input,
      ParsedMessage response,
      Exchange exchange,
      boolean again,
      MessageRef seen) {
    int status = response.status().orElseThrow();
    Hop shown = new Hop(input.place(), response, seen);
    Hop own = exchange.known(shown);
    if (own == null && exchange.adjoins(shown) && !exchange.isFull()) {
      own = shown;
      if (status >= 200) {
        relays.join(exchange, shown);
      }
    }
    // A response with none of the branches still has the Call-ID and CSeq.
    Hop hop = own == null ? exchange.first() : own;
    boolean isNew = status >= 200 && hop.response == null;
    if (isNew) {
      hop.response =
          new Hop.Response(
              status,
              SafeText.shorten((status + " " + response.reasonPhrase().orElse("")).strip()),
              status < 300 ? "" : SafeText.shorten(response.header("Warning"), 200),
              input.place(),
              seen.firstSent,
              shown.depth() >= hop.depth());
      settle(exchange);
    }
    entries.add(input, TraceEntry.Role.RESPONSE, exchange, own, again, seen);
    if (isNew) {
      checkRelay(exchange, hop, seen);
      if (hop.upstream != null) {
        checkRelay(exchange, hop.upstream, seen);
      }
      if (exchange.hasEnded() || exchange.isTimedOut) {
        decide(exchange, seen);
      }
    }
  }

  /** The state follows the receiver's answer. A refusal on an inner hop may yet be outdone. */
  private static void settle(Exchange exchange) {
    Hop answer = exchange.answer();
    if (answer == null && exchange.isTimedOut) {
      answer = firstRefused(exchange.hops);
    }
    if (answer != null && (answer.isAccepted() || exchange.hasEnded() || exchange.isTimedOut)) {
      exchange.event.answered = true;
      exchange.event.answeredAt = requireNonNull(answer.response).time();
      exchange.event.rejected = answer.isRefused();
      exchange.touchState();
    }
  }

  private static @Nullable Hop firstRefused(List<Hop> hops) {
    return hops.stream().filter(Hop::isRefused).findFirst().orElse(null);
  }

  /** Timer F has run out, or can no longer be waited for, so no other branch will succeed. */
  void timeOut(Exchange exchange) {
    exchange.isTimedOut = true;
    if (!exchange.isDecided) {
      settle(exchange);
      decide(exchange, null);
    }
  }

  /**
   * Gives the finding on the outcome, if there is one. With a response, the other taps are waited
   * for.
   */
  private void decide(Exchange exchange, @Nullable MessageRef response) {
    if (exchange.isDecided || exchange.hops.stream().allMatch(hop -> hop.response == null)) {
      return;
    }
    exchange.isDecided = true;
    if (exchange.timerF != null
        && exchange.hasEnded()
        && !proxies.mayReceive(exchange, requireNonNull(exchange.answer()))) {
      exchange.timerF.cancel();
    }
    MessageRef waitFrom =
        exchange.hops.size() > 1 || proxies.receives(exchange, exchange.first()) ? response : null;
    Hop refused =
        exchange.hasEnded()
            ? (exchange.after(null).stream().anyMatch(Hop::isAccepted)
                ? null
                : firstRefused(exchange.after(null)))
            : exchange.event.rejected ? firstRefused(exchange.hops) : null;
    if (refused != null && !requireNonNull(refused.response).isChallenge()) {
      entries.addLate(
          exchange, exchange.first().place, waitFrom, () -> rejection(exchange, refused));
    }
    MessageRef evidence = exchange.serverEvidence;
    if (evidence != null && !exchange.event.rejected) {
      entries.addLate(
          exchange, exchange.first().place, waitFrom, () -> wrongAcceptance(exchange, evidence));
    }
  }

  private static String describe(Exchange exchange, Hop hop) {
    Hop.Response response = requireNonNull(hop.response);
    return response.text() + " in " + response.place().seenFrom(exchange.first().place);
  }

  private @Nullable Charge wrongAcceptance(Exchange exchange, MessageRef evidence) {
    Hop answer = exchange.answer();
    return answer == null || answer.isRefused()
        ? null
        : Charge.of(
            Code.WRONGLY_ACCEPTED,
            "",
            "expected 403 to an announcement sent to a server, which "
                + evidence.seenFrom(exchange.event)
                + " shows the target to be; found "
                + describe(exchange, answer),
            Blame.on(Party.SERVER));
  }

  private Charge rejection(Exchange exchange, Hop refused) {
    Hop.Response response = requireNonNull(refused.response);
    Hop origin = refused;
    while (exchange.after(origin).stream().noneMatch(Hop::isAccepted)
        && firstRefused(exchange.after(origin)) != null) {
      origin = requireNonNull(firstRefused(exchange.after(origin)));
    }
    List<Hop> onward = exchange.after(origin);
    Hop next =
        onward.stream()
            .filter(Hop::isAccepted)
            .findFirst()
            .orElse(onward.isEmpty() ? null : onward.get(0));
    boolean rightful = exchange.serverEvidence != null && response.status() == 403;
    Blame blame = Blame.on(rightful ? Party.CLIENT : Party.EITHER);
    String remark = rightful ? "; that is right, since a client may not announce" : "";
    Hop.Response made = requireNonNull(origin.response);
    Hop changed = exchange.hops.stream().filter(hop -> hop.isChanged).findFirst().orElse(null);
    if (next != null
        && next.retransmissions > 0
        && TIMEOUTS.contains(made.status())
        && (next.response == null || next.response.time() > made.time())) {
      blame = silenceAfter(exchange, next);
      remark = "; a proxy had got no response to " + next.place.seenFrom(exchange.first().place);
    } else if (next != null && next.isAccepted()) {
      blame = Blame.onProxy(next.proxy());
      remark = "; the proxy had got " + describe(exchange, next);
    } else if (changed != null) {
      blame = Blame.onProxy(changed.proxy());
      remark = "; the proxy had changed the request";
    } else if (next != null
        ? next.wasSentAfter(made.time())
        : (origin.payload != null && proxies.hasStopped(exchange, origin, holes))) {
      blame = rightful ? blame : Blame.onProxy(next == null ? origin.receiver() : next.proxy());
      remark = "; the proxy made this refusal itself" + remark;
      holes.disturbed(exchange.user, exchange.event.number + 1);
    }
    // Either side may be at fault for a refusal, so the subject says whose request it was.
    return Charge.of(
        Code.REJECTED,
        exchange.direction.map(way -> Words.word(way) + "-request").orElse(""),
        "expected a 2xx response, found "
            + describe(exchange, refused)
            + (response.warning().isEmpty() ? "" : ", with Warning: " + response.warning())
            + remark,
        blame);
  }

  /** Who kept the response to this hop back for too long. */
  private Blame silenceAfter(Exchange exchange, Hop hop) {
    Hop stuck = exchange.stuckAfter(hop);
    List<Hop> onward = exchange.after(stuck);
    if (stuck.response == null && !onward.isEmpty()) {
      return Blame.onProxy(onward.get(0).proxy());
    } else if (stuck.response == null && proxies.receives(exchange, stuck)) {
      return new Blame(
          proxies.showsWhatLeaves(exchange, stuck) ? Party.PROXY : Party.EITHER, stuck.receiver());
    }
    return Blame.on(UnansweredRule.receiverOf(exchange));
  }

  /** Checks the response of the proxy that receives this hop against those that it has got. */
  private void checkRelay(Exchange exchange, Hop hop, MessageRef now) {
    List<Hop> onward = exchange.after(hop);
    if (hidesRefusal(hop, onward)) {
      holes.disturbed(exchange.user, now.number);
      entries.addLate(
          exchange,
          requireNonNull(hop.response).place(),
          now,
          () ->
              !hidesRefusal(hop, exchange.after(hop))
                  ? null
                  : Charge.of(
                      Code.RELAY_CHANGED,
                      "response",
                      "expected the proxy to pass on the "
                          + describe(exchange, onward.get(0))
                          + ", found "
                          + requireNonNull(hop.response).text(),
                      Blame.onProxy(onward.get(0).proxy())));
    } else if (hop.isRefused() && onward.stream().anyMatch(Hop::isAccepted)) {
      holes.disturbed(exchange.user, now.number);
    }
  }

  /** A proxy may answer a challenge itself, in a new transaction. */
  private static boolean hidesRefusal(Hop hop, List<Hop> onward) {
    return hop.isAccepted()
        && !onward.isEmpty()
        && onward.stream()
            .allMatch(next -> next.isRefused() && !requireNonNull(next.response).isChallenge());
  }
}
