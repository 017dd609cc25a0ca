package org.mcpttusage.cli.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Severity;

/**
 * Chooses what a page of bounded size keeps: first the faults, then the messages around them, then
 * others in order.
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

  private static final int SECTION_BYTES = 700;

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
  private final Consumer<Arrow> whenShown;
  private final Map<Code, Integer> faultsShown = new EnumMap<>(Code.class);

  private long spent;
  private long spentOnFaults;
  private long spentOnContext;
  private long spentOnOthers;
  private long cleanLeftOut;
  private long faultyLeftOut;
  private long withoutText;
  private long usersLeftOut;

  /** Takes who is to be told of each arrow with faults that is kept. */
  PageBudget(Consumer<Arrow> whenShown) {
    this.whenShown = whenShown;
  }

  /**
   * Keeps the arrow or leaves it out.
   *
   * @param mayRemember whether there is memory to hold its line, in case a fault follows it
   */
  void settle(Slot slot, Arrow arrow, boolean mayRemember) {
    Ladder ladder = slot.ladder;
    if (arrow.worst().isPresent()) {
      keepFault(slot, arrow);
    } else if (slot.index - ladder.lastFault <= AROUND_A_FAULT && spentOnContext < CONTEXT) {
      spentOnContext += keepClean(slot, arrow);
    } else if (spentOnOthers < OTHERS) {
      spentOnOthers += keepClean(slot, arrow);
    } else {
      cleanLeftOut++;
      if (mayRemember) {
        remember(slot, arrow);
      }
    }
  }

  private long keepClean(Slot slot, Arrow arrow) {
    long cost = keep(slot, arrow.html(true));
    cleanLeftOut += cost == 0 ? 1 : 0;
    return cost;
  }

  /** Keeps the line of a message that is left out, in case a fault follows it. */
  private void remember(Slot slot, Arrow arrow) {
    if (spentOnContext < CONTEXT) {
      slot.line = arrow.html(false);
      slot.ladder.recent.addLast(slot);
      if (slot.ladder.recent.size() > AROUND_A_FAULT) {
        slot.ladder.recent.removeFirst();
      }
    }
  }

  private void keepFault(Slot slot, Arrow arrow) {
    boolean rare = !arrow.steps.isEmpty();
    for (Code code :
        arrow.faults.stream().map(fault -> fault.finding().code()).distinct().toList()) {
      rare |= faultsShown.merge(code, 1, Integer::sum) <= FIRST_OF_A_CODE;
    }
    boolean withText = rare || spentOnFaults < FAULTS / 2;
    long cost = rare || spentOnFaults < FAULTS ? keep(slot, arrow.html(withText)) : 0;
    spentOnFaults += cost;
    faultyLeftOut += cost == 0 ? 1 : 0;
    if (cost > 0) {
      withoutText += withText ? 0 : 1;
      slot.ladder.lastFault = slot.index;
      slot.ladder.hasError |= arrow.worst().orElseThrow() == Severity.ERROR;
      whenShown.accept(arrow);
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
            + (ladder.arrows.isEmpty()
                ? SECTION_BYTES + 6L * (ladder.name().length() + ladder.source().length())
                : 0);
    if (spent + cost > BUDGET) {
      return 0;
    } else if (ladder.arrows.isEmpty()) {
      shown.add(ladder);
    }
    spent += cost;
    ladder.arrows.put(slot.index, html);
    return cost;
  }

  void usersLeftOut(long count) {
    usersLeftOut += count;
  }

  /**
   * The ladders that have anything to show, those with errors first and then those with warnings.
   */
  List<Ladder> finish() {
    shown.sort(Comparator.comparing(ladder -> ladder.hasError ? 0 : ladder.lastFault >= 0 ? 1 : 2));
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
