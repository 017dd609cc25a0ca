package org.mcpttusage.cli.report.html;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.cli.timeline.Row;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Severity;
import org.mcpttusage.trace.TraceEntry;

/**
 * One message of a ladder as HTML: a line of meaning that opens to the text, with each finding
 * under its line.
 */
final class Arrow {
  private static final int MOST_LINES = 400;
  private static final int LINES_AROUND = 5;
  private static final int LONGEST_LINE = 2000;
  private static final int MOST_FINDINGS = 50;

  private Arrow() {}

  /** Says the severity in a sign and in words, so that it needs no colour. */
  static String badge(Severity severity, Code code) {
    return "<span class=\"badge "
        + Wording.word(severity)
        + "\">"
        + (severity == Severity.ERROR ? "&#10006; " : "&#9650; ")
        + Wording.word(severity)
        + " "
        + code.id()
        + "</span>";
  }

  static String of(Row row, boolean withText) {
    TraceEntry entry = row.entry;
    String worst =
        row.findings.stream()
            .map(Finding::severity)
            .min(Comparator.naturalOrder())
            .map(severity -> " " + Wording.word(severity))
            .orElse("");
    String way =
        entry
            .direction()
            .map(direction -> direction == TraceEntry.Direction.SERVER_TO_CLIENT ? "down" : "up")
            .orElse("none");
    boolean late = entry.role() == TraceEntry.Role.LATE_FINDING;
    StringBuilder html =
        new StringBuilder(
            "<details class=\""
                + way
                + (entry.packet().isPresent() ? " packet" : "")
                + worst
                + "\"><summary><time>"
                + row.words.clock()
                + "</time><span class=\"at\">"
                + (entry.frame().isPresent() ? "frame " : "line ")
                + row.words.position()
                + "</span><span class=\"arrow\">"
                + (late
                    ? "an earlier message"
                    : Wording.markup(SafeText.shorten(row.words.meaning(), 300)))
                + "</span><span class=\"marks\">"
                + Wording.markup(row.outcome()));
    row.findings.stream()
        .map(finding -> badge(finding.severity(), finding.code()))
        .distinct()
        .forEach(badge -> html.append(' ').append(badge));
    html.append("</span></summary><p class=\"from\">")
        .append(Wording.markup(SafeText.shorten(entry.source(), 200)));
    entry
        .route()
        .ifPresent(
            route ->
                html.append(", ")
                    .append(route.transport())
                    .append(" from ")
                    .append(route.sourceAddress())
                    .append(" port ")
                    .append(route.sourcePort())
                    .append(" to ")
                    .append(route.destinationAddress())
                    .append(" port ")
                    .append(route.destinationPort()));
    html.append(withText || late ? "</p>" : ". Its text is left out.</p>");
    text(
        html,
        withText ? entry.lines() : List.of(),
        row.findings.subList(0, Math.min(MOST_FINDINGS, row.findings.size())));
    if (row.findings.size() > MOST_FINDINGS) {
      html.append("<p class=\"from\">and ")
          .append(row.findings.size() - MOST_FINDINGS)
          .append(" more findings</p>");
    }
    return html.append("</details>").toString();
  }

  private static void text(
      StringBuilder html, List<TraceEntry.Line> lines, List<Finding> findings) {
    TreeMap<Integer, List<Finding>> byLine = new TreeMap<>();
    findings.forEach(
        finding ->
            byLine
                .computeIfAbsent(indexOf(finding, lines), index -> new ArrayList<>())
                .add(finding));
    byLine.getOrDefault(-1, List.of()).forEach(finding -> finding(html, finding));
    html.append("<pre>");
    boolean skipping = false;
    for (int i = 0; i < lines.size(); i++) {
      if (i >= MOST_LINES && byLine.subMap(i - LINES_AROUND, i + LINES_AROUND).isEmpty()) {
        html.append(skipping ? "" : "      ...\n");
        skipping = true;
        continue;
      }
      skipping = false;
      String line =
          String.format(Locale.ROOT, "%5d ", lines.get(i).line())
              + Wording.markupText(
                  SafeText.shorten(lines.get(i).text().replace("\t", "    "), LONGEST_LINE));
      if (byLine.containsKey(i)) {
        html.append("<mark>").append(line).append("</mark></pre>");
        byLine.get(i).forEach(finding -> finding(html, finding));
        html.append("<pre>");
      } else {
        html.append(line).append('\n');
      }
    }
    html.append("</pre>");
  }

  /**
   * The line that the finding is on, or -1. A finding on the conversation is about no single line.
   */
  private static int indexOf(Finding finding, List<TraceEntry.Line> lines) {
    int index = -1;
    for (int i = 0; i < lines.size(); i++) {
      index =
          lines.get(i).line() == finding.line() && lines.get(i).column() <= finding.column()
              ? i
              : index;
    }
    return index;
  }

  private static void finding(StringBuilder html, Finding finding) {
    html.append("<p class=\"finding ")
        .append(Wording.word(finding.severity()))
        .append("\">")
        .append(badge(finding.severity(), finding.code()))
        .append(' ')
        .append(Wording.markup(finding.message()))
        .append("<br><b>")
        .append(Wording.markup(finding.clause()))
        .append(":</b> ")
        .append(Wording.markup(finding.code().fix()))
        .append("</p>");
  }
}
