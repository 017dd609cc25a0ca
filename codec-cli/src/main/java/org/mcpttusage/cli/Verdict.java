package org.mcpttusage.cli;

import java.util.List;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.trace.TraceEntry;

/** A body's findings after {@code --allow} and {@code --deny}, and whether it fails the run. */
record Verdict(TraceEntry found, Decoded<UsageBody> body, List<Finding> findings, boolean fails) {
  long errors() {
    return findings.isEmpty()
        ? 0
        : findings.stream().filter(finding -> finding.severity() == Severity.ERROR).count();
  }

  /** Whether any rule beyond XML's own was applied. */
  boolean wasChecked() {
    return body.dialect().isPresent();
  }

  /** Whether it is only a finding about an earlier message, and no body of its own. */
  boolean isLate() {
    return found.role() == TraceEntry.Role.LATE_FINDING;
  }
}
