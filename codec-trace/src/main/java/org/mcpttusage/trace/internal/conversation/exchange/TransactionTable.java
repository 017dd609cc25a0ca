package org.mcpttusage.trace.internal.conversation.exchange;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.pipeline.Fingerprint;
import org.mcpttusage.trace.internal.pipeline.InputLocation;
import org.mcpttusage.trace.internal.pipeline.LruMap;

/**
 * Pairs the requests with their copies and responses (RFC 3261 17.1.3), remembering a bounded
 * number.
 */
public final class TransactionTable {
  private static final int MOST_DECIDED = 20_000;

  /** Only an exchange that still waits for its response is worth all the room. */
  @SuppressWarnings("serial") // Never serialised.
  private static final class Exchanges extends LinkedHashMap<Long, Exchange> {
    private final int capacity;

    Exchanges(int capacity) {
      this.capacity = capacity;
    }

    @Override
    protected boolean removeEldestEntry(Map.Entry<Long, Exchange> eldest) {
      return size() > capacity
          || (size() > MOST_DECIDED
              && (eldest.getValue().isDecided || eldest.getValue().isTimedOut));
    }
  }

  private final Map<Long, Exchange> byTransaction;
  private final Map<Long, Exchange> byContent;
  private final Map<Long, Boolean> seen;
  private final Map<Long, Long> answering;

  public TransactionTable(int capacity) {
    byTransaction = new Exchanges(capacity);
    byContent = new Exchanges(capacity);
    seen = new LruMap<>(Math.min(capacity, MOST_DECIDED));
    answering = new LruMap<>(capacity, true);
  }

  /** Who is asked, or who answers: in a capture by address, and in a log by identity. */
  static long peer(InputLocation place, ParsedMessage message) {
    TraceEntry.Route route = place.route();
    String addressee = route == null ? message.toUri() : "";
    return peer(route, addressee, message.status().isPresent());
  }

  private static long peer(TraceEntry.@Nullable Route route, String addressee, boolean answers) {
    if (route == null) {
      return Fingerprint.of(Uris.key(addressee));
    }
    return answers
        ? Fingerprint.with(
            Fingerprint.of(route.sourceAddress(), route.destinationAddress()), route.sourcePort())
        : Fingerprint.with(
            Fingerprint.of(route.destinationAddress(), route.sourceAddress()),
            route.destinationPort());
  }

  /** Notes a response of which no more is known than who sent it. */
  public void noteAnswer(TraceEntry.@Nullable Route route, String addressee, long number) {
    answering.put(peer(route, addressee, true), number);
  }

  /** Notes the message, and says whether it was sent before on this hop. */
  public boolean isRetransmission(InputLocation place, ParsedMessage message) {
    long hash =
        Fingerprint.with(
            Fingerprint.of(message.text(), 0, message.text().length),
            Objects.hashCode(place.route()));
    return !message.header("Call-ID").isEmpty() && seen.put(hash, true) != null;
  }

  /** The exchange that this request is a retransmission or another hop of, or null. */
  public @Nullable Exchange exchangeOf(long transaction, Hop hop) {
    Payload payload = requireNonNull(hop.payload);
    Exchange same = byContent.get(Fingerprint.with(transaction, payload.content()));
    Exchange latest = same == null ? byTransaction.get(transaction) : null;
    if (latest == null) {
      return same;
    }
    // A first sender that changes the body under one branch has sent another request.
    Hop known = latest.known(hop);
    if (known == null || known.depth() != hop.depth()) {
      return latest.adjoins(hop) ? latest : null;
    }
    return known.payload == null || known.upstream != null || !payload.isWhole() ? latest : null;
  }

  public boolean has(long transaction) {
    return byTransaction.containsKey(transaction);
  }

  public void add(Exchange exchange, long transaction, Payload payload) {
    byTransaction.put(transaction, exchange);
    byContent.put(Fingerprint.with(transaction, payload.content()), exchange);
  }

  /** Notes who answers, and gives the exchange if the response is to a usage message. */
  public @Nullable Exchange answeredBy(InputLocation place, ParsedMessage response, long number) {
    answering.put(peer(place, response), number);
    return byTransaction.get(Fingerprint.ofTransaction(response));
  }

  /** Whether the peer has answered anything after the message with this number. */
  public boolean isHeardFrom(long peer, long since) {
    return answering.getOrDefault(peer, since) > since;
  }
}
