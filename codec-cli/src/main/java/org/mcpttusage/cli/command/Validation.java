package org.mcpttusage.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.output.Coverage;
import org.mcpttusage.cli.output.Exit;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.report.DeniedFinding;
import org.mcpttusage.cli.report.PlanRun;
import org.mcpttusage.cli.report.Report;
import org.mcpttusage.cli.report.Subject;
import org.mcpttusage.cli.report.Terms;
import org.mcpttusage.cli.report.Verdict;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Severity;
import org.mcpttusage.testkit.Plan;
import org.mcpttusage.trace.TraceEntry;

/**
 * Judges bodies and packets as the options say, hands them to a report, and gives the exit status.
 */
final class Validation {
  private final VerdictOptions options;
  private final Map<Code, Long> waived;
  private final @Nullable Plan plan;
  private final Report report;
  private boolean failed;
  private long checked;
  private long excused;
  private long provoked;

  Validation(VerdictOptions options, Terms terms, Optional<Plan> plan, Report report) {
    this.options = options;
    this.waived = terms.waived();
    this.plan = plan.orElse(null);
    this.report = report;
  }

  void add(TraceEntry found) {
    report.begin(found);
    Subject.in(found).forEach(subject -> judge(found, subject));
  }

  void add(PlanRun run) {
    failed |= !run.verdict().passed();
    report.add(run);
  }

  private void judge(TraceEntry found, Subject subject) {
    List<Finding> findings = new ArrayList<>();
    boolean fails = false;
    boolean stopAllowed = false;
    boolean onPurpose = false;
    for (Finding finding : subject.findings()) {
      if (options.allowed.contains(finding.code())) {
        waived.merge(finding.code(), 1L, Long::sum);
        stopAllowed = !subject.wasChecked();
      } else if (plan != null && plan.provokes(found, finding)) {
        onPurpose = true;
      } else {
        boolean denied = options.denied.contains(finding.code());
        findings.add(denied ? new DeniedFinding(finding) : finding);
        fails |= options.strict || denied || finding.severity() == Severity.ERROR;
      }
    }
    // What is faulty or was not checked must not read as valid, so it is counted and not reported.
    int bodies = found.role() == TraceEntry.Role.LATE_FINDING ? 0 : 1;
    if (onPurpose && !fails) {
      provoked += bodies;
    } else if (stopAllowed && !fails) {
      excused += bodies;
    } else {
      checked++;
      failed |= fails;
      report.add(new Verdict(found, subject, findings, fails));
    }
  }

  int finish(Coverage coverage, Terminal terminal) throws IOException {
    coverage.count("inputs that stop at an allowed finding", excused);
    coverage.count("bodies that the plan makes faulty on purpose", provoked);
    if (excused > 0 && checked == 0) {
      coverage.failed("no usage body in any input was checked");
    }
    if (!report.finish(coverage)) {
      coverage.unjudged().forEach(terminal::complain);
    }
    return Math.max(
        coverage.status(terminal),
        failed || (options.strict && coverage.anyEndedEarly()) ? Exit.FOUND : Exit.CLEAN);
  }
}
