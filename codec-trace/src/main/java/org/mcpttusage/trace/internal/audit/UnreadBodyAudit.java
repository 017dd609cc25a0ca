package org.mcpttusage.trace.internal.audit;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.sip.internal.text.UsageMarkers;
import org.mcpttusage.trace.internal.pipeline.SummaryCollector;

/**
 * Notes every place where raw bytes show a usage body, and reports the places that gave no result.
 * A reader can settle only what it hands over, so whatever a reader drops is reported.
 */
public final class UnreadBodyAudit {
  private final Set<OpenEvidence> open = new LinkedHashSet<>();
  private final SummaryCollector summary;
  private final int mostOpen;
  private int findingsLeft;
  // Bodies reported at their start tag, whose namespace and end tag need no further finding.
  private long unfinished;

  /** Reports a place that gave no result. */
  public interface Reporter {
    /** Takes whether the place shows only a packet, and the likely cause if a reader gave one. */
    void report(boolean packet, Optional<String> cause);
  }

  public UnreadBodyAudit(Limits limits, SummaryCollector summary) {
    this.summary = summary;
    // More than the pieces that can wait within the reassembly limit.
    this.mostOpen = 1024 + limits.get(Limit.REASSEMBLY_BYTES) / 256;
    this.findingsLeft = limits.get(Limit.FINDINGS);
  }

  /**
   * Enters the evidence in one frame or line.
   *
   * @param time in any unit that never runs backwards
   * @param pastLimit runs instead of the report once there have been too many findings
   */
  public EvidenceMarks enter(
      List<UsageMarkers.Mark> evidence, long time, Reporter report, Runnable pastLimit) {
    if (evidence.isEmpty()) {
      return EvidenceMarks.NONE;
    }
    OpenEvidence entry = new OpenEvidence(evidence, time, report, pastLimit, open::remove);
    open.add(entry);
    if (open.size() > mostOpen) {
      close(open.iterator().next());
    }
    return EvidenceMarks.of(entry, evidence);
  }

  /** Reports the unsettled marks now, unless a reader has kept their bytes for later. */
  public void closeUnlessKept(EvidenceMarks marks) {
    OpenEvidence entry = marks.entry();
    if (entry != null && !entry.kept) {
      close(entry);
    }
  }

  /** Reports all unsettled evidence that was entered before this time. */
  public void closeBefore(long time) {
    while (!open.isEmpty() && open.iterator().next().time < time) {
      close(open.iterator().next());
    }
  }

  private void close(OpenEvidence entry) {
    if (!open.remove(entry)) {
      return;
    }
    boolean news = false;
    boolean body = false;
    for (UsageMarkers.Kind kind : entry.unsettled()) {
      body |= kind != UsageMarkers.Kind.PACKET;
      news |=
          kind == UsageMarkers.Kind.START_TAG
              || kind == UsageMarkers.Kind.PACKET
              || unfinished == 0;
      unfinished =
          switch (kind) {
            case START_TAG -> unfinished + 1;
            case NAMESPACE -> Math.max(1, unfinished);
            case END_TAG -> Math.max(0, unfinished - 1);
            case PACKET -> unfinished;
          };
    }
    if (news && findingsLeft == 0) {
      summary.countUsage("further places that show a usage body", 1);
      entry.pastLimit.run();
    } else if (news) {
      findingsLeft--;
      entry.report.report(!body, Optional.ofNullable(entry.cause));
    }
  }
}
