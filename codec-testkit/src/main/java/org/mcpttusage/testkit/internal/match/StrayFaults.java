package org.mcpttusage.testkit.internal.match;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.mcpttusage.testkit.PlanVerdict.Outcome;
import org.mcpttusage.testkit.internal.plan.Deed;
import org.mcpttusage.testkit.internal.plan.Step;

/**
 * Has a faulty request that no step asks for fail the nearest step of its sender.
 *
 * @param used the events that have met a step
 */
record StrayFaults(EventLog log, PlanProgress progress, FoundSteps present, Set<Event> used) {
  void apply(List<Event> events, List<StepResult> results) {
    List<Step> steps =
        log.criteria
            .script()
            .steps()
            .subList(0, (int) results.stream().takeWhile(StepResult::passed).count());
    long first = results.get(0).entry().orElse(Long.MAX_VALUE);
    long last =
        results.stream()
            .limit(steps.size())
            .flatMapToLong(result -> result.entry().stream())
            .max()
            .orElse(0);
    for (Event event : events) {
      long at = event.place.entry();
      boolean lingers =
          steps.size() == results.size()
              && progress
                  .timeUntil(event.place)
                  .filter(time -> time.compareTo(PlanMatch.LINGERING) <= 0)
                  .isPresent();
      if (at > last && (!lingers || event.does(Deed.ANNOUNCE))) {
        return;
      } else if (at < first || event.isPacket || used.contains(event) || isMeant(event)) {
        continue;
      }
      int[] own =
          IntStream.range(0, steps.size()).filter(i -> steps.get(i).side == event.side).toArray();
      int nearest =
          IntStream.of(own)
              .filter(i -> results.get(i).entry().orElse(0) > at)
              .findFirst()
              .orElse(own.length == 0 ? -1 : own[own.length - 1]);
      Optional<String> fault =
          nearest < 0 ? Optional.empty() : present.faultOf(event, steps.get(nearest));
      if (fault.isPresent()) {
        results.set(
            nearest,
            progress.result(
                steps.get(nearest),
                Outcome.FAIL,
                "besides this step, " + event.describe() + ", and " + fault.get(),
                event,
                false));
        results
            .subList(nearest + 1, results.size())
            .replaceAll(later -> later.unreached(PlanMatch.NOT_REACHED));
        return;
      }
    }
  }

  /** Whether it repeats a step's message, or has a fault that the plan means its side to have. */
  private boolean isMeant(Event event) {
    return event.findings.stream()
            .anyMatch(finding -> log.criteria.script().provokes(event.side, finding.code()))
        || used.stream().anyMatch(met -> !met.findings.isEmpty() && met.acts.equals(event.acts));
  }
}
