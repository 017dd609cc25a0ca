package org.mcpttusage.cli.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.output.Wording;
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
  public void finish(Sheet sheet) {
    long failed = SheetPrinter.count(sheet, Sheet.Outcome.FAIL);
    long unchecked = SheetPrinter.count(sheet, Sheet.Outcome.NOT_CHECKED);
    // A run that fails has a failing case, even where the cause is outside the chosen features.
    long errors = failed == 0 ? unchecked : 0;
    String totals =
        String.format(
            Locale.ROOT,
            " name=\"mcptt-usage qualify\" tests=\"%d\" failures=\"%d\" errors=\"%d\" skipped=\"%d\">",
            lines.size() + sheet.remarks().size(),
            failed,
            errors,
            unchecked - errors + sheet.remarks().size());
    terminal.println(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites"
            + totals
            + "\n  <testsuite"
            + totals);
    for (Line line : lines) {
      testCase(
          line.row().feature() + " (" + line.row().clause() + ")",
          content(line, errors > 0 ? "error" : "skipped"));
    }
    sheet.remarks().forEach(remark -> testCase("remark: " + remark, "<skipped/>"));
    terminal.println("  </testsuite>\n</testsuites>");
  }

  private static String content(Line line, String unchecked) {
    String details = line.details().stream().map(Wording::markup).collect(Collectors.joining("\n"));
    return switch (line.row().outcome()) {
      case PASS -> "";
      case NOTE -> "<system-out>" + details + "</system-out>";
      case NOT_CHECKED -> element(unchecked, line, details);
      case FAIL -> element("failure", line, details);
    };
  }

  private static String element(String name, Line line, String details) {
    return "<"
        + name
        + " message=\""
        + Wording.markup(line.row().deviations().get(0).message())
        + "\">"
        + details
        + "</"
        + name
        + ">";
  }

  private void testCase(String name, String content) {
    terminal.println(
        "    <testcase classname=\"qualify\" name=\""
            + Wording.markup(name)
            + "\">"
            + content
            + "</testcase>");
  }
}
