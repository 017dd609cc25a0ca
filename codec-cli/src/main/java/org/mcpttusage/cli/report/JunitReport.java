package org.mcpttusage.cli.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.mcpttusage.cli.output.Coverage;
import org.mcpttusage.cli.output.Locations;
import org.mcpttusage.cli.output.Style;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.testkit.PlanVerdict;

/**
 * A JUnit XML report with a test case for each body. The totals come first, so the cases wait in a
 * file.
 */
public final class JunitReport implements Report {
  private final Terminal terminal;
  private final Path spool;
  private final Writer cases;
  private final boolean strict;

  // GitLab keeps only the first test case of a name. Hashes stand for the names, to save memory.
  private final Map<Long, Integer> uses = new HashMap<>();
  private long tests;
  private long failures;
  private long skipped;

  public JunitReport(Terminal terminal, boolean strict) throws IOException {
    this.strict = strict;
    this.terminal = terminal;
    this.spool = Files.createTempFile("mcptt-usage", ".xml");
    spool.toFile().deleteOnExit();
    this.cases = Files.newBufferedWriter(spool);
  }

  @Override
  public void add(Verdict verdict) {
    String lines =
        verdict.findings().stream()
            .map(f -> Wording.markup(Style.PLAIN.oneLine(Locations.file(verdict.found()), f)))
            .collect(Collectors.joining("\n"));
    String content = lines.isEmpty() ? "" : "<system-out>" + lines + "</system-out>";
    if (verdict.fails()) {
      Finding worst =
          verdict.findings().stream().min(Comparator.comparing(Finding::severity)).orElseThrow();
      content =
          "<failure type=\""
              + worst.code().id()
              + "\" message=\""
              + Wording.markup(worst.message())
              + "\">"
              + lines
              + "</failure>";
      failures++;
    } else if (!verdict.wasChecked() && !verdict.isLate()) {
      content = "<skipped/>" + content;
      skipped++;
    }
    String late = verdict.isLate() ? " " + verdict.findings().get(0).code().id() : "";
    testCase(verdict.found().source(), Locations.name(verdict.found()) + late, content);
  }

  /** The first step that is not met fails, even if it is only not checked, since the run does. */
  @Override
  public void add(PlanRun run) {
    for (PlanVerdict.Step step : run.verdict().steps()) {
      String content = "";
      if (run.firstUnmet().filter(step::equals).isPresent()) {
        content =
            "<failure type=\""
                + PlanRun.word(step.outcome())
                + "\" message=\""
                + Wording.markup(step.detail())
                + "\">"
                + Wording.markup(PlanRun.origin(step))
                + "</failure>";
        failures++;
      } else if (step.outcome() != PlanVerdict.Outcome.PASS) {
        content = "<skipped/>";
        skipped++;
      }
      testCase(
          run.source(),
          SafeText.escape(run.source())
              + ", plan "
              + run.name()
              + ", line "
              + step.line()
              + ": "
              + step.text(),
          content);
    }
  }

  private void testCase(String source, String title, String content) {
    tests++;
    int use = uses.merge((long) source.hashCode() << 32 ^ title.hashCode(), 1, Integer::sum);
    String name = use == 1 ? title : title + " #" + use;
    try {
      cases.write(
          "    <testcase classname=\""
              + Wording.markup(source)
              + "\" name=\""
              + Wording.markup(name)
              + (content.isEmpty() ? "\"/>\n" : "\">" + content + "</testcase>\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public boolean finish(Coverage coverage) throws IOException {
    coverage
        .failures()
        .forEach(
            failure ->
                testCase(
                    "mcptt-usage",
                    failure,
                    "<error message=\"" + Wording.markup(failure) + "\"/>"));
    for (String line : coverage.unjudged()) {
      boolean fails = strict && coverage.endedEarly().contains(line);
      testCase(
          "mcptt-usage",
          line,
          fails ? "<failure message=\"" + Wording.markup(line) + "\"/>" : "<skipped/>");
      failures += fails ? 1 : 0;
      skipped += fails ? 0 : 1;
    }
    cases.close();
    String totals =
        " name=\"mcptt-usage\" tests=\""
            + tests
            + "\" failures=\""
            + failures
            + "\" errors=\""
            + coverage.failures().size()
            + "\" skipped=\""
            + skipped
            + "\">";
    terminal.println(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites"
            + totals
            + "\n  <testsuite"
            + totals);
    Files.copy(spool, terminal.out());
    terminal.println("  </testsuite>\n</testsuites>");
    return false;
  }
}
