package org.mcpttusage.trace.internal.conversation.exchange;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.conversation.state.Bearers;
import org.mcpttusage.trace.internal.conversation.state.Client;
import org.mcpttusage.trace.internal.conversation.state.Deadlines;
import org.mcpttusage.trace.internal.conversation.state.MessageRef;
import org.mcpttusage.trace.internal.conversation.state.User;

/** A usage message on all its hops, with their responses. */
public final class Exchange {
  /** Thousands are remembered, so a longer Call-ID or identity is not kept. */
  private static final int LONGEST_NAME = 512;

  private static final int MOST_HOPS = 32;

  public final MessageRef event;
  public final Service service;
  public final String callId;

  /** In the order in which they were seen. */
  public final List<Hop> hops = new ArrayList<>(1);

  /** Empty while nothing shows which side sent it. */
  public Optional<TraceEntry.Direction> direction = Optional.empty();

  public User user;

  /** The public identity by which the message names its client, or "". */
  private String identity = "";

  /** The client whose state it changed. */
  public @Nullable Client client;

  public Bearers.@Nullable Touched touched;

  /** For an announcement sent to a server, the message that shows the target to be one. */
  public @Nullable MessageRef serverEvidence;

  /** The wait for its final response. */
  public Deadlines.@Nullable Deadline timerF;

  /** Whether its sender has given up by now, so that any response is the last. */
  public boolean isTimedOut;

  /** Whether its success may be a proxy's own, since it was not seen to reach the user's side. */
  public boolean mayBeAnsweredByProxy;

  /** Whether the rules have had its outcome. */
  public boolean isDecided;

  public Exchange(MessageRef event, Service service, String callId, Hop first, User user) {
    this.event = event;
    this.service = service;
    this.callId = callId.length() <= LONGEST_NAME ? callId : "";
    this.user = user;
    hops.add(first);
  }

  public void goes(Optional<TraceEntry.Direction> way, User whose, String named) {
    direction = way;
    user = whose;
    identity = way.isPresent() && named.length() <= LONGEST_NAME ? named : "";
  }

  /** The user's name, unless that rests on a guess at the direction. */
  public Optional<String> userName() {
    return Optional.of(user.name())
        .filter(name -> !name.isEmpty() && (direction.isPresent() || user.mcpttId != null));
  }

  public boolean isOf(String uri) {
    return Uris.same(identity, uri) || (client != null && Uris.same(client.identity, uri));
  }

  /** The way that the request goes; to the client, if nothing shows its side. */
  public TraceEntry.Direction way() {
    return direction.orElse(TraceEntry.Direction.SERVER_TO_CLIENT);
  }

  public Hop first() {
    return hops.get(0);
  }

  /** The known hop that has this one's branch, or null. */
  public @Nullable Hop known(Hop seen) {
    Hop found = null;
    for (Hop hop : hops) {
      found = hop.hasBranchOf(seen) && (found == null || hop.depth() == seen.depth()) ? hop : found;
    }
    return found;
  }

  /** Whether a proxy lies between this and a known hop. */
  public boolean adjoins(Hop seen) {
    return hops.stream()
        .anyMatch(
            hop ->
                hop.isInViasOf(seen)
                    || seen.isInViasOf(hop)
                    || hop.leadsTo(seen)
                    || seen.leadsTo(hop));
  }

  public boolean isFull() {
    return hops.size() == MOST_HOPS;
  }

  /**
   * Adds a hop, and gives those that now have another upstream. Taps may show them in any order.
   */
  public List<Hop> add(Hop added) {
    hops.add(added);
    List<Hop> linked = new ArrayList<>();
    for (Hop hop : hops) {
      Hop before = hop.upstream;
      for (Hop other : hop.equals(added) ? hops : List.of(added)) {
        boolean nearer =
            other.isInViasOf(hop)
                ? hop.upstream == null || other.depth() > hop.upstream.depth()
                : hop.upstream == null && other.leadsTo(hop);
        hop.upstream = nearer && !descends(other, hop) ? other : hop.upstream;
      }
      if (!Objects.equals(before, hop.upstream)) {
        linked.add(hop);
      }
    }
    return linked;
  }

  private static boolean descends(@Nullable Hop hop, Hop ancestor) {
    return hop != null && (hop.equals(ancestor) || descends(hop.upstream, ancestor));
  }

  /** The hops that come straight after this one; for null, those that have none before them. */
  public List<Hop> after(@Nullable Hop upstream) {
    if (hops.size() == 1) {
      return upstream == null ? hops : List.of();
    }
    return hops.stream().filter(hop -> Objects.equals(hop.upstream, upstream)).toList();
  }

  /** Whether the side nearest to its sender has had a success, or the refusal of every branch. */
  public boolean hasEnded() {
    boolean all = true;
    for (Hop hop : after(null)) {
      if (hop.isAccepted()) {
        return true;
      }
      all &= hop.response != null;
    }
    return all;
  }

  /**
   * The hop whose response is nearest to the receiver, and a success if any branch has one; or
   * null.
   */
  public @Nullable Hop answer() {
    return answerAfter(null);
  }

  private @Nullable Hop answerAfter(@Nullable Hop hop) {
    Hop refusal = null;
    boolean all = true;
    for (Hop next : after(hop)) {
      Hop answer = answerAfter(next);
      if (answer != null && answer.isAccepted()) {
        return answer;
      }
      all &= answer != null;
      refusal = refusal == null ? answer : refusal;
    }
    return all && refusal != null ? refusal : hop != null && hop.response != null ? hop : null;
  }

  /**
   * The last hop from here on that lacks a response, although its receiver has all that it needs to
   * give one.
   */
  public Hop stuckAfter(@Nullable Hop hop) {
    List<Hop> onward = after(hop);
    return onward.stream()
        .filter(next -> next.response == null && onward.stream().noneMatch(Hop::isAccepted))
        .findFirst()
        .map(this::stuckAfter)
        .orElseGet(() -> requireNonNull(hop));
  }

  /** Whether an earlier hop than this one had the fault. */
  public boolean hadBefore(Hop hop, Finding fault) {
    return hops.stream()
        .anyMatch(
            other ->
                other.number < hop.number && other.payload != null && other.payload.has(fault));
  }

  /** Has the client's state follow the response. */
  public void touchState() {
    if (client != null && touched != null && !client.user.forgotten) {
      client.bearers.touchAgain(touched);
    }
  }
}
