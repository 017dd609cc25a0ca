package org.mcpttusage.testkit.internal.match;

import java.util.List;
import java.util.Optional;
import org.mcpttusage.testkit.PlanVerdict;
import org.mcpttusage.testkit.internal.plan.Step;

/** The verdict on a plan. */
public record PlanResult(Optional<String> user, List<StepResult> results) implements PlanVerdict {
  @Override
  public List<Step> steps() {
    return List.copyOf(results);
  }
}
