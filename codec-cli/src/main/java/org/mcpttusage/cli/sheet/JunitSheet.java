package org.mcpttusage.cli.sheet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.mcpttusage.cli.output.JunitWriter;
import org.mcpttusage.cli.output.JunitWriter.Outcome;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.testkit.Sheet;

/** A JUnit XML report with a test case for each feature, and a skipped one for each remark. */
public final class JunitSheet implements SheetPrinter {
  private final Terminal terminal;
  private final List<Line> lines = new ArrayList<>();

  public JunitSheet(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void add(Line line) {
    lines.add(line);
  }

  @Override
  public void finish(Sheet sheet) throws IOException {
    // A run that fails has a failing case, even where the cause is outside the chosen features.
    Outcome unchecked =
        SheetPrinter.count(sheet, Sheet.Outcome.FAIL) == 0 ? Outcome.ERROR : Outcome.SKIPPED;
    JunitWriter cases = new JunitWriter();
    for (Line line : lines) {
      Sheet.Row row = line.row();
      Outcome outcome =
          switch (row.outcome()) {
            case PASS, NOTE -> Outcome.PASSED;
            case NOT_CHECKED -> unchecked;
            case FAIL -> Outcome.FAILURE;
          };
      String message = outcome == Outcome.PASSED ? "" : row.deviations().get(0).message();
      cases.add(
          "qualify",
          row.feature() + " (" + row.clause() + ")",
          outcome,
          "",
          message,
          line.details());
    }
    sheet
        .remarks()
        .forEach(
            remark ->
                cases.add("qualify", "remark: " + remark, Outcome.SKIPPED, "", "", List.of()));
    cases.finish("mcptt-usage qualify", terminal);
  }
}
