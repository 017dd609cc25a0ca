package org.mcpttusage.cli.report.html;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.cli.report.PlanRun;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.testkit.PlanVerdict;

/** The page's tables of a plan's steps, one for each verdict. Those that failed come first. */
final class PlanTables {
  private static final int MOST_OF_A_KIND = 20;

  private record Table(PlanRun run, String anchor) {}

  private final List<Table> unmet = new ArrayList<>();
  private final List<Table> met = new ArrayList<>();
  private long leftOut;

  /** Takes the id of the arrow at which the run stopped, or "". */
  void add(PlanRun run, String anchor) {
    List<Table> runs = run.verdict().passed() ? met : unmet;
    if (runs.size() < MOST_OF_A_KIND) {
      runs.add(new Table(run, anchor));
    } else {
      leftOut++;
    }
  }

  void write(Consumer<String> out) {
    Stream.concat(unmet.stream(), met.stream())
        .forEach(table -> write(table.run, table.anchor, out));
    if (leftOut > 0) {
      out.accept(
          "<p>The steps of " + Wording.count(leftOut, "more verdict") + " are left out.</p>");
    }
  }

  static String link(String anchor, String text) {
    return anchor.isEmpty()
        ? Wording.markup(text)
        : "<a href=\"#" + anchor + "\">" + Wording.markup(text) + "</a>";
  }

  private static void write(PlanRun run, String anchor, Consumer<String> out) {
    out.accept(
        "<h2>"
            + Wording.markup(run.heading())
            + "</h2>\n<p>"
            + (run.title().isEmpty()
                ? ""
                : "<b>" + Wording.markup(SafeText.shorten(run.title(), 300)) + "</b><br>")
            + run.totals()
            + "</p>");
    out.accept("<table class=\"steps\"><tr><th>Verdict<th>Step");
    for (PlanVerdict.Step step : run.verdict().steps()) {
      String tone =
          switch (step.outcome()) {
            case PASS -> "clean";
            case FAIL -> "error";
            case NOT_CHECKED -> "warning";
          };
      boolean isFirstUnmet = run.firstUnmet().filter(step::equals).isPresent();
      String remark =
          isFirstUnmet
              ? "<p>" + Wording.markup(step.detail() + " (" + PlanRun.origin(step) + ")") + "</p>"
              : step.outcome() == PlanVerdict.Outcome.PASS && !step.detail().isEmpty()
                  ? " (" + Wording.markup(step.detail()) + ")"
                  : "";
      out.accept(
          "<tr><td><span class=\"badge "
              + tone
              + "\">"
              + PlanRun.word(step.outcome())
              + "</span><td>"
              + link(isFirstUnmet ? anchor : "", step.text())
              + remark);
    }
    out.accept("</table>");
  }
}
