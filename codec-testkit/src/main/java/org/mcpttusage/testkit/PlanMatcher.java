package org.mcpttusage.testkit;

import static java.util.Objects.requireNonNull;

import org.mcpttusage.testkit.internal.match.Criteria;
import org.mcpttusage.testkit.internal.match.EventLog;
import org.mcpttusage.testkit.internal.match.PlanMatch;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.TraceListener;

/** Takes one trace's entries as they are read, and keeps only what a {@link Plan} needs of them. */
public final class PlanMatcher implements TraceListener {
  private final EventLog log;

  PlanMatcher(Criteria criteria) {
    log = new EventLog(criteria);
  }

  @Override
  public void entry(TraceEntry entry) {
    log.add(requireNonNull(entry, "entry"));
  }

  /** The verdict, to be asked for once the trace has been read to its end. */
  public PlanVerdict verdict() {
    return PlanMatch.best(log).verdict();
  }
}
