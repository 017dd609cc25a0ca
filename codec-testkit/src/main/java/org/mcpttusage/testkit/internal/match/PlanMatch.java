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
import org.mcpttusage.testkit.PlanVerdict.Outcome;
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
public final class PlanMatch {
  private static final int MOST_GROUPS = 256;
  private static final Duration SKEW = Duration.ofMillis(100);

  private final EventLog log;
  private final List<Event> events;
  private final PlanProgress progress;
  private final AbsentSteps absent;
  private final FoundSteps present;
  private final PlanVariables bindings;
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

  private PlanMatch(EventLog log, String group, Duration patience) {
    this.log = log;
    this.events = log.events;
    this.bindings = new PlanVariables(events, group, log.criteria.script().given(Setting.CALL));
    this.progress = new PlanProgress(log, patience);
    this.absent = new AbsentSteps(log, bindings, progress);
    this.present = new FoundSteps(log, bindings, progress, absent);
    for (Step step : log.criteria.script().steps()) {
      results.add(
          passes() == results.size()
              ? judge(step)
              : progress.result(
                  step, Outcome.NOT_CHECKED, "an earlier step was not met", null, false));
    }
  }

  /** The attempt that gets furthest, since other groups' calls may share the bearer. */
  public static PlanMatch best(EventLog log) {
    return best(log, PlanProgress.LATENESS);
  }

  /** The same for a live run, whose wait may be shorter than a trace's. */
  public static PlanMatch best(EventLog log, Duration wait) {
    Duration patience = wait.compareTo(PlanProgress.LATENESS) < 0 ? wait : PlanProgress.LATENESS;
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
        .map(group -> new PlanMatch(log, group, patience))
        .reduce((first, second) -> second.passes() > first.passes() ? second : first)
        .orElseGet(() -> new PlanMatch(log, "", patience));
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
      case ANSWER -> present.answer(step, requireNonNull(request));
      case SILENCE, KEEP -> absent.waiting(step, events.subList(latest + 1, events.size()));
      default -> endedEarly(step).orElseGet(() -> message(step));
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
      if (undoing != null && isPastCrossing(event, undoing, step)) {
        break;
      }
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
        if (progress.isTooLateToCross(event)) {
          break;
        }
      } else if (event.side == step.side
          && fresh
          && !event.isRepeat
          && event.isPacket == step.verb.isPacket()) {
        others.add(event);
      }
    }
    boolean undone =
        undoing != null && (progress.isTooLateToCross(undoing) || clientHasGoneOnFrom(undoing));
    Event cause = undone ? undoing : null;
    return justBeforeItsCause(step).orElseGet(() -> absent.message(step, others, cause));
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
    return event.wasDeferred()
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
      progress.askForHolesAfter(event);
    }
    StepResult result = present.judge(step, event);
    return result.passed() ? begunAgain(step, index).orElse(result) : result;
  }

  /** Whether the event is too long after the undoing for a report to cross it, or begins anew. */
  private boolean isPastCrossing(Event event, Event undoing, Step step) {
    return event
            .since(undoing)
            .filter(time -> time.compareTo(PlanProgress.LATENESS) > 0)
            .isPresent()
        || (event.side == Side.SERVER
            && bindings.shows(event, requireNonNull(trigger).verb, step.kind()));
  }

  /** Whether the step ends a status because the server's last step has taken its ground away. */
  private boolean isForcedEnd(Step step) {
    return trigger != null
        && trigger.kind() == step.kind()
        && Set.of(Verb.STOP, Verb.STOP_CALL, Verb.LEAVE).contains(step.verb)
        && (trigger.verb == Verb.CANCEL
            || trigger.verb == Verb.DEANNOUNCE
            || (trigger.verb == Verb.UNMAP && step.verb == Verb.STOP_CALL));
  }

  /**
   * An end that was reported before its cause is not due again (14.3.3.1), and so shows nothing.
   */
  private Optional<StepResult> endedEarly(Step step) {
    // A leave may have been for one call only.
    return events
        .subList(0, isForcedEnd(step) && step.verb != Verb.LEAVE ? lastOfServer : 0)
        .stream()
        .filter(
            event ->
                bindings.shows(event, step.verb, step.kind())
                    || bindings.shows(event, statusOf(step.verb), step.kind()))
        .reduce((first, second) -> second)
        .filter(last -> !bindings.shows(last, statusOf(step.verb), step.kind()))
        .map(
            last ->
                progress.result(
                    step,
                    Outcome.NOT_CHECKED,
                    "it is not due, since "
                        + last.describe()
                        + " before the server's step; that is right only if its reception failed",
                    last,
                    false));
  }

  /** A client that takes its end back, with no new announcement or Map, has not done the step. */
  private Optional<StepResult> begunAgain(Step step, int index) {
    Verb offer = step.verb == Verb.STOP_CALL ? Verb.MAP : Verb.UPDATE;
    return events
        .subList(isForcedEnd(step) ? lastOfServer + 1 : events.size(), events.size())
        .stream()
        .takeWhile(event -> event.side == Side.CLIENT || !bindings.shows(event, offer, step.kind()))
        .skip(Math.max(0, index - lastOfServer - 1))
        .filter(event -> bindings.shows(event, statusOf(step.verb), step.kind()))
        .findFirst()
        .map(
            event ->
                progress.result(
                    step,
                    Outcome.FAIL,
                    "expected that "
                        + bindings.describe(step)
                        + " for good, but "
                        + event.describe()
                        + " again",
                    event,
                    false));
  }

  /** Two taps may have put a report just before the message that it answers. */
  private Optional<StepResult> justBeforeItsCause(Step step) {
    return events.subList(0, step.side == Side.CLIENT ? lastOfServer : 0).stream()
        .filter(
            event ->
                events
                    .get(lastOfServer)
                    .since(event)
                    .filter(time -> time.compareTo(SKEW) <= 0)
                    .isPresent())
        .filter(event -> !used.containsKey(event) && !bindings.actsFor(step, event).isEmpty())
        .findFirst()
        .map(
            event ->
                progress.result(
                    step,
                    Outcome.NOT_CHECKED,
                    event.describe()
                        + ", just before "
                        + events.get(lastOfServer).place.name()
                        + ", which it should answer; the trace may be out of order",
                    event,
                    true));
  }
}
