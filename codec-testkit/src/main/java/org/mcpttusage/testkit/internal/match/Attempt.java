package org.mcpttusage.testkit.internal.match;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Finding;
import org.mcpttusage.testkit.internal.plan.Identities;
import org.mcpttusage.testkit.internal.plan.Setting;
import org.mcpttusage.testkit.internal.plan.Side;
import org.mcpttusage.testkit.internal.plan.Step;
import org.mcpttusage.testkit.internal.plan.Verb;
import org.mcpttusage.trace.TraceEntry;

/**
 * Looks for a plan's steps in the events, taking one group's Map for the call.
 *
 * <p>The server's steps must come in their order, but need not wait for the client's reports. A
 * client's step must come after the server's step before it, and after its own last step on the
 * same status. Reports on different statuses may come in any order.
 */
public final class Attempt {
  private static final int MOST_GROUPS = 256;

  private final EventLog log;
  private final List<Event> events;
  private final StepVerdicts verdicts;
  private final Bindings bindings;
  private final List<StepResult> results = new ArrayList<>();

  /** For each event, the acts that have met a step. */
  private final Map<Event, Set<Act>> used = new HashMap<>();

  /** For each status, the index of the event of the client's last step on it. */
  private final Map<List<Object>, Integer> lastOnStatus = new HashMap<>();

  private int lastOfServer;
  private int latest = -1;
  private int afterPrompt;
  private @Nullable Step trigger;
  private @Nullable Event request;

  private Attempt(EventLog log, String group, Duration patience) {
    this.log = log;
    this.events = log.events;
    this.bindings = new Bindings(events, group, log.criteria.script().given(Setting.CALL));
    this.verdicts = new StepVerdicts(log, bindings, patience);
    for (Step step : log.criteria.script().steps()) {
      results.add(passes() == results.size() ? judge(step) : verdicts.notReached(step));
    }
  }

  /** The attempt that gets furthest, since other groups' calls may share the bearer. */
  public static Attempt best(EventLog log) {
    return best(log, StepVerdicts.LATENESS);
  }

  /** The same for a live run, whose wait may be shorter than a trace's. */
  public static Attempt best(EventLog log, Duration wait) {
    Duration patience = wait.compareTo(StepVerdicts.LATENESS) < 0 ? wait : StepVerdicts.LATENESS;
    List<String> groups =
        log.criteria
            .script()
            .given(Setting.GROUP)
            .map(List::of)
            .orElseGet(
                () ->
                    log.events.stream()
                        .flatMap(event -> event.acts.stream())
                        .filter(act -> act.verb() == Verb.MAP)
                        .map(Act::name)
                        .distinct()
                        .limit(MOST_GROUPS)
                        .toList());
    return groups.stream()
        .map(group -> new Attempt(log, group, patience))
        .reduce((first, second) -> second.passes() > first.passes() ? second : first)
        .orElseGet(() -> new Attempt(log, "", patience));
  }

  private long passes() {
    return results.stream().takeWhile(StepResult::passed).count();
  }

  public PlanResult verdict() {
    return new PlanResult(
        Optional.ofNullable(log.opening).flatMap(TraceEntry::user), List.copyOf(results));
  }

  /** What a player's next message is to name. */
  public Identities identities() {
    Identities defaults = Identities.of(log.criteria.script());
    return bindings.over(defaults, log.service(), log.partiesOr(defaults.parties()));
  }

  private StepResult judge(Step step) {
    if (step.prompts.stream().anyMatch(prompt -> prompt.side() == Side.CLIENT)) {
      afterPrompt = latest;
    }
    return switch (step.verb) {
      case ANSWER -> verdicts.answer(step, step, requireNonNull(request));
      case SILENCE -> verdicts.silence(step, events.subList(latest + 1, events.size()));
      default -> message(step);
    };
  }

  private StepResult message(Step step) {
    List<Object> status = List.of(statusOf(step.verb), step.kind());
    int from =
        step.side == Side.SERVER
            ? lastOfServer
            : Math.max(Math.max(lastOfServer, afterPrompt), lastOnStatus.getOrDefault(status, 0));
    List<Event> others = new ArrayList<>();
    Event undoing = null;
    for (int index = from; index < events.size(); index++) {
      Event event = events.get(index);
      List<Act> acts = bindings.actsFor(step, event);
      boolean fresh = !used.containsKey(event);
      boolean hasItsFaults =
          event.findings.stream().map(Finding::code).toList().containsAll(step.faults);
      boolean fits =
          acts.isEmpty()
              ? !step.faults.isEmpty() && event.side == step.side && fresh
              : Collections.disjoint(acts, used.getOrDefault(event, Set.of()));
      if (fits && hasItsFaults && !isRepeatedLater(event, step)) {
        used.computeIfAbsent(event, unused -> new HashSet<>()).addAll(acts);
        bindings.bind(step, event, acts);
        lastOnStatus.put(status, index);
        return found(step, index);
      } else if (step.side == Side.CLIENT && index > from && undoes(event, step)) {
        undoing = requireNonNullElse(undoing, event);
        if (verdicts.isTooLateToCross(event)) {
          return verdicts.absent(step, others, event);
        }
      } else if (event.side == step.side
          && fresh
          && !event.isRepeat
          && event.isPacket == step.verb.isPacket()) {
        others.add(event);
      }
    }
    return verdicts.absent(
        step, others, undoing != null && clientHasGoneOnFrom(undoing) ? undoing : null);
  }

  /** A beginning and its end are steps on the same status. */
  private static Verb statusOf(Verb verb) {
    return switch (verb) {
      case STOP -> Verb.LISTEN;
      case STOP_CALL -> Verb.LISTEN_CALL;
      case LEAVE -> Verb.JOIN;
      case REVOKE, ACKNOWLEDGE -> Verb.SUSPEND;
      default -> verb;
    };
  }

  private boolean isRepeatedLater(Event event, Step step) {
    return event.wasChallenged()
        && log.criteria
            .script()
            .answerTo(step)
            .filter(answer -> answer.accepts(requireNonNull(event.response).status()))
            .isEmpty()
        && events.stream()
            .skip(events.indexOf(event) + 1L)
            .anyMatch(later -> later.side == event.side && later.acts.equals(event.acts));
  }

  private boolean clientHasGoneOnFrom(Event event) {
    return events.stream()
        .skip(events.indexOf(event))
        .anyMatch(later -> later.side == Side.CLIENT || later.response != null);
  }

  /** Whether the server takes back what the client's step answers. */
  private boolean undoes(Event event, Step step) {
    Verb cause = requireNonNull(trigger).verb;
    return event.side == Side.SERVER
        && switch (cause) {
          case CANCEL, DEANNOUNCE -> bindings.shows(event, Verb.UPDATE, step.kind());
          case MAP ->
              bindings.shows(event, Verb.UNMAP, step.kind())
                  || bindings.shows(event, Verb.CANCEL, step.kind());
          case UNMAP ->
              bindings.shows(event, Verb.MAP, step.kind())
                  || bindings.shows(event, Verb.CANCEL, step.kind());
          default -> bindings.shows(event, Verb.CANCEL, step.kind());
        };
  }

  private StepResult found(Step step, int index) {
    Event event = events.get(index);
    latest = Math.max(latest, index);
    request = event;
    if (step.side == Side.SERVER) {
      lastOfServer = index;
      trigger = step;
      verdicts.askForHolesAfter(event);
    }
    return verdicts.found(step, event);
  }
}
