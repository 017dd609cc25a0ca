package org.mcpttusage.cli.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.mcpttusage.cli.output.Coverage;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.cli.report.Report;
import org.mcpttusage.cli.report.Terms;
import org.mcpttusage.cli.report.Totals;
import org.mcpttusage.cli.report.Verdict;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Severity;
import org.mcpttusage.trace.TraceEntry;

/** One self-contained page with the verdict, and for each user the call flow with its findings. */
public final class HtmlReport implements Report {
  private final Terminal terminal;
  private final List<String> inputs;
  private final boolean strict;
  private final Totals totals = new Totals();
  private final Map<Code, Long> counts = new EnumMap<>(Code.class);
  private final Map<Code, Severity> severities = new EnumMap<>(Code.class);
  private final PageBudget budget = new PageBudget();
  private boolean failed;

  public HtmlReport(Terminal terminal, Terms terms) {
    this.terminal = terminal;
    this.inputs = terms.redacted() ? List.of("A redacted trace") : terms.inputs();
    this.strict = terms.strict();
  }

  @Override
  public void beginTrace() {
    budget.endTrace();
  }

  @Override
  public void begin(TraceEntry entry) {
    budget.add(entry);
  }

  @Override
  public void add(Verdict verdict) {
    totals.add(verdict);
    failed |= verdict.fails();
    for (Finding finding : verdict.findings()) {
      counts.merge(finding.code(), 1L, Long::sum);
      severities.put(finding.code(), finding.severity());
      budget.add(finding, verdict.found());
    }
  }

  @Override
  public boolean finish(Coverage coverage) throws IOException {
    List<Ladder> shown = budget.finish();
    String style = resource("report.css");
    String script = resource("report.js");
    String title = Wording.markup(SafeText.shorten(String.join(", ", inputs), 200));
    terminal.println(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
            // Whatever an input holds, the browser may load nothing and run only this script.
            + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-"
            + hash(script)
            + "'\">\n"
            + "<title>"
            + title
            + " - mcptt-usage</title>\n<style>"
            + style
            + "</style>\n<header>\n<h1>"
            + title
            + "</h1>");
    verdict(coverage);
    countsByCode();
    notChecked(coverage);
    filters(shown);
    terminal.println("</header>\n<main>");
    shown.forEach(ladder -> ladder.write(terminal::println));
    terminal.println("</main>\n<script>" + script + "</script>\n</html>");
    return false;
  }

  private void verdict(Coverage coverage) {
    boolean incomplete =
        !coverage.failures().isEmpty()
            || coverage.anyEndedEarly()
            || counts.containsKey(Code.NOT_CHECKED)
            || counts.containsKey(Code.INCOMPLETE_MESSAGE);
    boolean fails = failed || (strict && coverage.anyEndedEarly());
    String words =
        fails
            ? "Failed"
            : incomplete
                ? "Not all was checked"
                : totals.warnings() > 0 ? "Passed, with warnings" : "Passed";
    terminal.println(
        "<p class=\"verdict "
            + (fails ? "error" : incomplete || totals.warnings() > 0 ? "warning" : "clean")
            + "\"><b>"
            + words
            + "</b> "
            + totals
            + (strict ? " (strict)" : "")
            + "</p>");
  }

  private void countsByCode() {
    if (counts.isEmpty()) {
      return;
    }
    terminal.println("<table><tr><th>Count<th>Finding<th>When");
    counts.keySet().stream()
        .sorted(Comparator.comparing(code -> requireNonNull(severities.get(code))))
        .forEach(
            code ->
                terminal.println(
                    "<tr><td>"
                        + counts.get(code)
                        + "<td>"
                        + Arrow.badge(requireNonNull(severities.get(code)), code)
                        + "<td>"
                        + Wording.markup(code.description())));
    terminal.println("</table>");
  }

  private void notChecked(Coverage coverage) {
    List<String> lines = new ArrayList<>(coverage.failures());
    lines.addAll(coverage.unjudged());
    for (Code code : List.of(Code.NOT_CHECKED, Code.INCOMPLETE_MESSAGE)) {
      if (counts.containsKey(code)) {
        lines.add(Wording.count(counts.get(code), "place") + " marked " + code.id() + " below");
      }
    }
    list(
        "Not checked",
        lines.isEmpty() ? List.of("Nothing that may hold a usage body was passed over.") : lines);
    list("Left out of this page", budget.leftOut());
  }

  private void list(String heading, List<String> lines) {
    if (!lines.isEmpty()) {
      terminal.println("<h2>" + heading + "</h2>\n<ul>");
      lines.stream()
          .limit(100)
          .forEach(line -> terminal.println("<li>" + Wording.markup(SafeText.shorten(line, 2000))));
      terminal.println(
          (lines.size() > 100 ? "<li>and " + (lines.size() - 100) + " more" : "") + "</ul>");
    }
  }

  private void filters(List<Ladder> shown) {
    terminal.println(
        "<form id=\"filters\" hidden><label>User <select id=\"user\"><option value=\"\">All");
    shown.stream()
        .map(Ladder::user)
        .distinct()
        .forEach(
            user ->
                terminal.println(
                    "<option value=\"" + Wording.markup(user) + "\">" + Wording.markup(user)));
    terminal.println(
        "</select></label> <label>Show <select id=\"severity\"><option value=\"\">All messages<option value=\"warning\">Warnings and errors"
            + "<option value=\"error\">Errors</select></label></form>");
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static String hash(String script) {
    try {
      return Base64.getEncoder()
          .encodeToString(
              java.security.MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8)));
    } catch (java.security.NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
