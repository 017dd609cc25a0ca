package org.mcpttusage.testkit.internal.match;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.testkit.PlanVerdict;
import org.mcpttusage.testkit.internal.plan.DeliveryKind;
import org.mcpttusage.testkit.internal.plan.Script;
import org.mcpttusage.testkit.internal.plan.Setting;
import org.mcpttusage.testkit.internal.plan.Side;
import org.mcpttusage.trace.TraceEntry;

/**
 * Sorts a trace's entries into the conversations that a plan judges: the first user's, or each
 * user's.
 */
public final class Conversations {
  private static final int MOST_USERS = 20_000;
  private static final int MOST_EARLY = 16;

  private final Criteria criteria;
  private final int capacity;
  private final List<EventLog> logs = new ArrayList<>();

  /** The conversations by their users' IDs and public identities. */
  private final Map<String, EventLog> byUri = new HashMap<>();

  private final Map<Long, EventLog> byRequest = new HashMap<>();
  private final Set<String> others = new LinkedHashSet<>();

  /**
   * The latest reports of users with no announcement yet, one of which a tap may have moved there.
   */
  private final Deque<TraceEntry> early = new ArrayDeque<>();

  private boolean sawPacket;

  public Conversations(Criteria criteria, boolean eachUser) {
    this.criteria = criteria;
    this.capacity = eachUser ? MOST_USERS : 1;
  }

  public void add(TraceEntry entry) {
    if (entry.packet().isPresent()) {
      sawPacket = true;
      Event packet = new Event(entry, Side.SERVER, criteria.policy(), false);
      logs.forEach(log -> log.addPacket(entry, packet));
    } else if (entry.role() == TraceEntry.Role.REQUEST) {
      addRequest(entry);
    } else {
      Optional.ofNullable(byRequest.get(entry.concerns().orElse(0)))
          .ifPresent(log -> log.follow(entry));
    }
  }

  private void addRequest(TraceEntry entry) {
    List<EventLog> known =
        Stream.of(
                entry.message().flatMap(UsageMessage::to),
                entry.user(),
                entry.message().flatMap(UsageMessage::from))
            .flatMap(uri -> uri.map(Uris::key).map(byUri::get).stream())
            .distinct()
            .toList();
    for (EventLog log : capacity == 1 ? logs : known) {
      if (log.addRequest(entry)) {
        if (!log.isFull) {
          byRequest.put(entry.number(), log);
        }
        return;
      }
    }
    if (entry.direction().equals(Optional.of(Side.CLIENT.direction()))) {
      if (logs.size() < capacity && early.add(entry) && early.size() > MOST_EARLY) {
        early.remove();
      }
    } else if (known.isEmpty() && opens(entry)) {
      open(entry);
    }
  }

  private void open(TraceEntry entry) {
    if (logs.size() == capacity) {
      entry.user().filter(user -> others.size() < MOST_USERS).ifPresent(others::add);
      return;
    } else if (logs.isEmpty()) {
      entry.remainder().ifPresent(TraceEntry.Remainder::keepUser);
    }
    EventLog log = new EventLog(criteria);
    log.open(entry, early);
    logs.add(log);
    log.events.forEach(event -> byRequest.put(event.place.entry(), log));
    Stream.concat(log.user().stream(), Stream.of(log.publicIdentity))
        .forEach(uri -> byUri.putIfAbsent(Uris.key(uri), log));
  }

  /** Whether it announces what the plan begins with, or may have been meant to. */
  private boolean opens(TraceEntry entry) {
    Script script = criteria.script();
    if (!criteria.user().map(entry::isOf).orElse(true)
        || (script.given(Setting.SERVICE).isPresent()
            && entry.service().orElse(null) != script.service())) {
      return false;
    }
    DeliveryKind first = script.steps().get(0).subject().kind();
    return entry.bodies().stream()
        .anyMatch(
            body ->
                body.value()
                    .map(
                        model ->
                            model.deliveries().stream()
                                .anyMatch(
                                    one -> !one.isCancellation() && DeliveryKind.of(one) == first))
                    .orElse(
                        body.findings().stream().anyMatch(f -> f.severity() == Severity.ERROR)
                            && entry.message().flatMap(UsageMessage::sdp).isPresent()));
  }

  /** The users who were announced to, and are not judged. */
  public List<String> others() {
    return List.copyOf(others);
  }

  /**
   * The best match for each conversation; one, which has met no step, if there is none.
   *
   * @param patience how long a message may take
   * @param earlier the verdicts on a plan that the trace may show before this one
   */
  public List<PlanMatch> matches(Duration patience, List<? extends PlanVerdict> earlier) {
    Map<Optional<String>, Long> ends = new HashMap<>();
    for (PlanVerdict verdict : earlier) {
      verdict
          .steps()
          .forEach(
              step ->
                  step.entry().ifPresent(entry -> ends.merge(verdict.user(), entry, Math::max)));
    }
    List<PlanMatch> matches = new ArrayList<>();
    for (EventLog log : logs.isEmpty() ? List.of(new EventLog(criteria)) : logs) {
      log.sawPacket = sawPacket;
      matches.add(PlanMatch.best(log, patience, ends.getOrDefault(log.user(), 0L)));
    }
    return matches;
  }
}
