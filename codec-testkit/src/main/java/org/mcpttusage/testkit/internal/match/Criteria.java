package org.mcpttusage.testkit.internal.match;

import java.util.Optional;
import java.util.Set;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.testkit.internal.plan.Deed;
import org.mcpttusage.testkit.internal.plan.Script;
import org.mcpttusage.testkit.internal.plan.Step;
import org.mcpttusage.trace.FindingPolicy;

/**
 * What a trace is judged by, besides the plan's steps.
 *
 * @param user whose conversation to judge; empty for that of the first announcement
 */
public record Criteria(Script script, Optional<String> user, FindingPolicy policy) {
  /** The first finding for which the event fails its step. */
  Optional<Finding> faultIn(Event event, Step step) {
    Set<Code> own = script.ownWarnings().getOrDefault(step.line, Set.of());
    return event.unwaived.stream()
        .filter(finding -> !step.faults.contains(finding.code()))
        // No clause gives the header fields of a client's announcement.
        .filter(finding -> finding.code() != Code.SIP_HEADER || !step.isClientsAnnouncement())
        .filter(
            finding ->
                finding.code() != Code.INCOMPLETE_MESSAGE && finding.code() != Code.NOT_CHECKED)
        .filter(
            finding ->
                policy.fails(finding)
                    || (breaksShall(finding, event) && !own.contains(finding.code())))
        .findFirst();
  }

  /**
   * The line for media is only a "should" (14.2.2.2 step 5 b), and an early cancellation keeps its
   * GPMS.
   */
  private static boolean breaksShall(Finding finding, Event event) {
    return finding.code().breaksShall()
        && !finding.subject().matches("sdp/m=[a-z]++")
        && !(finding.code() == Code.CANCELLATION_WITH_GPMS
            && (event.isEarly || event.does(Deed.ANNOUNCE)));
  }

  public boolean isOptional(Step step) {
    return step.need == Step.Need.MAY || (step.need == Step.Need.SHOULD && !policy.isStrict());
  }
}
