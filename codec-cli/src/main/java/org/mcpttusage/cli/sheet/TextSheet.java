package org.mcpttusage.cli.sheet;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.mcpttusage.cli.output.Style;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.testkit.Sheet;

/** A line for each feature, then each failure in full, then the verdict. */
public final class TextSheet implements SheetPrinter {
  private static final int MOST_BODY_LINES = 30;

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
      if (failure.saved().isEmpty()) {
        printBody(failure.row().deviations().get(0).leastBody());
      }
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

  private void printBody(byte[] body) {
    List<String> lines = bodyText(body).lines().filter(line -> !line.isBlank()).toList();
    lines.stream()
        .limit(MOST_BODY_LINES)
        .forEach(line -> terminal.println("  | " + SafeText.shorten(line, 200)));
    if (lines.size() > MOST_BODY_LINES) {
      terminal.println(
          "  | and "
              + Wording.count(lines.size() - MOST_BODY_LINES, "more line")
              + ", which --out saves");
    }
  }

  /** A generated body is UTF-16 only with a byte-order mark. */
  private static String bodyText(byte[] body) {
    return new String(body, body[0] == (byte) 0xFE || body[0] == (byte) 0xFF ? UTF_16 : UTF_8);
  }
}
