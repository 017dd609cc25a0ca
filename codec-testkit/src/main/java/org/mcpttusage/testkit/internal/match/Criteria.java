package org.mcpttusage.testkit.internal.match;

import java.util.Optional;
import java.util.Set;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.testkit.internal.plan.Script;
import org.mcpttusage.testkit.internal.plan.Step;
import org.mcpttusage.trace.FindingPolicy;

/**
 * What a trace is judged by, besides the plan's steps.
 *
 * @param user whose conversation to judge; empty for that of the first announcement
 */
public record Criteria(Script script, Optional<String> user, FindingPolicy policy) {
  /** These are only warnings, but a message that has one does not do what its step says. */
  private static final Set<Code> DEFEATING =
      Set.of(
          Code.REPORT_IDENTITY,
          Code.REPORT_TARGET,
          Code.REPORT_OUT_OF_TURN,
          Code.UPDATE_CHANGED,
          Code.SUBCHANNEL_LINE);

  /** The first finding for which the event fails its step. */
  Optional<Finding> faultIn(Event event, Step step) {
    return event.unwaived.stream()
        .filter(finding -> !step.faults.contains(finding.code()))
        .filter(
            finding ->
                finding.code() != Code.INCOMPLETE_MESSAGE && finding.code() != Code.NOT_CHECKED)
        .filter(finding -> policy.fails(finding) || DEFEATING.contains(finding.code()))
        .findFirst();
  }
}
