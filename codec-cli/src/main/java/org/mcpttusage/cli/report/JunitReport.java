package org.mcpttusage.cli.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mcpttusage.cli.output.Account;
import org.mcpttusage.cli.output.JunitWriter;
import org.mcpttusage.cli.output.JunitWriter.Outcome;
import org.mcpttusage.cli.output.Locations;
import org.mcpttusage.cli.output.Style;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.testkit.PlanVerdict;

/** A JUnit XML report with a test case for each body, step and line of the summary. */
public final class JunitReport implements Report {
  private static final String SUITE = "mcptt-usage";

  private final Terminal terminal;
  private final JunitWriter cases = new JunitWriter();

  /**
   * The first user of each input and plan. The cases of further users have their names, so that
   * none is named twice.
   */
  private final Map<String, String> users = new HashMap<>();

  public JunitReport(Terminal terminal) throws IOException {
    this.terminal = terminal;
  }

  @Override
  public void add(Verdict verdict) {
    List<String> lines = new ArrayList<>();
    verdict
        .findings()
        .forEach(one -> lines.add(Style.PLAIN.oneLine(Locations.file(verdict.found()), one)));
    if (verdict.waived() > 0) {
      lines.add(verdict.waived() + " waived");
    }
    String source = verdict.found().source();
    String title =
        Locations.name(verdict.found())
            + (verdict.isLate() ? " " + verdict.findings().get(0).code().id() : "");
    if (verdict.fails()) {
      Finding worst = Collections.min(verdict.findings(), Comparator.comparing(Finding::severity));
      cases.add(source, title, Outcome.FAILURE, worst.code().id(), worst.message(), lines);
    } else {
      cases.add(source, title, verdict.isValid() ? Outcome.PASSED : Outcome.SKIPPED, "", "", lines);
    }
  }

  /** The first step that is not met fails, even if it is only not checked, since the run does. */
  @Override
  public void add(PlanRun run) {
    String user = SafeText.shorten(run.verdict().user().orElse(""), 200);
    for (PlanVerdict.Step step : run.verdict().steps()) {
      String title =
          SafeText.escape(run.source())
              + ", plan "
              + run.name()
              + (users.computeIfAbsent(run.source() + run.name(), first -> user).equals(user)
                  ? ""
                  : " for " + user)
              + ", line "
              + step.line()
              + ": "
              + step.text();
      if (run.firstUnmet().filter(step::equals).isPresent()) {
        cases.add(
            run.source(),
            title,
            Outcome.FAILURE,
            PlanRun.word(step.outcome()),
            step.detail(),
            List.of(PlanRun.origin(step)));
      } else {
        cases.add(
            run.source(),
            title,
            step.outcome() == PlanVerdict.Outcome.PASS ? Outcome.PASSED : Outcome.SKIPPED,
            "",
            "",
            List.of());
      }
    }
  }

  @Override
  public boolean finish(Account account) throws IOException {
    account
        .failures()
        .forEach(failure -> cases.add(SUITE, failure, Outcome.ERROR, "", failure, List.of()));
    List<String> failing = account.strictFailures();
    for (String line : account.summary()) {
      boolean fails = failing.contains(line);
      cases.add(
          SUITE, line, fails ? Outcome.FAILURE : Outcome.SKIPPED, "", fails ? line : "", List.of());
    }
    cases.finish(SUITE, terminal);
    return false;
  }
}
