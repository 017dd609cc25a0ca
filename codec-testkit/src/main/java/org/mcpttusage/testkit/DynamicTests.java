package org.mcpttusage.testkit;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;

/** Turns a sheet into JUnit's tests. It is apart so that nothing else loads JUnit. */
final class DynamicTests {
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
    return text
        + "\nThe least body that shows it:\n    "
        + String.join("\n    ", deviation.excerpt());
  }
}
