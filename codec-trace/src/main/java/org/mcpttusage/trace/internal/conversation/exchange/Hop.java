package org.mcpttusage.trace.internal.conversation.exchange;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.internal.message.Via;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.conversation.state.MessageRef;
import org.mcpttusage.trace.internal.pipeline.Fingerprint;
import org.mcpttusage.trace.internal.pipeline.InputLocation;
import org.mcpttusage.trace.internal.pipeline.TraceClock;
import org.mcpttusage.trace.internal.sharing.transcript.TextRoute;

/**
 * A request on one link, with its retransmissions and its final response. Its Via branch names it.
 */
public final class Hop {
  private static final int MOST_VIAS = 32;

  /** Less than SIP's T1: what a log shows twice so soon was sent once. */
  private static final int SOONEST_RETRANSMISSION_MILLIS = 250;

  /**
   * A final response.
   *
   * @param text as in "403 Forbidden"
   * @param warning its Warning header field, or ""
   * @param hasAllVias whether a proxy can tell where to pass it on
   */
  public record Response(
      int status, String text, String warning, InputLocation place, long time, boolean hasAllVias) {
    boolean isSuccess() {
      return status < 300;
    }

    public boolean isChallenge() {
      return status == 401 || status == 407;
    }
  }

  /** The hash of each Via's branch, its own first. */
  private final long[] branches;

  private final String viaHost;
  private final long from;

  /** From its sender to its receiver. */
  public final TraceEntry.@Nullable Route route;

  public final InputLocation place;
  public final long number;
  public final long peer;
  public final boolean overUdp;
  public final long firstSent;
  public long lastSent;
  public int retransmissions;

  /** Whether its request means something else than its upstream's. */
  public boolean isChanged;

  /** The nearest hop before it that the trace shows. */
  public @Nullable Hop upstream;

  /** What its request says; null if the trace shows only its response. */
  public @Nullable Payload payload;

  public @Nullable Response response;

  /** Takes the first request or response that is seen of it. */
  public Hop(InputLocation place, ParsedMessage message, MessageRef seen) {
    List<Via> vias = message.vias();
    this.branches = new long[Math.min(vias.size(), MOST_VIAS)];
    for (int i = 0; i < branches.length; i++) {
      branches[i] =
          Fingerprint.of(
              vias.get(i).branch().isEmpty() ? vias.get(i).host() : vias.get(i).branch());
    }
    this.viaHost = vias.size() < 2 ? "" : SafeText.shorten(vias.get(0).host());
    this.from = Fingerprint.of(Uris.key(message.fromUri()));
    TraceEntry.Route way = place.route();
    this.route =
        way == null || message.status().isEmpty()
            ? way
            : requireNonNull(TextRoute.of(way, UnaryOperator.identity())).reversed();
    this.place = place;
    this.number = seen.number;
    this.peer = TransactionTable.peer(place, message);
    this.overUdp =
        way != null
            ? way.transport().equals("UDP")
            : !vias.isEmpty() && vias.get(0).transport().equals("UDP");
    this.firstSent = seen.firstSent;
    this.lastSent = seen.firstSent;
  }

  /** How many have sent it so far: 1 for the first sender's own. */
  public int depth() {
    return branches.length;
  }

  boolean hasBranchOf(Hop other) {
    return depth() == 0
        ? other.depth() == 0
        : other.depth() > 0 && branches[0] == other.branches[0];
  }

  /** Whether the other has this one's Via beneath its own. */
  boolean isInViasOf(Hop other) {
    for (int i = 1; i < other.depth() && depth() > 0 && depth() < other.depth(); i++) {
      if (other.branches[i] == branches[0]) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether the other leaves the host that this one goes to, as from a proxy that hides the Vias.
   */
  boolean leadsTo(Hop other) {
    return route != null
        && other.route != null
        && from == other.from
        && !hasBranchOf(other)
        && route.destinationAddress().equals(other.route.sourceAddress())
        && !route.sourceAddress().equals(other.route.sourceAddress())
        && !route.sourceAddress().equals(other.route.destinationAddress());
  }

  /**
   * Whether the routes of the two tell their links apart, which those of an exported log do not.
   */
  boolean hasAnotherRouteThan(Hop other) {
    return route != null
        && other.route != null
        && (!route.sourceAddress().equals(other.route.sourceAddress())
            || route.sourcePort() != other.route.sourcePort());
  }

  /** The address of its receiver, or "" in a log. */
  public String receiver() {
    return route == null ? "" : route.destinationAddress();
  }

  /** The proxy that sent it, or the first and last of those since the hop before. */
  public String proxy() {
    String last =
        route != null && (upstream == null || hasAnotherRouteThan(upstream))
            ? route.sourceAddress()
            : viaHost;
    if (upstream == null || isNextAfterUpstream() || upstream.receiver().equals(last)) {
      return last;
    }
    return (upstream.receiver().isEmpty() ? "an earlier one" : upstream.receiver()) + " or " + last;
  }

  /** Whether no hop can lie between it and its upstream. */
  public boolean isNextAfterUpstream() {
    return upstream != null && (depth() == upstream.depth() + 1 || !upstream.isInViasOf(this));
  }

  public boolean isAccepted() {
    return response != null && response.isSuccess();
  }

  public boolean isRefused() {
    return response != null && !response.isSuccess();
  }

  public boolean wasSentAfter(long time) {
    return time != TraceClock.NO_TIME && lastSent >= time + SOONEST_RETRANSMISSION_MILLIS;
  }

  /** The proxy that brought this fault of the request in; null if the trace shows none doing so. */
  public @Nullable String proxyThatMade(Finding fault) {
    Payload before = upstream == null ? null : upstream.payload;
    if (upstream == null || before == null || !before.isWhole()) {
      return null;
    }
    return before.has(fault) ? upstream.proxyThatMade(fault) : proxy();
  }
}
