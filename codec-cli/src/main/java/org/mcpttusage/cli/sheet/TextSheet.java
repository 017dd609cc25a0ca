package org.mcpttusage.cli.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.mcpttusage.cli.output.Style;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.testkit.Sheet;

/** A line for each feature, then each failure in full, then the verdict. */
public final class TextSheet implements SheetPrinter {
  private final Terminal terminal;
  private final Style style;
  private final List<Line> failures = new ArrayList<>();

  public TextSheet(Terminal terminal, Style style) {
    this.terminal = terminal;
    this.style = style;
  }

  @Override
  public void add(Line line) {
    Sheet.Row row = line.row();
    terminal.println(
        label(row.outcome())
            + String.format(Locale.ROOT, " %-58s %s", row.feature(), row.clause())
            + (row.deviations().isEmpty() ? "" : ": " + row.deviations().get(0).message()));
    terminal.flush();
    if (row.outcome() == Sheet.Outcome.FAIL) {
      failures.add(line);
    }
  }

  private String label(Sheet.Outcome outcome) {
    return switch (outcome) {
      case PASS -> "pass       ";
      case NOTE -> style.paint("1;33", "note") + "       ";
      case NOT_CHECKED -> "not checked";
      case FAIL -> style.paint("1;31", "FAIL") + "       ";
    };
  }

  @Override
  public void finish(Sheet sheet) {
    for (Line failure : failures) {
      terminal.println(
          "\n"
              + style.paint("1;31", "FAIL")
              + " "
              + failure.row().feature()
              + " ("
              + failure.row().clause()
              + ")");
      failure.details().forEach(detail -> terminal.println("  " + detail));
    }
    terminal.println("");
    sheet.remarks().forEach(terminal::println);
    terminal.println(
        Wording.count(sheet.rows().size(), "feature")
            + ": "
            + SheetPrinter.count(sheet, Sheet.Outcome.PASS)
            + " passed, "
            + SheetPrinter.count(sheet, Sheet.Outcome.NOTE)
            + " with a note, "
            + SheetPrinter.count(sheet, Sheet.Outcome.FAIL)
            + " failed, "
            + SheetPrinter.count(sheet, Sheet.Outcome.NOT_CHECKED)
            + " not checked");
  }
}
