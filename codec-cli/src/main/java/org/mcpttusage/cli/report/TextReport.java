package org.mcpttusage.cli.report;

import org.mcpttusage.cli.output.Coverage;
import org.mcpttusage.cli.output.Locations;
import org.mcpttusage.cli.output.Style;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.core.SafeText;

/** Findings as a compiler shows them, then a summary. */
public final class TextReport implements Report {
  private final Terminal terminal;
  private final Style style;
  private final Totals totals = new Totals();

  public TextReport(Terminal terminal, Style style) {
    this.terminal = terminal;
    this.style = style;
  }

  @Override
  public void add(Verdict verdict) {
    verdict
        .findings()
        .forEach(
            finding -> terminal.println(style.block(Locations.file(verdict.found()), finding)));
    totals.add(verdict);
  }

  @Override
  public boolean finish(Coverage coverage) {
    if (!totals.isEmpty()) {
      terminal.println(totals.toString());
    }
    coverage.unjudged().forEach(line -> terminal.println(SafeText.escape(line)));
    return true;
  }
}
