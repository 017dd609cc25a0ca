package org.mcpttusage.cli.report;

import java.util.List;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Severity;
import org.mcpttusage.trace.TraceEntry;

/**
 * A subject's findings as the policy leaves them, how many it waived, and whether it fails the run.
 */
public record Verdict(
    TraceEntry found, Subject subject, List<Finding> findings, int waived, boolean fails) {
  long errors() {
    return findings.isEmpty()
        ? 0
        : findings.stream().filter(finding -> finding.severity() == Severity.ERROR).count();
  }

  boolean wasChecked() {
    return subject.wasChecked();
  }

  /** Whether it was read and has no error. */
  boolean isValid() {
    return errors() == 0 && (subject.readable() || isLate());
  }

  String word() {
    return isValid() ? "valid" : errors() > 0 ? "invalid" : "not-checked";
  }

  /** Whether it is only a finding about an earlier message, and no body of its own. */
  public boolean isLate() {
    return found.role() == TraceEntry.Role.LATE_FINDING;
  }
}
