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
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Finding;
import org.mcpttusage.testkit.PlanVerdict.Outcome;
import org.mcpttusage.testkit.internal.plan.Act;
import org.mcpttusage.testkit.internal.plan.Deed;
import org.mcpttusage.testkit.internal.plan.Identities;
import org.mcpttusage.testkit.internal.plan.Script;
import org.mcpttusage.testkit.internal.plan.Setting;
import org.mcpttusage.testkit.internal.plan.Side;
import org.mcpttusage.testkit.internal.plan.Step;

/**
 * Looks for a plan's steps in the events, taking one group's Map for the call.
 *
 * <p>The server's steps must come in their order, but need not wait for the client's reports. A
 * client's step must come after the server's step before it, and after its own last step on the
 * same status. Reports on different statuses may come in any order.
 */
public final class PlanMatch {
  /** How long after its last step a device can still fail a plan. */
  public static final Duration LINGERING = Duration.ofSeconds(3);

  static final String NOT_REACHED = "an earlier step was not met";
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

  /** Where the search for the latest run of announcements began. */
  private int firstAnnouncement;

  private PlanMatch(EventLog log, List<Event> events, String group, Duration patience) {
    this.log = log;
    this.events = events;
    this.bindings = new PlanVariables(log.criteria.script(), events, group);
    this.progress = new PlanProgress(log, patience);
    this.absent = new AbsentSteps(log, bindings, progress);
    this.present = new FoundSteps(log, bindings, progress, absent);
    for (Step step : log.criteria.script().steps()) {
      results.add(
          passes() == results.size()
              ? judge(step)
              : progress.result(step, Outcome.NOT_CHECKED, NOT_REACHED, null, false));
    }
    new StrayFaults(log, progress, present, used.keySet()).apply(events, results);
  }

  /**
   * The match that gets furthest, since other groups' calls may share the bearer, and another plan
   * may have run up to this entry.
   */
  static PlanMatch best(EventLog log, Duration patience, long earlierEnd) {
    Script script = log.criteria.script();
    Stream<String> mapped =
        log.events.stream()
            .flatMap(event -> event.acts.stream())
            .filter(act -> act.deed() == Deed.MAP)
            .map(Act::name);
    List<String> groups =
        Stream.concat(
                script.given(Setting.GROUP).isPresent() ? Stream.empty() : mapped,
                Stream.of(script.get(Setting.GROUP)))
            .distinct()
            .limit(MOST_GROUPS)
            .toList();
    List<Event> events = log.after(earlierEnd);
    return groups.stream()
        .map(group -> new PlanMatch(log, events, group, patience))
        .reduce((first, second) -> second.passes() > first.passes() ? second : first)
        .orElseThrow();
  }

  private long passes() {
    return results.stream().takeWhile(StepResult::passed).count();
  }

  public PlanResult verdict() {
    return new PlanResult(log.user(), List.copyOf(results));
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
    return switch (step.verb.form) {
      case ANSWER ->
          request == null
              ? progress.result(step, Outcome.PASS, "not due", null, false)
              : present.answer(step, request);
      case WAIT, ABSTENTION -> absent.waiting(step, events.subList(latest + 1, events.size()));
      case MESSAGE ->
          (log.criteria.isOptional(step) ? Optional.<StepResult>empty() : endedEarly(step))
              .orElseGet(() -> message(step));
    };
  }

  /**
   * The index from which the step's message is looked for. Named bearers that are announced in a
   * row may come in any order.
   */
  private int startOf(Step step, List<Object> status) {
    if (step.side == Side.CLIENT) {
      return Math.max(Math.max(lastOfServer, afterPrompt), lastOnStatus.getOrDefault(status, 0));
    }
    boolean inARow = trigger != null && trigger.verb.introduces();
    firstAnnouncement = inARow ? firstAnnouncement : lastOfServer;
    return inARow
            && step.verb.introduces()
            && step.subject().isNamed()
            && !bindings.knows(step.subject())
        ? firstAnnouncement
        : lastOfServer;
  }

  private StepResult message(Step step) {
    List<Object> status = List.of(step.verb.deed.beginning(), step.subject());
    int from = startOf(step, status);
    StepResult nearMiss = null;
    request = null;
    List<Event> others = new ArrayList<>();
    Event undoing = null;
    for (int index = from; index < events.size(); index++) {
      Event event = events.get(index);
      if ((undoing != null && isPastCrossing(event, undoing, step))
          || hasMovedOn(event, step)
          || isPastOptional(event, step)) {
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
      Optional<StepResult> miss = fits ? present.nearMiss(step, event, acts) : Optional.empty();
      if (miss.isPresent()) {
        nearMiss = requireNonNullElse(nearMiss, miss.get());
      } else if (fits && hasItsFaults && !isRepeatedLater(event, step)) {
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
    if (nearMiss != null) {
      return nearMiss;
    } else if (log.criteria.isOptional(step)) {
      return absent.optional(step, others);
    }
    boolean undone =
        undoing != null && (progress.isTooLateToCross(undoing) || clientHasGoneOnFrom(undoing));
    Event cause = undone ? undoing : null;
    return justBeforeItsCause(step).orElseGet(() -> absent.message(step, others, cause));
  }

  /** An Unmap after the call has gone to another bearer is not this step's. */
  private boolean hasMovedOn(Event event, Step step) {
    return step.verb.does(Deed.UNMAP)
        && bindings.mapsTheCall(event)
        && !bindings.shows(event, Deed.MAP, step.subject())
        && !event.isRepeat;
  }

  private boolean isPastOptional(Event event, Step step) {
    return step.time != null
        && log.criteria.isOptional(step)
        && progress
            .timeUntil(event.place)
            .filter(time -> time.compareTo(progress.waited.plus(requireNonNull(step.time))) > 0)
            .isPresent();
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
    Deed cause = requireNonNull(trigger).verb.deed;
    return event.side == Side.SERVER
        && (bindings.shows(
                event, cause == Deed.CANCEL ? Deed.ANNOUNCE : Deed.CANCEL, step.subject())
            || (cause == Deed.MAP && bindings.shows(event, Deed.UNMAP, step.subject()))
            || (cause == Deed.UNMAP && bindings.mapsTheCall(event)));
  }

  private StepResult found(Step step, int index) {
    Event event = events.get(index);
    latest = Math.max(latest, index);
    request = event;
    if (step.side == Side.SERVER) {
      lastOfServer = Math.max(lastOfServer, index);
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
            && bindings.shows(event, requireNonNull(trigger).verb.deed, step.subject()));
  }

  /** Whether the step ends a status because the server's last step has taken its ground away. */
  private boolean isForcedEnd(Step step) {
    return trigger != null
        && trigger.subject().equals(step.subject())
        && Set.of(Deed.STOP, Deed.STOP_CALL, Deed.LEAVE).contains(step.verb.deed)
        && (trigger.verb.does(Deed.CANCEL)
            || (trigger.verb.does(Deed.UNMAP) && step.verb.does(Deed.STOP_CALL)));
  }

  /**
   * An end that was reported before its cause is not due again (14.3.3.1), and so shows nothing.
   */
  private Optional<StepResult> endedEarly(Step step) {
    // A leave may have been for one call only.
    return events
        .subList(0, isForcedEnd(step) && !step.verb.does(Deed.LEAVE) ? lastOfServer : 0)
        .stream()
        .filter(
            event ->
                bindings.shows(event, step.verb.deed, step.subject())
                    || bindings.shows(event, step.verb.deed.beginning(), step.subject()))
        .reduce((first, second) -> second)
        .filter(last -> !bindings.shows(last, step.verb.deed.beginning(), step.subject()))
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
    Predicate<Event> offers =
        event ->
            bindings.shows(event, Deed.ANNOUNCE, step.subject())
                || (step.verb.does(Deed.STOP_CALL) && bindings.mapsTheCall(event));
    List<Deed> forbidden =
        step.verb.does(Deed.STOP)
            ? List.of(Deed.LISTEN, Deed.LISTEN_CALL)
            : List.of(step.verb.deed.beginning());
    return events
        .subList(isForcedEnd(step) ? lastOfServer + 1 : events.size(), events.size())
        .stream()
        .takeWhile(event -> event.side == Side.CLIENT || !offers.test(event))
        .skip(Math.max(0, index - lastOfServer - 1))
        .filter(
            event ->
                forbidden.stream().anyMatch(deed -> bindings.shows(event, deed, step.subject())))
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
