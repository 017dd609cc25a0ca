package org.mcpttusage.cli.report.html;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.core.SafeText;

/** One user's call flow in one trace: the arrows that the page keeps, and a bar for each bearer. */
final class Ladder {

  final Bars bars = new Bars();
  final NavigableMap<Long, String> arrows = new TreeMap<>();

  /** How many messages it has, kept or not. */
  long messages;

  /** Which of them last had a finding. */
  long lastFault = Long.MIN_VALUE / 2;

  boolean hasError;

  /** The last few that have none, which become context if the next has one. */
  final Deque<PageBudget.Slot> recent = new ArrayDeque<>(0);

  private final String name;
  private final String source;

  Ladder(String name, String source) {
    this.name = name;
    this.source = SafeText.escape(source);
  }

  String name() {
    return name;
  }

  String source() {
    return source;
  }

  void write(Consumer<String> out) {
    out.accept(
        "<section data-user=\""
            + Wording.markup(name)
            + "\"><h2>"
            + Wording.markup(name)
            + " <small>"
            + (name.equals(source) ? "" : "in " + Wording.markup(source))
            + "</small></h2>");
    bars.write(out);
    out.accept(
        "<div class=\"ends\" aria-hidden=\"true\"><span>server</span><span>client</span></div>");
    long next = 0;
    for (Map.Entry<Long, String> arrow : arrows.entrySet()) {
      gap(arrow.getKey() - next, out);
      out.accept(arrow.getValue());
      next = arrow.getKey() + 1;
    }
    gap(messages - next, out);
    out.accept("</section>");
  }

  private static void gap(long count, Consumer<String> out) {
    if (count > 0) {
      out.accept("<p class=\"gap\">" + Wording.count(count, "message") + " left out</p>");
    }
  }
}
