package org.mcpttusage.cli.report.html;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.mcpttusage.cli.report.PlanRun;
import org.mcpttusage.cli.timeline.EntryText;
import org.mcpttusage.cli.timeline.OpenRows;
import org.mcpttusage.cli.timeline.Row;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.testkit.PlanVerdict;
import org.mcpttusage.trace.TraceEntry;

/**
 * Makes arrows of the entries, sorts them into ladders, and puts each fault on the arrow of the
 * side that must act. An arrow goes to the budget once no more can be learnt of it.
 */
final class CallFlow {
  private static final int MOST_LADDERS = 50_000;

  private final PageBudget budget;
  private final Map<String, Ladder> ladders = new HashMap<>();
  private final OpenRows pending = new OpenRows();
  private final IdentityHashMap<Row, Placed> placed = new IdentityHashMap<>();
  private int trace;

  private record Placed(Arrow arrow, PageBudget.Slot slot) {}

  CallFlow(PageBudget budget) {
    this.budget = budget;
  }

  /** The id of an entry's arrow, from the numbers of its trace and of the entry. */
  private String anchorOf(TraceEntry entry) {
    return "t" + trace + "-" + entry.number();
  }

  void add(TraceEntry entry) {
    Row request = pending.fold(entry);
    if (request != null && entry.role() == TraceEntry.Role.RESPONSE) {
      arrowOf(request).answer(entry);
    } else if (entry.role() == TraceEntry.Role.REQUEST
        || entry.role() == TraceEntry.Role.PACKET
        || (entry.role() == TraceEntry.Role.OTHER
            && (!entry.bodies().isEmpty() || new EntryText(entry).location().isPresent()))) {
      open(entry, Arrow::of);
    }
    if (entry.user().isPresent()) {
      ladderOf(entry).bars.add(entry);
    }
  }

  /** Takes a fault that no earlier transmission or hop had. */
  void add(Fault fault, TraceEntry entry) {
    boolean late = entry.role() == TraceEntry.Role.LATE_FINDING;
    Row concerned = late ? pending.get(entry.concerns().orElse(0)) : pending.get(entry.number());
    Arrow known = concerned == null ? null : arrowOf(concerned);
    Arrow arrow =
        late && Arrow.isOfTheAnswer(fault.finding().code())
            ? open(entry, (row, anchor) -> Arrow.answering(known, row, anchor))
            : known != null ? known : open(entry, Arrow::of);
    arrow.faults.add(fault);
  }

  /**
   * Marks the arrow at which the run has stopped, and gives its id; "" if the page has none at
   * hand.
   */
  String mark(PlanRun run) {
    PlanVerdict.Step unmet = run.firstUnmet().orElse(null);
    Row row =
        run.verdict().steps().stream()
            .flatMap(step -> step.entry().stream().boxed())
            .reduce((first, second) -> second)
            .map(pending::get)
            .orElse(null);
    if (unmet == null || row == null) {
      return "";
    }
    arrowOf(row).steps.add(unmet);
    return arrowOf(row).anchor;
  }

  private Arrow arrowOf(Row row) {
    return requireNonNull(placed.get(row)).arrow;
  }

  private Arrow open(TraceEntry entry, BiFunction<Row, String, Arrow> kind) {
    while (pending.isOverfull()) {
      closeOldest();
    }
    Row row = pending.open(entry, entry.number());
    Arrow arrow = kind.apply(row, anchorOf(entry));
    placed.put(row, new Placed(arrow, new PageBudget.Slot(ladderOf(entry))));
    return arrow;
  }

  /** What is in no message, such as a body in a file of its own, goes under its file's name. */
  private Ladder ladderOf(TraceEntry entry) {
    boolean alone = entry.frame().isEmpty() && entry.line() == 0;
    String name =
        new EntryText(entry)
            .flow()
            .map(user -> SafeText.shorten(user, 200))
            .orElse(
                alone || entry.message().filter(m -> m.to().isEmpty()).isPresent()
                    ? SafeText.escape(entry.source())
                    : entry.packet().isPresent() ? "Broadcast" : "No user known");
    return ladders.computeIfAbsent(
        ladders.size() < MOST_LADDERS || ladders.containsKey(name) ? name : "Further users",
        fresh -> new Ladder(fresh, entry.source()));
  }

  private void closeOldest() {
    Placed oldest = requireNonNull(placed.remove(pending.closeOldest()));
    budget.settle(oldest.slot, oldest.arrow, ladders.size() < MOST_LADDERS / 2);
  }

  void endTrace() {
    while (!pending.isEmpty()) {
      closeOldest();
    }
    budget.usersLeftOut(
        ladders.values().stream().filter(ladder -> ladder.arrows.isEmpty()).count());
    ladders.clear();
    trace++;
  }
}
