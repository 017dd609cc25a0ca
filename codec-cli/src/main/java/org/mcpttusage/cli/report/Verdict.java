package org.mcpttusage.cli.report;

import java.util.List;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Severity;
import org.mcpttusage.trace.TraceEntry;

/** A subject's findings after {@code --allow} and {@code --deny}, and whether it fails the run. */
public record Verdict(TraceEntry found, Subject subject, List<Finding> findings, boolean fails) {
  long errors() {
    return findings.isEmpty()
        ? 0
        : findings.stream().filter(finding -> finding.severity() == Severity.ERROR).count();
  }

  boolean wasChecked() {
    return subject.wasChecked();
  }

  /** In one word: a body or packet is valid only if it was read and has no error. */
  String word() {
    return errors() > 0 ? "invalid" : subject.readable() || isLate() ? "valid" : "not-checked";
  }

  /** Whether it is only a finding about an earlier message, and no body of its own. */
  boolean isLate() {
    return found.role() == TraceEntry.Role.LATE_FINDING;
  }
}
