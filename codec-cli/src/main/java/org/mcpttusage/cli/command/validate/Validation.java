package org.mcpttusage.cli.command.validate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.mcpttusage.cli.output.Account;
import org.mcpttusage.cli.output.Exit;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.cli.output.PartialFile;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.cli.report.PlanRun;
import org.mcpttusage.cli.report.Report;
import org.mcpttusage.cli.report.Subject;
import org.mcpttusage.cli.report.Verdict;
import org.mcpttusage.core.Finding;
import org.mcpttusage.testkit.Plan;
import org.mcpttusage.trace.Baseline;
import org.mcpttusage.trace.FindingPolicy;
import org.mcpttusage.trace.Party;
import org.mcpttusage.trace.TraceEntry;

/**
 * Judges bodies and packets by the policy, enters them in the account, and hands them to a report.
 */
public final class Validation {
  private final VerdictOptions options;
  private final FindingPolicy policy;
  private final List<Plan> plans;
  private final Account account;
  private final Report report;
  private final Set<Baseline.Entry> deviations = new HashSet<>();

  public Validation(
      VerdictOptions options,
      FindingPolicy policy,
      List<Plan> plans,
      Account account,
      Report report) {
    this.options = options;
    this.policy = policy;
    this.plans = plans;
    this.account = account;
    this.report = report;
  }

  public void add(TraceEntry found) {
    report.begin(found);
    Subject.in(found).forEach(subject -> judge(found, subject));
  }

  public void add(PlanRun run) {
    account.fail(run.verdict().passed() ? Exit.CLEAN : Exit.FOUND);
    report.add(run);
  }

  private void judge(TraceEntry found, Subject subject) {
    List<Finding> findings = new ArrayList<>();
    int waived = 0;
    boolean fails = false;
    boolean onPurpose = false;
    for (Finding finding : subject.findings()) {
      Party party = found.partyOf(finding);
      Finding applied = policy.apply(finding, party).orElse(null);
      if (applied != null && plans.stream().anyMatch(plan -> plan.provokes(found, finding))) {
        onPurpose = true;
        continue;
      }
      noteDeviation(finding, party);
      if (applied == null) {
        account.waived(finding.code());
        waived++;
      } else {
        findings.add(applied);
        fails |= policy.fails(applied);
      }
    }
    Verdict verdict = new Verdict(found, subject, findings, waived, fails);
    account.fail(fails ? Exit.FOUND : Exit.CLEAN);
    if (found.packet().isEmpty()) {
      account.body(found, subject.findings(), subject.readable() || fails || onPurpose);
    } else {
      account.packet(subject.readable() || fails || onPurpose);
    }
    int bodies = verdict.isLate() ? 0 : 1;
    if (onPurpose && !fails) {
      // What is faulty must not read as valid, so it is counted and not reported.
      account.notChecked("bodies that the plan makes faulty on purpose", bodies);
    } else if (!verdict.isLate() || !findings.isEmpty()) {
      account.notChecked(
          "bodies and packets that stop at a waived finding",
          waived > 0 && !fails && !subject.readable() ? bodies : 0);
      report.add(verdict);
    }
  }

  private void noteDeviation(Finding finding, Party party) {
    if (options.baselineFile != null || options.newBaseline != null) {
      Baseline.Entry entry = Baseline.Entry.of(finding, party);
      account.stale().remove(entry);
      if (options.newBaseline != null && !policy.allows(finding.code())) {
        deviations.add(entry);
      }
    }
  }

  public int finish(Terminal terminal) throws IOException {
    if (options.newBaseline != null) {
      saveBaseline(options.newBaseline, terminal);
    }
    return account.close(terminal, report.finish(account) ? List.of() : account.summary());
  }

  private void saveBaseline(Path file, Terminal terminal) {
    if (!account.failures().isEmpty()) {
      terminal.complain(file + " was not written, since not every input was read");
      return;
    }
    Baseline baseline = Baseline.of(deviations);
    try (PartialFile partial = new PartialFile(file, false)) {
      partial.stream().write(baseline.text().getBytes(UTF_8));
      partial.finish();
      terminal.complain(
          "saved "
              + Wording.count(baseline.entries().size(), "known deviation")
              + " in "
              + file
              + (baseline.entries().size() < deviations.size()
                  ? "; what was not read is no deviation, and is not saved"
                  : ""));
    } catch (IOException e) {
      account.trouble("cannot write " + file + ": " + Failure.reason(e));
    }
  }
}
