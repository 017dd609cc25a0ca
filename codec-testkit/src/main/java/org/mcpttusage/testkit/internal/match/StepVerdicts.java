package org.mcpttusage.testkit.internal.match;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Severity;
import org.mcpttusage.testkit.PlanVerdict.Outcome;
import org.mcpttusage.testkit.internal.plan.Side;
import org.mcpttusage.testkit.internal.plan.Step;
import org.mcpttusage.trace.TraceEntry;

/**
 * Gives the verdict on a step that was found or not, and its words. It keeps the time, and calls
 * nothing absent where the trace ends too soon or may have lost it.
 */
final class StepVerdicts {
  /**
   * How long a trace must go on before a message counts as absent, and how long messages may cross.
   */
  static final Duration LATENESS = Duration.ofSeconds(2);

  /** SIP's timer T1, within which a report may still be on its way whatever came since. */
  private static final Duration ROUND_TRIP = Duration.ofMillis(500);

  private final EventLog log;
  private final Bindings bindings;
  private final Duration patience;

  /** How long the trace goes on after the last step was met. */
  private Optional<Duration> timeLeft = Optional.empty();

  /** What follows the server's last request that met a step. */
  private Optional<TraceEntry.Remainder> afterRequest = Optional.empty();

  StepVerdicts(EventLog log, Bindings bindings, Duration patience) {
    this.log = log;
    this.bindings = bindings;
    this.patience = patience;
  }

  /** A packet is for all users, so only a request can tell of this user's holes. */
  void askForHolesAfter(Event event) {
    afterRequest = event.isPacket ? afterRequest : event.place.remainder();
  }

  /** The time from the last step that was met to this place. */
  private Optional<Duration> timeUntil(Event.Place place) {
    return timeLeft.flatMap(left -> place.timeLeft().map(left::minus));
  }

  /** Whether a report on the last step can no longer have crossed this event on its way. */
  boolean isTooLateToCross(Event event) {
    return timeUntil(event.place).filter(time -> time.compareTo(LATENESS) > 0).isPresent();
  }

  StepResult notReached(Step step) {
    return result(step, Outcome.NOT_CHECKED, "an earlier step was not met", null, false);
  }

  StepResult found(Step step, Event event) {
    StepResult result =
        log.criteria
            .faultIn(event, step)
            .map(
                fault ->
                    result(
                        step,
                        Outcome.FAIL,
                        "expected that "
                            + bindings.describe(step)
                            + ", but "
                            + faulty(event, fault),
                        event,
                        false))
            .orElseGet(() -> inTime(step, event, event.place, event.place.name()));
    return result.passed()
            && step.verb.isRequest()
            && log.criteria.script().answerTo(step).isEmpty()
        ? unlessRefused(step, event, result)
        : result;
  }

  private static String faulty(Event event, Finding fault) {
    return event.place.name()
        + " has the fault "
        + fault.code().id()
        + ": "
        + fault.message()
        + " ("
        + fault.clause()
        + ")";
  }

  private StepResult inTime(Step step, Event event, Event.Place place, String detail) {
    Optional<Duration> taken = timeUntil(place);
    boolean first = log.criteria.script().steps().indexOf(step) == 0;
    if (timeLeft.isEmpty() || taken.filter(time -> !time.isNegative()).isPresent()) {
      timeLeft = place.timeLeft();
    }
    if (step.time == null || first) {
      return result(step, Outcome.PASS, detail, event, false);
    } else if (taken.isEmpty()) {
      return result(
          step,
          Outcome.NOT_CHECKED,
          place.name() + " has no time, so \"within\" cannot be judged",
          event,
          false);
    }
    return taken.get().compareTo(step.time) <= 0
        ? result(step, Outcome.PASS, detail, event, false)
        : result(
            step,
            Outcome.FAIL,
            "expected it within "
                + seconds(step.time)
                + ", found it after "
                + seconds(taken.get())
                + ", in "
                + place.name(),
            event,
            false);
  }

  /** A request whose answer the plan leaves open must still not be refused or ignored. */
  private StepResult unlessRefused(Step step, Event event, StepResult met) {
    boolean wouldShow =
        event.wasRetransmitted
            || (event.route.filter(route -> !route.transport().equals("UDP")).isPresent()
                && hasLasted(event.place.timeLeft(), patience));
    return (event.response == null ? wouldShow : event.response.status() >= 300)
        ? answer(step, null, event)
        : met;
  }

  /** Judges the response by the step {@code wanted}, or with none, takes it for a failure. */
  StepResult answer(Step step, @Nullable Step wanted, Event asked) {
    String expected =
        "expected that the "
            + asked.side.other()
            + " answers "
            + asked.place.name()
            + " with "
            + (wanted == null ? "2xx" : wanted.status);
    Event.Response response = asked.response;
    if (response != null) {
      String found = response.text() + " in " + response.place().name();
      return wanted != null && wanted.accepts(response.status())
          ? inTime(step, asked, response.place(), found)
          : result(step, Outcome.FAIL, expected + ", found " + found, asked, false);
    } else if (asked.route.filter(route -> route.transport().equals("UDP")).isPresent()
        && !asked.wasRetransmitted
        && hasLasted(timeLeft, LATENESS)) {
      return result(
          step,
          Outcome.NOT_CHECKED,
          "the request was not sent again, so it may have had a response that the trace lacks",
          asked,
          true);
    }
    return unseen(step, asked.side.other(), expected, "", asked);
  }

  /**
   * The verdict on a step that was not found.
   *
   * @param others what its side sent instead
   * @param undoing the server's message after which the step is no longer due
   */
  StepResult absent(Step step, List<Event> others, @Nullable Event undoing) {
    String expected =
        "expected that "
            + bindings.describe(step)
            + step.faults.stream()
                .map(code -> ", with the fault " + code.id())
                .collect(Collectors.joining());
    for (Event other : others) {
      Finding fault =
          log.criteria
              .faultIn(other, step)
              .filter(finding -> finding.severity() == Severity.ERROR)
              .orElse(null);
      if (fault != null && !log.criteria.script().provokes(other.side, fault.code())) {
        return result(step, Outcome.FAIL, expected + ", but " + faulty(other, fault), other, false);
      }
    }
    String notDue = bindings.whyNotDue(step).orElse(null);
    if (notDue != null) {
      return result(step, Outcome.NOT_CHECKED, "it is not due, since " + notDue, null, false);
    } else if (log.events.isEmpty()) {
      return result(
          step,
          Outcome.NOT_CHECKED,
          expected
              + log.criteria.user().map(user -> " to " + SafeText.shorten(user)).orElse("")
              + ", and the trace shows no such announcement",
          null,
          true);
    } else if (step.verb.isPacket() && !log.sawPacket) {
      return result(
          step,
          Outcome.NOT_CHECKED,
          expected
              + ", but the trace shows no readable packet; it may have been taken where they do not pass",
          null,
          true);
    }
    String instead =
        others.stream().limit(2).map(Event::describe).collect(Collectors.joining("; "));
    if (undoing != null && hole(step.side).isEmpty() && hasLasted(timeLeft, ROUND_TRIP)) {
      return result(
          step,
          Outcome.FAIL,
          expected
              + ", which did not happen in time: "
              + undoing.describe()
              + (instead.isEmpty() ? "" : "; instead, " + instead),
          undoing,
          !isTooLateToCross(undoing));
    }
    return unseen(step, step.side, expected, instead, others.isEmpty() ? null : others.get(0));
  }

  /** The verdict on something that the trace does not show. */
  private StepResult unseen(
      Step step, Side sender, String expected, String instead, @Nullable Event nearest) {
    String hole = hole(sender).orElse(null);
    String found = instead.isEmpty() ? "" : "; instead, " + instead;
    if (hole != null) {
      return result(
          step,
          Outcome.NOT_CHECKED,
          expected + ", which the trace may lack, since " + hole + found,
          nearest,
          true);
    } else if (timeLeft.isEmpty()) {
      return result(
          step,
          Outcome.NOT_CHECKED,
          expected + ", but the input ends before it" + found,
          nearest,
          true);
    } else if (!hasLasted(timeLeft, requireNonNullElse(step.time, patience))) {
      return result(
          step,
          Outcome.NOT_CHECKED,
          expected
              + ", but the trace ends after "
              + seconds(timeLeft.get())
              + " without it"
              + found,
          nearest,
          true);
    }
    return result(
        step,
        Outcome.FAIL,
        expected
            + ", which did not happen in the "
            + seconds(timeLeft.get())
            + " that the trace goes on"
            + found,
        nearest,
        true);
  }

  StepResult silence(Step step, List<Event> later) {
    Duration length = requireNonNull(step.time);
    for (Event event : later) {
      boolean concerns =
          !event.isPacket || (!event.isRepeat && event.acts.stream().anyMatch(bindings::isOfGroup));
      if (event.side == step.side
          && concerns
          && timeUntil(event.place).filter(time -> time.compareTo(length) <= 0).isPresent()) {
        return result(
            step,
            Outcome.FAIL,
            "expected nothing for " + seconds(length) + ", but " + event.describe(),
            event,
            false);
      }
    }
    String hole = hole(step.side).orElse(null);
    if (hole != null || timeLeft.isEmpty()) {
      return result(
          step,
          Outcome.NOT_CHECKED,
          "the silence cannot be confirmed, since "
              + requireNonNullElse(hole, "the input has no times"),
          null,
          false);
    } else if (!hasLasted(timeLeft, length)) {
      return result(
          step,
          Outcome.NOT_CHECKED,
          "the trace ends after " + seconds(timeLeft.get()) + " of the silence",
          null,
          true);
    }
    timeLeft = Optional.of(timeLeft.get().minus(length));
    return result(step, Outcome.PASS, "", null, false);
  }

  /**
   * Why the trace may lack a message of this side, after the server's last request that met a step.
   */
  private Optional<String> hole(Side sender) {
    return log.isFull
        ? Optional.of("the conversation is longer than is kept")
        : afterRequest.flatMap(remainder -> remainder.hole(sender.direction()));
  }

  private static boolean hasLasted(Optional<Duration> time, Duration least) {
    return time.filter(known -> known.compareTo(least) >= 0).isPresent();
  }

  private static String seconds(Duration time) {
    return BigDecimal.valueOf(time.toMillis(), 3)
            .setScale(2, RoundingMode.DOWN)
            .stripTrailingZeros()
            .toPlainString()
        + " s";
  }

  private StepResult result(
      Step step, Outcome outcome, String detail, @Nullable Event event, boolean isOpen) {
    return new StepResult(
        step.line,
        step.text,
        step.clause(log.service()),
        outcome,
        detail,
        event == null ? OptionalLong.empty() : OptionalLong.of(event.place.entry()),
        isOpen,
        event == null ? "" : event.callId);
  }
}
