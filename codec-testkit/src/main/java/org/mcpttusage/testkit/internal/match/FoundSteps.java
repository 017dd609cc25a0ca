package org.mcpttusage.testkit.internal.match;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.testkit.PlanVerdict.Outcome;
import org.mcpttusage.testkit.internal.plan.Step;
import org.mcpttusage.testkit.internal.plan.Verb;

/** Gives the verdict on a step whose message was found, and on that message's response. */
record FoundSteps(EventLog log, PlanVariables bindings, PlanProgress progress, AbsentSteps absent) {
  StepResult judge(Step step, Event event) {
    String expected = "expected that " + bindings.describe(step) + ", but ";
    String fault =
        log.criteria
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
            .orElse(null);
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
    boolean isAnswer = step.verb == Verb.ANSWER;
    String expected =
        (isAnswer ? "" : "the " + step.side + " did its part; ")
            + "expected that the "
            + asked.side.other()
            + " answers "
            + asked.place.name()
            + " with "
            + (isAnswer ? step.status : "2xx");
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
    return isAnswer && step.accepts(response.status())
        ? inTime(step, asked, response.place(), found)
        : progress.result(step, Outcome.FAIL, expected + ", found " + found, asked, false);
  }

  private StepResult inTime(Step step, Event event, Event.Place place, String detail) {
    Duration taken = progress.timeUntil(place).orElse(null);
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
