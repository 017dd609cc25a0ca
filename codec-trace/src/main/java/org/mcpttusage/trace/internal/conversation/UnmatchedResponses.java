package org.mcpttusage.trace.internal.conversation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.trace.internal.conversation.entry.EntryEmitter;
import org.mcpttusage.trace.internal.conversation.state.MessageRef;
import org.mcpttusage.trace.internal.conversation.state.TraceHoles;
import org.mcpttusage.trace.internal.pipeline.Fingerprint;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.pipeline.LruMap;

/**
 * The responses to a MESSAGE whose request has not been seen. Each shows a hole, unless the request
 * turns up.
 */
final class UnmatchedResponses {
  /** A response that waits for its request. */
  record Waiting(FoundMessage input, ParsedMessage message, boolean again, MessageRef seen) {}

  private final Map<Long, List<Waiting>> waiting = new HashMap<>();
  private final Map<Long, Boolean> requests;
  private final Map<Long, Integer> earlyStatuses;
  private final TraceHoles holes;
  private final EntryEmitter entries;

  UnmatchedResponses(TraceHoles holes, EntryEmitter entries, int capacity) {
    this.holes = holes;
    this.entries = entries;
    this.requests = new LruMap<>(capacity);
    this.earlyStatuses = new LruMap<>(capacity);
  }

  /** Notes a MESSAGE that makes no exchange, so that its response shows no hole. */
  void noteOtherRequest(ParsedMessage request) {
    requests.put(Fingerprint.ofTransaction(request), true);
  }

  /** Whether a response that belongs to no exchange answers a MESSAGE that was not seen. */
  boolean lacksRequest(ParsedMessage response) {
    return response.sequence().method().equals("MESSAGE")
        && !requests.containsKey(Fingerprint.ofTransaction(response));
  }

  /**
   * Holds the response's entry back. {@code whenLost} runs if the request does not come in time.
   */
  void await(Waiting response, Runnable whenLost) {
    long transaction = Fingerprint.ofTransaction(response.message);
    List<Waiting> alike = waiting.computeIfAbsent(transaction, unused -> new ArrayList<>(1));
    alike.add(response);
    suspect(response, 1);
    entries.addUnmatched(
        response.input,
        response.again,
        response.seen.firstSent,
        () -> {
          if (alike.isEmpty()) {
            return false;
          }
          alike.remove(0);
          waiting.remove(transaction, List.of());
          suspect(response, -1);
          holes.open(
              response.message.fromUri(),
              response.message.toUri(),
              HoleCause.LOST_REQUEST,
              response.seen.number);
          earlyStatuses.merge(
              transaction,
              response.message.status().orElseThrow(),
              (first, next) -> first < 200 ? next : first);
          whenLost.run();
          return true;
        });
  }

  private void suspect(Waiting response, int change) {
    holes.suspect(response.message.fromUri(), response.message.toUri(), change);
  }

  /** Withdraws the responses that wait for this request, so that they can follow it. */
  List<Waiting> takeFor(ParsedMessage request) {
    List<Waiting> alike =
        waiting.isEmpty() ? null : waiting.remove(Fingerprint.ofTransaction(request));
    if (alike == null) {
      return List.of();
    }
    List<Waiting> taken = List.copyOf(alike);
    alike.clear();
    taken.forEach(response -> suspect(response, -1));
    return taken;
  }

  /** The status of a response that came too long before this request to be held for it, or 0. */
  int earlyStatusOf(ParsedMessage request) {
    return earlyStatuses.isEmpty()
        ? 0
        : earlyStatuses.getOrDefault(Fingerprint.ofTransaction(request), 0);
  }
}
