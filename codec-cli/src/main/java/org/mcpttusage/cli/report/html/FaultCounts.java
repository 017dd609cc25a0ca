package org.mcpttusage.cli.report.html;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Severity;

/** How often each code occurs, who must act on it, and where the page first shows it. */
final class FaultCounts {
  private static final int MOST_ACTORS = 4;

  private static final class Count {
    final Fault first;
    final Set<String> actors = new LinkedHashSet<>();
    long times;
    @Nullable String anchor;

    Count(Fault first) {
      this.first = first;
    }
  }

  private final Map<Code, Count> counts = new EnumMap<>(Code.class);
  private final Map<Severity, String> firstLinks = new EnumMap<>(Severity.class);

  void add(Fault fault) {
    Count count = counts.computeIfAbsent(fault.finding().code(), code -> new Count(fault));
    count.times++;
    if (!fault.actor().isEmpty()) {
      count.actors.add(
          count.actors.size() < MOST_ACTORS || count.actors.contains(fault.actor())
              ? fault.actor()
              : "others");
    }
  }

  /** Notes an arrow that the page keeps. They come in the order of the trace. */
  void shown(Arrow arrow) {
    for (Fault fault : arrow.faults) {
      Finding finding = fault.finding();
      Count count = requireNonNull(counts.get(finding.code()));
      count.anchor = requireNonNullElse(count.anchor, arrow.anchor);
      firstLinks.putIfAbsent(
          finding.severity(),
          "<a href=\"#%s\" data-code=\"%s\">Go to the first %s</a>: %s%s"
              .formatted(
                  arrow.anchor,
                  finding.code().id(),
                  Wording.word(finding.severity()),
                  finding.code().id(),
                  arrow.place().isEmpty() ? "" : " in " + arrow.place()));
    }
  }

  long of(Code code) {
    Count count = counts.get(code);
    return count == null ? 0 : count.times;
  }

  /** The codes that occur, errors first. */
  List<Code> codes() {
    return counts.values().stream()
        .map(count -> count.first.finding())
        .sorted(Comparator.comparing(Finding::severity))
        .map(Finding::code)
        .toList();
  }

  void write(Consumer<String> out) {
    if (counts.isEmpty()) {
      return;
    }
    firstLinks.values().stream()
        .limit(1)
        .forEach(link -> out.accept("<p id=\"first\">" + link + "</p>"));
    out.accept("<table class=\"counts\"><tr><th>Count<th>Finding<th>Who must act<th>When");
    for (Code code : codes()) {
      Count count = requireNonNull(counts.get(code));
      UnaryOperator<String> linked =
          html ->
              count.anchor == null ? html : "<a href=\"#" + count.anchor + "\">" + html + "</a>";
      out.accept(
          "<tr data-code=\""
              + code.id()
              + "\" data-severity=\""
              + Wording.word(count.first.finding().severity())
              + "\" data-times=\""
              + count.times
              + "\"><td>"
              + linked.apply(Long.toString(count.times))
              + "<td>"
              + linked.apply(count.first.badge())
              + "<td>"
              + Wording.markup(
                  count.actors.isEmpty()
                      ? "the trace cannot tell"
                      : String.join(", ", count.actors))
              + "<td>"
              + Wording.markup(code.description()));
    }
    out.accept("</table>");
  }
}
