package org.mcpttusage.testkit.internal.match;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.testkit.PlanVerdict.Outcome;
import org.mcpttusage.testkit.internal.plan.Act;
import org.mcpttusage.testkit.internal.plan.Expectation;
import org.mcpttusage.testkit.internal.plan.Side;
import org.mcpttusage.testkit.internal.plan.Step;
import org.mcpttusage.testkit.internal.plan.Verb;

/** Gives the verdict on a step whose message was found, and on that message's response. */
record FoundSteps(EventLog log, PlanVariables bindings, PlanProgress progress, AbsentSteps absent) {
  /** Why the message fails the step, whatever it says. */
  Optional<String> faultOf(Event event, Step step) {
    return log.criteria
        .faultIn(event, step)
        .map(event::describe)
        .or(
            () ->
                event.missingField.map(
                    name ->
                        event.place.name()
                            + " lacks the header field "
                            + name
                            + " (RFC 3261 8.1.1)"))
        .or(
            () ->
                Optional.ofNullable(event.sameBranch)
                    .map(
                        first ->
                            event.place.name()
                                + " has the Via branch of "
                                + first.name()
                                + " (RFC 3261 8.1.1.7)"))
        .or(
            () ->
                event.side == Side.SERVER || step.faults.contains(Code.REPORT_IDENTITY)
                    ? Optional.empty()
                    : otherUserIn(event));
  }

  StepResult judge(Step step, Event event) {
    String expected = "expected that " + bindings.describe(step) + ", but ";
    String fault = faultOf(event, step).orElse(null);
    String stranger = log.strangerIn(event).orElse(null);
    if (fault != null) {
      return progress.result(step, Outcome.FAIL, expected + fault, event, false);
    } else if (stranger != null
        && step.headers.isEmpty()
        && !log.criteria.policy().allows(Code.REPORT_IDENTITY)) {
      return progress.result(
          step,
          Outcome.NOT_CHECKED,
          expected
              + event.place.name()
              + " comes from "
              + SafeText.quote(stranger)
              + ", to which nothing was announced; if that is the user's too, allow report-identity",
          event,
          false);
    }
    StepResult result = inTime(step, event, event.place, event.place.name());
    return result.passed()
            && step.verb.isRequest()
            && log.criteria.script().answerTo(step).isEmpty()
            && isRefusedOrIgnored(event)
        ? answer(step, event)
        : result;
  }

  private Optional<String> otherUserIn(Event event) {
    String own = log.mcpttId().orElse("");
    return event
        .mcpttId
        .filter(
            id ->
                !own.isEmpty()
                    && !Uris.same(id, own)
                    && !log.criteria.policy().allows(Code.REPORT_IDENTITY))
        .map(
            id ->
                event.place.name()
                    + " names the user "
                    + SafeText.quote(id)
                    + ", and not "
                    + SafeText.quote(own));
  }

  /**
   * The failure that holds unless a later message does the step: this one lacks an expected value,
   * or is for another user of the handset.
   */
  Optional<StepResult> nearMiss(Step step, Event event, List<Act> acts) {
    Optional<String> why = step.side == Side.SERVER ? otherUserIn(event) : Optional.empty();
    for (Expectation expected : step.expectations) {
      List<String> found = expected.foundIn(event.trees, acts);
      if (why.isEmpty() && found.stream().noneMatch(expected::isMetBy)) {
        why =
            Optional.of(
                event.place.name()
                    + " has "
                    + (found.isEmpty()
                        ? "no " + expected.element()
                        : expected.element() + " " + SafeText.shorten(String.join(", ", found)))
                    + " in place of "
                    + SafeText.shorten(expected.value()));
      }
    }
    return why.map(
        text ->
            progress.result(
                step,
                Outcome.FAIL,
                "expected that " + bindings.describe(step) + ", but " + text,
                event,
                true));
  }

  private boolean isRefusedOrIgnored(Event request) {
    return request.response != null
        ? request.response.status() >= 300 || request.mayBeAnsweredByProxy.getAsBoolean()
        : request.isAwaitingResponse
            || (request.route.isPresent() && !request.isOverUdp() && progress.isOverdue(request));
  }

  /**
   * Judges the request's response. A step that is no answer itself has come here for want of a 2xx.
   */
  StepResult answer(Step step, Event asked) {
    boolean isAnswer = step.verb.form == Verb.Form.ANSWER;
    String expected =
        (isAnswer ? "" : "the " + step.side + " did its part; ")
            + "expected that the "
            + asked.side.other()
            + " answers "
            + asked.place.name()
            + " with "
            + (isAnswer ? step.wanted() : "2xx");
    Event.Response response = asked.response;
    if (asked.proxyFault != null || asked.mayBeAnsweredByProxy.getAsBoolean()) {
      String why =
          requireNonNullElse(
              asked.proxyFault,
              "a proxy answered it, and the trace does not show it going further");
      return progress.result(step, Outcome.NOT_CHECKED, expected + ", but " + why, asked, false);
    } else if (response == null) {
      return absent.response(step, asked, expected);
    }
    String found = response.text() + " in " + response.place().name();
    if (isAnswer && step.accepts(response.status())) {
      return inTime(step, asked, response.place(), found);
    }
    return response.refusesProtection()
        ? progress.result(
            step,
            Outcome.NOT_CHECKED,
            expected
                + ", but "
                + found
                + " refuses its protection, so the two sides may not have the same keys",
            asked,
            false)
        : progress.result(step, Outcome.FAIL, expected + ", found " + found, asked, false);
  }

  private StepResult inTime(Step step, Event event, Event.Place place, String detail) {
    Duration taken =
        progress.timeUntil(place).map(time -> time.minus(progress.waited)).orElse(null);
    progress.reach(place);
    if (step.time != null && taken == null) {
      return progress.result(
          step,
          Outcome.NOT_CHECKED,
          place.name() + " has no time, so \"within\" cannot be judged",
          event,
          false);
    } else if (step.time != null && taken != null && taken.compareTo(step.time) > 0) {
      return progress.result(
          step,
          Outcome.FAIL,
          "expected it within "
              + PlanProgress.seconds(step.time)
              + ", found it after "
              + PlanProgress.seconds(taken)
              + ", in "
              + place.name(),
          event,
          false);
    }
    return progress.result(step, Outcome.PASS, detail, event, false);
  }
}
