package org.mcpttusage.cli.report.html;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.cli.report.PlanRun;
import org.mcpttusage.testkit.PlanVerdict;

/** The page's tables of a plan's steps, one for each trace. Those that failed come first. */
final class PlanTables {
  private static final int MOST_OF_A_KIND = 20;

  private final List<PlanRun> unmet = new ArrayList<>();
  private final List<PlanRun> met = new ArrayList<>();
  private long leftOut;

  void add(PlanRun run) {
    List<PlanRun> runs = run.verdict().passed() ? met : unmet;
    if (runs.size() < MOST_OF_A_KIND) {
      runs.add(run);
    } else {
      leftOut++;
    }
  }

  void write(Consumer<String> out) {
    Stream.concat(unmet.stream(), met.stream()).forEach(run -> write(run, out));
    if (leftOut > 0) {
      out.accept("<p>The steps of " + Wording.count(leftOut, "more trace") + " are left out.</p>");
    }
  }

  private static void write(PlanRun run, Consumer<String> out) {
    out.accept("<h2>" + Wording.markup(run.heading()) + "</h2>\n<p>" + run.totals() + "</p>");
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
              + Wording.markup(step.text())
              + remark);
    }
    out.accept("</table>");
  }
}
