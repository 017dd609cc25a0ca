package org.mcpttusage.trace.internal.conversation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.internal.text.HeaderValue;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.pipeline.Fingerprint;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;
import org.mcpttusage.trace.internal.pipeline.InputLocation;
import org.mcpttusage.trace.internal.pipeline.LruMap;

/**
 * Pairs the requests with their copies and responses (RFC 3261 17.1.3), remembering a bounded
 * number.
 */
final class TransactionTable {
  private final Map<Long, Exchange> byTransaction;
  private final Map<Long, Exchange> byContent;
  private final Map<Long, Boolean> seen;
  private final Map<Long, Long> answering;

  TransactionTable(int capacity) {
    byTransaction = new LruMap<>(capacity);
    byContent = new LruMap<>(capacity);
    seen = new LruMap<>(capacity);
    answering = new LruMap<>(capacity, true);
  }

  static long transaction(ParsedMessage message) {
    return Fingerprint.ofTransaction(message);
  }

  /** Each hop has a branch of its own. */
  static long hop(ParsedMessage message) {
    return Fingerprint.of(
        HeaderValue.parameter(HeaderValue.first(message.header("Via")), "branch"));
  }

  /** A proxy may write the body anew, so its meaning is compared where it has one. */
  static long content(FoundMessage input, ParsedMessage message, long transaction) {
    byte[] sdp = message.sdp().orElse("").strip().getBytes(UTF_8);
    long hash = Fingerprint.with(transaction, Fingerprint.of(message.mcpttId().orElse("")));
    hash = Fingerprint.with(hash, Fingerprint.of(sdp, 0, sdp.length));
    for (int i = 0; i < input.raw().size(); i++) {
      Optional<UsageBody> value = input.bodies().get(i).value();
      hash =
          Fingerprint.with(
              hash,
              value.isPresent() ? value.get().hashCode() : Arrays.hashCode(input.raw().get(i)));
    }
    return hash;
  }

  /** Who is asked, or who answers: in a capture by address, and in a log by identity. */
  static long peer(InputLocation place, ParsedMessage message) {
    TraceEntry.Route route = place.route();
    String addressee = route == null ? HeaderValue.addressee(message.header("To")) : "";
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
  void noteAnswer(TraceEntry.@Nullable Route route, String addressee, long number) {
    answering.put(peer(route, addressee, true), number);
  }

  /** Notes the message, and says whether it was sent before on this hop. */
  boolean isRetransmission(InputLocation place, ParsedMessage message) {
    long hash =
        Fingerprint.with(
            Fingerprint.of(message.text(), 0, message.text().length),
            Objects.hashCode(place.route()));
    return !message.header("Call-ID").isEmpty() && seen.put(hash, true) != null;
  }

  @Nullable Exchange copyOf(long content, ParsedMessage request) {
    return request.header("Call-ID").isEmpty() ? null : byContent.get(content);
  }

  void add(Exchange exchange, ParsedMessage request, long transaction) {
    if (!request.header("Call-ID").isEmpty()) {
      byTransaction.put(transaction, exchange);
      byContent.put(exchange.content, exchange);
    }
  }

  /** Notes who answers, and gives the exchange if the response is to a usage message. */
  @Nullable Exchange answeredBy(InputLocation place, ParsedMessage response, long number) {
    answering.put(peer(place, response), number);
    return byTransaction.get(transaction(response));
  }

  /** Whether the peer has answered anything after the message with this number. */
  boolean isHeardFrom(long peer, long since) {
    return answering.getOrDefault(peer, since) > since;
  }
}
