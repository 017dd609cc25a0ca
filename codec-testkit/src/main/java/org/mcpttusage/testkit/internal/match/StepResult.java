package org.mcpttusage.testkit.internal.match;

import java.util.OptionalLong;
import org.mcpttusage.testkit.PlanVerdict;

/**
 * The verdict on one step.
 *
 * @param isOpen whether a trace that went on could still change it
 * @param callId that of the request that the step was found in, or ""
 */
public record StepResult(
    int line,
    String text,
    String clause,
    PlanVerdict.Outcome outcome,
    String detail,
    OptionalLong entry,
    boolean isOpen,
    String callId)
    implements PlanVerdict.Step {
  public boolean passed() {
    return outcome == PlanVerdict.Outcome.PASS;
  }

  StepResult unreached(String why) {
    return new StepResult(
        line, text, clause, PlanVerdict.Outcome.NOT_CHECKED, why, OptionalLong.empty(), false, "");
  }

  public StepResult notChecked(String why) {
    return new StepResult(
        line, text, clause, PlanVerdict.Outcome.NOT_CHECKED, why, entry, false, callId);
  }
}
