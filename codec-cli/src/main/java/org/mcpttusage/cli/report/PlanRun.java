package org.mcpttusage.cli.report;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcpttusage.cli.output.Style;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.testkit.PlanVerdict;

/**
 * The verdict on one trace against a plan.
 *
 * @param name the plan's, fit to print
 */
public record PlanRun(String name, String title, String source, PlanVerdict verdict) {
  /** The step at which the run failed. None after it was checked. */
  public Optional<PlanVerdict.Step> firstUnmet() {
    return verdict.steps().stream()
        .filter(step -> step.outcome() != PlanVerdict.Outcome.PASS)
        .findFirst();
  }

  public String heading() {
    return "Plan "
        + name
        + verdict.user().map(user -> ", for " + SafeText.shorten(user, 200)).orElse("")
        + ", in "
        + SafeText.escape(source);
  }

  /** As in "10 steps: 2 passed, 1 failed, 7 not checked". */
  public String totals() {
    return Wording.count(verdict.steps().size(), "step")
        + ": "
        + Stream.of(PlanVerdict.Outcome.values())
            .map(
                outcome ->
                    verdict.steps().stream().filter(step -> step.outcome() == outcome).count()
                        + " "
                        + word(outcome))
            .collect(Collectors.joining(", "));
  }

  public static String word(PlanVerdict.Outcome outcome) {
    return switch (outcome) {
      case PASS -> "passed";
      case FAIL -> "failed";
      case NOT_CHECKED -> "not checked";
    };
  }

  /** Where the step is laid down, as in "TS 24.379 14.3.3.1; line 11 of the plan". */
  public static String origin(PlanVerdict.Step step) {
    return (step.clause().isEmpty() ? "" : step.clause() + "; ")
        + "line "
        + step.line()
        + " of the plan";
  }

  /** The step's line in a list of all. */
  public static String row(PlanVerdict.Step step, Style style) {
    boolean passed = step.outcome() == PlanVerdict.Outcome.PASS;
    String word = String.format(Locale.ROOT, "%-11s", word(step.outcome()));
    return String.format(
            Locale.ROOT,
            "  %s  %-44s  %s",
            style.paint(
                passed ? "32" : step.outcome() == PlanVerdict.Outcome.FAIL ? "1;31" : "33", word),
            step.text(),
            passed ? step.detail() : "")
        .stripTrailing();
  }
}
