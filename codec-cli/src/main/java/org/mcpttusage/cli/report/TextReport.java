package org.mcpttusage.cli.report;

import java.util.List;
import org.mcpttusage.cli.output.Account;
import org.mcpttusage.cli.output.Locations;
import org.mcpttusage.cli.output.Style;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.testkit.PlanVerdict;
import org.mcpttusage.trace.Party;
import org.mcpttusage.trace.TraceEntry;

/** Findings as a compiler shows them, then a summary. */
public final class TextReport implements Report {
  private final Terminal terminal;
  private final Style style;
  private final Totals totals = new Totals();
  private List<PlanVerdict.Step> shown = List.of();

  public TextReport(Terminal terminal, Style style) {
    this.terminal = terminal;
    this.style = style;
  }

  @Override
  public void add(Verdict verdict) {
    TraceEntry found = verdict.found();
    for (Finding finding : verdict.findings()) {
      String proxy =
          !verdict.isLate() && found.partyOf(finding) == Party.PROXY
              ? "\n   = the proxy"
                  + found
                      .proxyOf(finding)
                      .map(address -> " at " + SafeText.escape(address))
                      .orElse("")
                  + " brought this fault in"
              : "";
      terminal.println(style.block(Locations.file(found), finding).stripTrailing() + proxy + "\n");
    }
    totals.add(verdict);
  }

  /** Leaves out the steps that a live run has shown already. */
  public TextReport without(List<PlanVerdict.Step> steps) {
    shown = steps;
    return this;
  }

  @Override
  public void add(PlanRun run) {
    if (shown.isEmpty()) {
      terminal.println(style.paint("1", run.heading()));
    }
    for (PlanVerdict.Step step : run.verdict().steps()) {
      if (!shown.contains(step)) {
        terminal.println(PlanRun.row(step, style));
      }
      if (run.firstUnmet().filter(step::equals).isPresent()) {
        terminal.println(
            "               " + step.detail() + "\n               = " + PlanRun.origin(step));
      }
    }
    terminal.println(run.totals());
  }

  @Override
  public boolean finish(Account account) {
    if (!totals.isEmpty()) {
      terminal.println(totals.toString());
    }
    account.summary().forEach(line -> terminal.println(SafeText.escape(line)));
    return true;
  }
}
