package org.mcpttusage.trace.internal.diff;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Difference;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.internal.diff.TreeDiff;
import org.mcpttusage.sip.internal.compare.MessageMeaning;
import org.mcpttusage.trace.TraceComparison;
import org.mcpttusage.trace.TraceDifference;

/**
 * One comparison of two sides: it pairs their files, aligns the items and compares the partners.
 */
public final class SideComparison {
  private record Result(
      List<TraceDifference> differences, long unlistedMessages, Map<String, Long> notCompared)
      implements TraceComparison {}

  private record Placed(Difference difference, Optional<Item> first, Optional<Item> second)
      implements TraceDifference {
    @Override
    public String toString() {
      return Stream.concat(first.stream(), second.stream())
          .map(Object::toString)
          .collect(Collectors.joining(" and ", "", ": " + difference));
    }
  }

  private final DiffOptions options;
  private final ItemKeys keys;
  private final List<TraceDifference> differences = new ArrayList<>();
  private final Map<String, Long> notCompared = new LinkedHashMap<>();
  private long unlistedMessages;

  private SideComparison(DiffOptions options) {
    this.options = options;
    this.keys = new ItemKeys(options);
  }

  public static TraceComparison of(SideContent first, SideContent second, DiffOptions options) {
    first.requireComparable();
    second.requireComparable();
    if (!first.hasReadable() && !second.hasReadable()) {
      throw new RefusedException(
          "nothing to compare: no body or packet of either side is readable", List.of());
    }
    SideComparison run = new SideComparison(options);
    first.passedOver.forEach(run::count);
    second.passedOver.forEach(run::count);
    FilePairing files = new FilePairing(first, second);
    run.count("the names of the files, since none is on both sides", files.isInVain() ? 1 : 0);
    Set<Code> allowed = options.rules().allowed();
    if (!allowed.isEmpty()) {
      run.count("faults that are waived", first.faults(allowed) + second.faults(allowed));
    }
    files.groups(false).forEach(group -> run.align(group.before(), group.after()));
    if (!options.rules().covers(SideItem.PACKET)) {
      files.groups(true).forEach(group -> run.align(group.before(), group.after()));
    }
    return new Result(
        List.copyOf(run.differences),
        run.unlistedMessages,
        Collections.unmodifiableMap(run.notCompared));
  }

  private void count(String what, long number) {
    if (number > 0) {
      notCompared.merge(what, number, Long::sum);
    }
  }

  private void align(List<SideItem> before, List<SideItem> after) {
    int[] partners =
        pairInOrder(before, after)
            ? IntStream.range(0, before.size()).toArray()
            : Alignment.of(keys.of(before), keys.of(after));
    new Span(0, before.size(), 0, after.size())
        .gaps(partners)
        .forEach(gap -> pairUnreadable(gap, before, after, partners));
    int next = 0;
    for (int i = 0; i < partners.length; i++) {
      if (partners[i] == Alignment.NONE) {
        alone(before.get(i), true);
      } else {
        after.subList(next, partners[i]).forEach(item -> alone(item, false));
        compare(before.get(i), after.get(partners[i]));
        next = partners[i] + 1;
      }
    }
    after.subList(next, after.size()).forEach(item -> alone(item, false));
  }

  /** An unreadable item has no keys, so it stands for what the other side has in its place. */
  private static void pairUnreadable(
      Span gap, List<SideItem> before, List<SideItem> after, int[] partners) {
    int a = gap.firstFrom();
    int b = gap.secondFrom();
    while (a < gap.firstEnd() && b < gap.secondEnd()) {
      SideItem first = before.get(a);
      SideItem second = after.get(b);
      int surplus = (gap.firstEnd() - a) - (gap.secondEnd() - b);
      boolean mayPair = surplus == 0 || first.callId() == second.callId();
      if (mayPair && !(first.faults().readable() && second.faults().readable())) {
        partners[a] = b;
      }
      a += mayPair || surplus > 0 ? 1 : 0;
      b += mayPair || surplus < 0 ? 1 : 0;
    }
  }

  /** Keys are only hints, so they have no say over one pair, or over sides that are the same. */
  private boolean pairInOrder(List<SideItem> before, List<SideItem> after) {
    if (before.size() != after.size()) {
      return false;
    }
    for (int i = 0; i < before.size() && before.size() > 1; i++) {
      if (!ofValues(before.get(i), after.get(i)).isEmpty()
          || (options.messages() && !ofMessages(before.get(i), after.get(i)).isEmpty())) {
        return false;
      }
    }
    return true;
  }

  private void alone(SideItem item, boolean removed) {
    Optional<String> value = Optional.of(item.value().toString());
    differences.add(
        removed
            ? new Placed(
                new TreeDiff.Entry(item.rootPath(), value, Optional.empty()),
                Optional.of(item),
                Optional.empty())
            : new Placed(
                new TreeDiff.Entry(item.rootPath(), Optional.empty(), value),
                Optional.empty(),
                Optional.of(item)));
  }

  private void compare(SideItem first, SideItem second) {
    List<Difference> found = new ArrayList<>(ofValues(first, second));
    if (options.messages()) {
      found.addAll(ofMessages(first, second));
      countOpaque(first, second);
    } else if (found.isEmpty() && !ofMessages(first, second).isEmpty()) {
      unlistedMessages++;
    }
    found.forEach(
        each -> differences.add(new Placed(each, Optional.of(first), Optional.of(second))));
  }

  private void countOpaque(SideItem first, SideItem second) {
    MessageMeaning message = first.message();
    if (first.body().isPresent()
        && second.body().isPresent()
        && (message == null || second.message() == null)) {
      count("the message, where a side has a bare body", 1);
    } else if (message != null && first.opensMessage()) {
      message.opaque(options.rules()).forEach(what -> count(what, 1));
    }
  }

  private List<Difference> ofValues(SideItem first, SideItem second) {
    return first
        .faults()
        .differences(second.faults(), options.rules(), () -> ofModels(first, second));
  }

  private List<Difference> ofModels(SideItem first, SideItem second) {
    if (first.value().equals(second.value())) {
      return List.of();
    }
    return first.body().isPresent()
        ? options.bodies().between(first.body().get(), second.body().orElseThrow())
        : options.packets().between(first.packet().orElseThrow(), second.packet().orElseThrow());
  }

  private List<Difference> ofMessages(SideItem first, SideItem second) {
    MessageMeaning before = first.message();
    MessageMeaning after = second.message();
    return before == null
            || after == null
            || !(first.opensMessage() || second.opensMessage())
            || before.equals(after)
        ? List.of()
        : before.differences(after, options.rules());
  }
}
