package org.mcpttusage.cli.report.html;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.trace.TraceEntry;

/** The text of a message as HTML, with each finding under its line. */
final class MessageText {
  private static final int MOST_LINES = 400;
  private static final int LINES_AROUND = 5;
  private static final int LONGEST_LINE = 2000;

  /** On a longer line, the place of a fault is hard to find unless it is marked. */
  private static final int PLAIN_LINE = 160;

  private static final int AROUND_A_FAULT = 200;
  private static final int BRIEF_LINES = 30;

  private MessageText() {}

  /** For a response, of which many are kept at a time. */
  static String brief(List<TraceEntry.Line> lines) {
    return lines.stream()
        .limit(BRIEF_LINES)
        .map(line -> number(line) + escaped(SafeText.shorten(line.text(), 2 * PLAIN_LINE)))
        .collect(
            Collectors.joining(
                "\n", "<pre>", lines.size() > BRIEF_LINES ? "\n      ...</pre>" : "</pre>"));
  }

  static String of(List<TraceEntry.Line> lines, List<Fault> faults) {
    TreeMap<Integer, List<Fault>> byLine = new TreeMap<>();
    for (Fault fault : faults) {
      byLine
          .computeIfAbsent(indexOf(fault.finding(), lines), index -> new ArrayList<>())
          .add(fault);
    }
    StringBuilder html = new StringBuilder();
    byLine.getOrDefault(-1, List.of()).forEach(fault -> html.append(fault.html()));
    if (lines.isEmpty()) {
      return html.toString();
    }
    html.append("<pre>");
    boolean skipping = false;
    for (int i = 0; i < lines.size(); i++) {
      TraceEntry.Line line = lines.get(i);
      boolean skipped =
          i >= MOST_LINES && byLine.subMap(i - LINES_AROUND, i + LINES_AROUND).isEmpty();
      if (skipped) {
        html.append(skipping ? "" : "      ...\n");
      } else if (byLine.containsKey(i)) {
        html.append("<mark>")
            .append(number(line))
            .append(faulty(line, byLine.get(i)))
            .append("</mark></pre>");
        byLine.get(i).forEach(fault -> html.append(fault.html()));
        html.append("<pre>");
      } else {
        html.append(number(line))
            .append(escaped(SafeText.shorten(spaced(line.text()), LONGEST_LINE)))
            .append('\n');
      }
      skipping = skipped;
    }
    return html.append("</pre>").toString();
  }

  /** A long line has each fault's place underlined, and loses only what is far from them all. */
  private static String faulty(TraceEntry.Line line, List<Fault> faults) {
    String text = line.text();
    if (text.length() <= PLAIN_LINE) {
      return escaped(text);
    }
    int kept = text.length() <= LONGEST_LINE ? LONGEST_LINE : AROUND_A_FAULT;
    StringBuilder html = new StringBuilder();
    int at = 0;
    for (int spot :
        faults.stream().mapToInt(fault -> spotOf(fault.finding(), line)).sorted().toArray()) {
      if (spot >= at) {
        html.append(shortened(text.substring(at, spot), at == 0 ? 0 : kept, kept));
        int close = text.indexOf('>', spot) + 1;
        at = close > spot && close - spot < PLAIN_LINE ? close : Math.min(text.length(), spot + 20);
        html.append("<u>").append(escaped(text.substring(spot, at))).append("</u>");
      }
    }
    return html.append(shortened(text.substring(at), kept, 0)).toString();
  }

  /** Keeps so many characters at the start and at the end. */
  private static String shortened(String text, int start, int end) {
    return text.length() <= start + end
        ? escaped(text)
        : escaped(text.substring(0, start))
            + " [...] "
            + escaped(text.substring(text.length() - end));
  }

  /** A column counts the escapes of a log, which the text lacks, so the excerpt is looked for. */
  private static int spotOf(Finding finding, TraceEntry.Line line) {
    String text = line.text();
    int characters =
        Math.min(finding.column() - line.column(), text.codePointCount(0, text.length()));
    int latest = text.offsetByCodePoints(0, characters);
    Finding.Excerpt excerpt = finding.excerpt().orElse(null);
    int found = excerpt == null ? -1 : text.lastIndexOf(excerpt.before() + excerpt.from(), latest);
    return excerpt == null || found < 0 ? latest : found + excerpt.before().length();
  }

  /** The line that the finding is on, or -1. */
  private static int indexOf(Finding finding, List<TraceEntry.Line> lines) {
    int index = -1;
    for (int i = 0; i < lines.size(); i++) {
      TraceEntry.Line line = lines.get(i);
      index = line.line() == finding.line() && line.column() <= finding.column() ? i : index;
    }
    return index;
  }

  private static String number(TraceEntry.Line line) {
    String number = line.line() + " ";
    return " ".repeat(Math.max(0, 6 - number.length())) + number;
  }

  private static String spaced(String text) {
    return text.replace("\t", "    ");
  }

  static String escaped(String text) {
    return Wording.markupText(SafeText.escape(spaced(text)));
  }
}
