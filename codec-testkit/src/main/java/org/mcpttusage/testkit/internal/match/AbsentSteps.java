package org.mcpttusage.testkit.internal.match;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Severity;
import org.mcpttusage.testkit.PlanVerdict.Outcome;
import org.mcpttusage.testkit.internal.plan.Deed;
import org.mcpttusage.testkit.internal.plan.Setting;
import org.mcpttusage.testkit.internal.plan.Side;
import org.mcpttusage.testkit.internal.plan.Step;
import org.mcpttusage.testkit.internal.plan.Verb;

/**
 * Gives the verdict on what a trace does not show. It blames nobody where the trace cannot tell.
 */
record AbsentSteps(EventLog log, PlanVariables bindings, PlanProgress progress) {
  /** SIP's timer T1, within which a report may still be on its way whatever came since. */
  private static final Duration ROUND_TRIP = Duration.ofMillis(500);

  /**
   * The verdict on a step whose message was not found.
   *
   * @param others what its side sent instead
   * @param undoing the server's message after which the step is no longer due
   */
  StepResult message(Step step, List<Event> others, @Nullable Event undoing) {
    String expected =
        "expected that "
            + bindings.describe(step)
            + step.faults.stream()
                .map(code -> ", with the fault " + code.id())
                .collect(Collectors.joining());
    Optional<StepResult> faulty = faultAmong(others, step, expected);
    if (faulty.isPresent()) {
      return faulty.get();
    }
    String notDue = bindings.whyNotDue(step).orElse(null);
    if (notDue != null) {
      return progress.result(
          step, Outcome.NOT_CHECKED, "it is not due, since " + notDue, null, false);
    } else if (log.events.isEmpty()) {
      return open(
          step,
          expected
              + log.criteria.user().map(user -> " to " + SafeText.shorten(user)).orElse("")
              + ", and the trace shows no such announcement",
          null);
    } else if (step.verb.isPacket() && !log.sawPacket) {
      return open(
          step,
          expected
              + ", but the trace shows no readable packet; it may have been taken where they do not pass",
          null);
    } else if (step.verb.isPacket() && clientAnswers(step.verb.deed)) {
      return open(
          step,
          expected
              + ", which the trace may have lost, since the client reports as if it had heard it",
          null);
    }
    String remarks =
        others.stream()
                .limit(2)
                .map(other -> "; instead, " + other.describe())
                .collect(Collectors.joining())
            + assumption(step);
    if (undoing != null && progress.hole(step.side).isEmpty() && progress.goesOnFor(ROUND_TRIP)) {
      return progress.result(
          step,
          Outcome.FAIL,
          expected + ", which did not happen in time: " + undoing.describe() + remarks,
          undoing,
          !progress.isTooLateToCross(undoing));
    }
    return unseen(step, step.side, expected, remarks, others.isEmpty() ? null : others.get(0));
  }

  /** A message with an error may have been meant as the step. */
  private Optional<StepResult> faultAmong(List<Event> others, Step step, String expected) {
    for (Event other : others) {
      Finding fault =
          log.criteria
              .faultIn(other, step)
              .filter(finding -> finding.code().severity() == Severity.ERROR)
              .orElse(null);
      if (fault != null && !log.criteria.script().provokes(other.side, fault.code())) {
        return Optional.of(
            progress.result(
                step, Outcome.FAIL, expected + ", but " + other.describe(fault), other, false));
      }
    }
    return Optional.empty();
  }

  /** The verdict on an optional step whose message was not found. */
  StepResult optional(Step step, List<Event> others) {
    Duration wait = requireNonNullElse(step.time, progress.patience);
    boolean isOpen = !progress.goesOnFor(progress.waited.plus(wait));
    progress.waited = progress.waited.plus(wait);
    List<Event> unreadable = others.stream().filter(other -> other.acts.isEmpty()).toList();
    return faultAmong(unreadable, step, "expected nothing, or that " + bindings.describe(step))
        .orElseGet(() -> progress.result(step, Outcome.PASS, "not sent", null, isOpen));
  }

  /** A packet has no response, so only the client's report can show that the trace has lost it. */
  private boolean clientAnswers(Deed packet) {
    return log.events.stream()
        .anyMatch(event -> event.does(packet == Deed.MAP ? Deed.LISTEN_CALL : Deed.STOP_CALL));
  }

  /** A trace cannot tell which groups and which area a user is in. */
  private String assumption(Step step) {
    if (step.verb.form == Verb.Form.ABSTENTION
        && step.verb.deed == Deed.LISTEN
        && log.criteria.script().given(Setting.AREA).isEmpty()) {
      return ". If the handset is not in the default area, set area";
    }
    return (step.verb.deed == Deed.LISTEN_CALL || step.verb.deed == Deed.UNMAP)
            && log.criteria.script().given(Setting.GROUP).isEmpty()
        ? ". This takes "
            + SafeText.shorten(bindings.group())
            + " for the user's group; if it is another, set group"
        : "";
  }

  StepResult response(Step step, Event asked, String expected) {
    if (asked.strayResponse != null) {
      return progress.result(
          step,
          Outcome.FAIL,
          expected
              + ", but the response in "
              + asked.strayResponse.name()
              + " lacks the request's Via branch (RFC 3261 8.2.6.2)",
          asked,
          true);
    }
    return asked.isOverUdp()
            && !asked.isAwaitingResponse
            && progress.goesOnFor(PlanProgress.LATENESS)
        ? open(
            step,
            "the request was not sent again, so it may have had a response that the trace lacks or cannot pair with it",
            asked)
        : unseen(step, asked.side.other(), expected, "", asked);
  }

  private StepResult unseen(
      Step step, Side sender, String expected, String remarks, @Nullable Event nearest) {
    String hole = progress.hole(sender).orElse(null);
    String left = progress.timeLeft.map(PlanProgress::seconds).orElse(null);
    if (hole != null) {
      return open(step, expected + ", which the trace may lack, since " + hole + remarks, nearest);
    } else if (left == null) {
      return open(step, expected + ", which the input does not show" + remarks, nearest);
    } else if (!progress.goesOnFor(requireNonNullElse(step.time, progress.patience))) {
      return open(
          step, expected + ", but the trace ends after " + left + " without it" + remarks, nearest);
    }
    return progress.result(
        step,
        Outcome.FAIL,
        expected + ", which did not happen in the " + left + " that the trace goes on" + remarks,
        nearest,
        true);
  }

  private StepResult open(Step step, String detail, @Nullable Event nearest) {
    return progress.result(step, Outcome.NOT_CHECKED, detail, nearest, true);
  }

  /** The verdict on a step that is met by nothing happening. */
  StepResult waiting(Step step, List<Event> later) {
    Duration length = requireNonNull(step.time);
    boolean abstains = step.verb.form == Verb.Form.ABSTENTION;
    for (Event event : later) {
      boolean inTime =
          progress.timeUntil(event.place).filter(time -> time.compareTo(length) <= 0).isPresent();
      // A packet that could not be read may have been the Map that the client answers.
      if (!inTime
          && (!abstains
              || changesTheGround(event, step)
              || (event.isPacket && event.acts.isEmpty()))) {
        break;
      } else if (abstains && changesTheGround(event, step)) {
        return progress.result(
            step, Outcome.NOT_CHECKED, event.describe() + " before its time is up", event, false);
      } else if (step.verb.deed == Deed.STOP
          && bindings.shows(event, Deed.CANCEL, step.subject())) {
        return progress.result(step, Outcome.PASS, "until " + event.place.name(), null, false);
      } else if (event.side == step.side && breaks(event, step)) {
        String expected =
            abstains
                ? "no such report"
                : (step.verb.deed == Deed.STOP ? "it to listen" : "nothing")
                    + " for "
                    + PlanProgress.seconds(length);
        return progress.result(
            step,
            Outcome.FAIL,
            "expected " + expected + ", but " + event.describe() + assumption(step),
            event,
            false);
      }
    }
    String hole = progress.hole(step.side).orElse(null);
    Duration left = progress.timeLeft.orElse(null);
    if (hole != null || left == null) {
      return progress.result(
          step,
          Outcome.NOT_CHECKED,
          "it cannot be confirmed, since " + requireNonNullElse(hole, "the input has no times"),
          null,
          false);
    } else if (!progress.goesOnFor(length)) {
      return open(step, "the trace ends after " + PlanProgress.seconds(left) + " of it", null);
    }
    progress.timeLeft = Optional.of(left.minus(length));
    return progress.result(step, Outcome.PASS, "", null, false);
  }

  private boolean changesTheGround(Event event, Step step) {
    return event.side == Side.SERVER
        && (bindings.shows(event, Deed.ANNOUNCE, step.subject())
            || bindings.shows(event, Deed.CANCEL, step.subject())
            || (step.verb.deed == Deed.LISTEN_CALL && bindings.mapsTheCall(event)));
  }

  private boolean breaks(Event event, Step step) {
    return step.verb.deed != Deed.NOTHING
        ? bindings.showsForAnyCall(event, step.verb.deed, step.subject())
        : !event.isPacket || (!event.isRepeat && event.acts.stream().anyMatch(bindings::isOfGroup));
  }
}
