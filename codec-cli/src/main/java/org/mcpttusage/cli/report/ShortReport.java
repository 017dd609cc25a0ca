package org.mcpttusage.cli.report;

import org.mcpttusage.cli.output.Locations;
import org.mcpttusage.cli.output.Style;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.core.SafeText;

/** One line for each finding, and for a plan's first step that is not met. */
public record ShortReport(Terminal terminal, Style style) implements Report {
  @Override
  public void add(Verdict verdict) {
    verdict
        .findings()
        .forEach(
            finding -> terminal.println(style.oneLine(Locations.file(verdict.found()), finding)));
  }

  @Override
  public void add(PlanRun run) {
    run.firstUnmet()
        .ifPresent(
            step ->
                terminal.println(
                    SafeText.escape(run.source())
                        + ": "
                        + PlanRun.word(step.outcome())
                        + "["
                        + step.text()
                        + "]: "
                        + "plan "
                        + run.name()
                        + run.verdict()
                            .user()
                            .map(user -> ", for " + SafeText.shorten(user, 200))
                            .orElse("")
                        + ": "
                        + step.detail()
                        + " ("
                        + PlanRun.origin(step)
                        + ")"));
  }
}
