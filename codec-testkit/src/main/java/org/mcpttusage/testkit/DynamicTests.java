package org.mcpttusage.testkit;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.testkit.internal.set.Text;

/** Turns a sheet into JUnit's tests. It is apart so that nothing else loads JUnit. */
final class DynamicTests {
  private static final int MOST_LINES = 40;

  private DynamicTests() {}

  static Stream<DynamicTest> of(Sheet sheet) {
    boolean failed = sheet.rows().stream().anyMatch(row -> row.outcome() == Sheet.Outcome.FAIL);
    return Stream.concat(
        sheet.rows().stream()
            .map(
                row ->
                    DynamicTest.dynamicTest(
                        row.feature() + " (" + row.clause() + ")", () -> report(row, failed))),
        sheet.remarks().stream()
            .map(
                remark ->
                    DynamicTest.dynamicTest("remark: " + remark, () -> Assumptions.abort(remark))));
  }

  /** Where the cause of an unchecked feature is not among the tests, that feature fails the run. */
  private static void report(Sheet.Row row, boolean otherFailure) {
    String text =
        row.deviations().stream()
            .map(DynamicTests::describe)
            .collect(Collectors.joining("\n", row.feature() + ": ", ""));
    if (row.outcome() == Sheet.Outcome.NOTE) {
      System.out.println(text);
    } else if (row.outcome() == Sheet.Outcome.NOT_CHECKED && otherFailure) {
      Assumptions.abort(text);
    } else if (row.outcome() != Sheet.Outcome.PASS) {
      throw new AssertionError(
          text + "\nTo repeat it alone: withFeatures(List.of(\"" + row.feature() + "\"))");
    }
  }

  private static String describe(Sheet.Deviation deviation) {
    String text = deviation.message() + " (" + deviation.bodyNames().get(0) + ")";
    if (deviation.outcome() != Sheet.Outcome.FAIL) {
      return text;
    }
    List<String> lines =
        Text.of(deviation.leastBody()).lines().filter(line -> !line.isBlank()).toList();
    return lines.stream()
        .limit(MOST_LINES)
        .map(line -> "    " + SafeText.shorten(line, 200))
        .collect(
            Collectors.joining(
                "\n",
                text + "\nThe least body that shows it:\n",
                lines.size() > MOST_LINES
                    ? "\n    and " + (lines.size() - MOST_LINES) + " more lines"
                    : ""));
  }
}
