package org.mcpttusage.trace.internal.conversation.exchange;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.mcpttusage.trace.internal.conversation.state.TraceHoles;
import org.mcpttusage.trace.internal.pipeline.Fingerprint;
import org.mcpttusage.trace.internal.pipeline.LruMap;

/**
 * The hosts that the trace has shown to pass requests on. In a log, which has no addresses, a proxy
 * is known by the direction and by how many have sent the request before it.
 */
public final class Proxies {
  private static final int MOST_PROXIES = 4096;

  /** The messages within which a trace shows its proxies, if it records both their links. */
  public static final int OPENING_MESSAGES = 1000;

  /** For each proxy, whether it has answered a user for whom the trace lacks its other link. */
  private final Map<Long, Boolean> partlyRecorded = new LruMap<>(MOST_PROXIES, true);

  private static long byAddress(String address, int port) {
    return Fingerprint.with(Fingerprint.of(address, "proxy"), port);
  }

  private static long byDepth(Exchange exchange, Hop hop) {
    return Fingerprint.with(Fingerprint.of(exchange.direction.toString()), hop.depth());
  }

  /** Notes that the hop's receiver has sent the next. */
  public void noteRelay(Exchange exchange, Hop hop, Hop next) {
    exchange.user.firstRelayed = Math.min(exchange.user.firstRelayed, exchange.event.number);
    exchange.user.lastRelayed = Math.max(exchange.user.lastRelayed, exchange.event.number);
    if (hop.route != null && next.route != null && hop.hasAnotherRouteThan(next)) {
      note(exchange, byAddress(hop.route.destinationAddress(), hop.route.destinationPort()));
      if (next.overUdp) {
        note(exchange, byAddress(next.route.sourceAddress(), next.route.sourcePort()));
      }
    } else {
      note(exchange, byDepth(exchange, hop));
    }
  }

  private void note(Exchange exchange, long proxy) {
    partlyRecorded.putIfAbsent(proxy, false);
    exchange.user.enterScope(proxy);
  }

  private long receiverOf(Exchange exchange, Hop hop) {
    return isKnownByAddress(hop)
        ? byAddress(hop.receiver(), requireNonNull(hop.route).destinationPort())
        : byDepth(exchange, hop);
  }

  public boolean isKnownByAddress(Hop hop) {
    return hop.route != null
        && !partlyRecorded.isEmpty()
        && partlyRecorded.containsKey(byAddress(hop.receiver(), hop.route.destinationPort()));
  }

  public boolean receives(Exchange exchange, Hop hop) {
    return !partlyRecorded.isEmpty() && partlyRecorded.containsKey(receiverOf(exchange, hop));
  }

  /** Whether the hop's receiver is a proxy, or the trace has only begun and may yet show that. */
  public boolean mayReceive(Exchange exchange, Hop hop) {
    return hop.number < OPENING_MESSAGES || receives(exchange, hop);
  }

  public boolean isAnyKnown() {
    return !partlyRecorded.isEmpty();
  }

  /** Whether the hop's receiver has been seen to pass on this very user's requests. */
  public boolean hasRelayedFor(Exchange exchange, Hop hop) {
    return exchange.user.isIn(receiverOf(exchange, hop));
  }

  /** Whether the hop's receiver is a proxy, and the trace would show the request leaving it. */
  public boolean showsWhatLeaves(Exchange exchange, Hop hop) {
    return receives(exchange, hop)
        && (hasRelayedFor(exchange, hop)
            || !requireNonNull(partlyRecorded.get(receiverOf(exchange, hop))));
  }

  /**
   * Whether a request that is not seen to leave the hop's receiver has surely stopped at a proxy.
   */
  public boolean hasStopped(Exchange exchange, Hop hop, TraceHoles holes) {
    return showsWhatLeaves(exchange, hop)
        && holes.causeOfLoss(exchange.way(), exchange.user, exchange.event.number) == null;
  }

  public void notePartlyRecorded(Exchange exchange, Hop hop) {
    partlyRecorded.put(receiverOf(exchange, hop), true);
  }
}
