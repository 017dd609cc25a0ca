package org.mcpttusage.testkit;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.mcpttusage.testkit.internal.match.Conversations;
import org.mcpttusage.testkit.internal.match.Criteria;
import org.mcpttusage.testkit.internal.match.PlanMatch;
import org.mcpttusage.testkit.internal.match.PlanProgress;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.TraceListener;

/**
 * Takes one trace's entries as they are read, and keeps only what a {@link Plan} needs of them. Ask
 * it once the trace has been read to its end.
 */
public final class PlanMatcher implements TraceListener {
  private final Conversations conversations;

  PlanMatcher(Criteria criteria, boolean eachUser) {
    conversations = new Conversations(criteria, eachUser);
  }

  @Override
  public void entry(TraceEntry entry) {
    conversations.add(requireNonNull(entry, "entry"));
  }

  /** The verdict on the first user. */
  public PlanVerdict verdict() {
    return verdicts(List.of()).get(0);
  }

  /**
   * The verdict on each user who is judged.
   *
   * @param earlier the verdicts on a plan that was run before this one, after which this one is
   *     looked for too
   */
  public List<PlanVerdict> verdicts(List<PlanVerdict> earlier) {
    return conversations.matches(PlanProgress.LATENESS, requireNonNull(earlier, "earlier")).stream()
        .<PlanVerdict>map(PlanMatch::verdict)
        .toList();
  }

  /** The users who were announced to, and have no verdict. */
  public List<String> otherUsers() {
    return conversations.others();
  }
}
