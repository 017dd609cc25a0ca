package org.mcpttusage.cli.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.cli.timeline.EntryText;
import org.mcpttusage.cli.timeline.OpenRows;
import org.mcpttusage.cli.timeline.Row;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.trace.TraceEntry;

/**
 * Sorts the entries into ladders, and chooses what a page of bounded size keeps: first the faults,
 * then the messages around them, then others in order.
 */
final class PageBudget {
  /** Of the markup. With the rest of the page, it stays under 10 MB. */
  private static final long BUDGET = 8_500_000;

  private static final long BARS = 1_000_000;
  private static final long FAULTS = 3_500_000;
  private static final long CONTEXT = 1_500_000;
  private static final long OTHERS = 2_500_000;

  /** The first faults of each code keep their text, however common another code is. */
  private static final int FIRST_OF_A_CODE = 5;

  private static final int AROUND_A_FAULT = 3;

  private static final int MOST_LADDERS = 50_000;
  private static final int SECTION_BYTES = 700;
  private static final String NOBODY = "No user known";

  /** A message and its place in a ladder. */
  static final class Slot {
    private final Ladder ladder;
    private final long index;

    // Once it is left out: its arrow without the text, to serve as context.
    private String line = "";

    Slot(Ladder ladder) {
      this.ladder = ladder;
      this.index = ladder.messages++;
    }
  }

  private final List<Ladder> shown = new ArrayList<>();
  private final Map<String, Ladder> byUser = new HashMap<>();
  private final OpenRows pending = new OpenRows();
  private final IdentityHashMap<Row, Slot> slots = new IdentityHashMap<>();
  private final Map<Code, Integer> faultsShown = new EnumMap<>(Code.class);

  private long spent;
  private long spentOnFaults;
  private long spentOnContext;
  private long spentOnOthers;
  private long cleanLeftOut;
  private long faultyLeftOut;
  private long withoutText;
  private long usersLeftOut;

  void add(TraceEntry entry) {
    if (pending.fold(entry) == null
        && (entry.role() == TraceEntry.Role.REQUEST
            || entry.role() == TraceEntry.Role.PACKET
            || (entry.role() == TraceEntry.Role.OTHER && !entry.bodies().isEmpty()))) {
      open(entry);
    }
    if (entry.user().isPresent()) {
      ladderOf(entry).bars.add(entry);
    }
  }

  void add(Finding finding, TraceEntry entry) {
    Row request = pending.get(entry.concerns().orElse(entry.number()));
    Row own = pending.get(entry.number());
    (request != null ? request : own != null ? own : open(entry)).add(finding, entry);
  }

  private Ladder ladderOf(TraceEntry entry) {
    String user =
        SafeText.shorten(
            new EntryText(entry).flow().orElse(entry.packet().isPresent() ? "Broadcast" : NOBODY),
            200);
    return byUser.computeIfAbsent(
        byUser.size() < MOST_LADDERS || byUser.containsKey(user) ? user : "Further users",
        name -> new Ladder(name, entry.source()));
  }

  private Row open(TraceEntry entry) {
    while (pending.isOverfull()) {
      settle(pending.closeOldest());
    }
    Row row = pending.open(entry, entry.number());
    slots.put(row, new Slot(ladderOf(entry)));
    return row;
  }

  /** Nothing more will be learnt of this message, so it is kept or left out now. */
  private void settle(Row row) {
    Slot slot = requireNonNull(slots.remove(row));
    Ladder ladder = slot.ladder;
    if (!row.findings.isEmpty()) {
      keepFault(slot, row);
    } else if (slot.index - ladder.lastFault <= AROUND_A_FAULT && spentOnContext < CONTEXT) {
      spentOnContext += keepClean(slot, row);
    } else if (spentOnOthers < OTHERS) {
      spentOnOthers += keepClean(slot, row);
    } else {
      cleanLeftOut++;
      remember(slot, row);
    }
  }

  private long keepClean(Slot slot, Row row) {
    long cost = keep(slot, Arrow.of(row, true));
    cleanLeftOut += cost == 0 ? 1 : 0;
    return cost;
  }

  /** Keeps the line of a message that is left out, in case a fault follows it. */
  private void remember(Slot slot, Row row) {
    if (spentOnContext < CONTEXT && byUser.size() < MOST_LADDERS / 2) {
      slot.line = Arrow.of(row, false);
      slot.ladder.recent.addLast(slot);
      if (slot.ladder.recent.size() > AROUND_A_FAULT) {
        slot.ladder.recent.removeFirst();
      }
    }
  }

  private void keepFault(Slot slot, Row row) {
    boolean rare = false;
    for (Code code : row.findings.stream().map(Finding::code).distinct().toList()) {
      rare |= faultsShown.merge(code, 1, Integer::sum) <= FIRST_OF_A_CODE;
    }
    boolean withText = rare || spentOnFaults < FAULTS / 2;
    long cost = rare || spentOnFaults < FAULTS ? keep(slot, Arrow.of(row, withText)) : 0;
    spentOnFaults += cost;
    faultyLeftOut += cost == 0 ? 1 : 0;
    if (cost > 0) {
      withoutText += withText ? 0 : 1;
      slot.ladder.lastFault = slot.index;
      for (Slot before : slot.ladder.recent) {
        long more = spentOnContext < CONTEXT ? keep(before, before.line) : 0;
        spentOnContext += more;
        cleanLeftOut -= more > 0 ? 1 : 0;
        withoutText += more > 0 ? 1 : 0;
      }
      slot.ladder.recent.clear();
    }
  }

  /** Gives the bytes that it takes, or 0 if there is no room. */
  private long keep(Slot slot, String html) {
    Ladder ladder = slot.ladder;
    long cost =
        html.getBytes(UTF_8).length
            + 40
            + (ladder.arrows.isEmpty() ? SECTION_BYTES + 6L * ladder.user().length() : 0);
    if (spent + cost > BUDGET) {
      return 0;
    } else if (ladder.arrows.isEmpty()) {
      shown.add(ladder);
    }
    spent += cost;
    ladder.arrows.put(slot.index, html);
    return cost;
  }

  void endTrace() {
    while (!pending.isEmpty()) {
      settle(pending.closeOldest());
    }
    usersLeftOut += byUser.values().stream().filter(ladder -> ladder.arrows.isEmpty()).count();
    byUser.clear();
  }

  /** The ladders that have anything to show, those with faults first. */
  List<Ladder> finish() {
    endTrace();
    shown.sort(Comparator.comparing(ladder -> ladder.lastFault < 0));
    long room = BUDGET - spent + BARS;
    for (Ladder ladder : shown) {
      room -= ladder.bars.fit(room);
    }
    return shown;
  }

  List<String> leftOut() {

    List<String> lines = new ArrayList<>();
    if (faultyLeftOut > 0) {
      lines.add(
          Wording.count(faultyLeftOut, "message")
              + " with findings of codes that are shown elsewhere; --format short lists them all");
    }
    if (cleanLeftOut > 0) {
      lines.add(Wording.count(cleanLeftOut, "message") + " with no finding");
    }
    if (withoutText > 0) {
      lines.add("the text of " + Wording.count(withoutText, "message"));
    }
    if (usersLeftOut > 0) {
      lines.add(Wording.count(usersLeftOut, "user") + " of whom no message is shown");
    }
    return lines;
  }
}
