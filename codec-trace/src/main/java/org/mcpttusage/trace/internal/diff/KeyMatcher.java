package org.mcpttusage.trace.internal.diff;

import java.util.ArrayList;
import java.util.List;

/**
 * Pairs equal keys along a shortest edit script, found by the furthest-reaching diagonals of
 * Ukkonen and Myers. The search is bounded, so that sequences with little in common take near
 * linear time too. Past the bound the script is still right, but may not be the shortest.
 */
final class KeyMatcher {
  private static final int MOST_EDITS = 256;
  private static final int MOST_DEPTH = 4;
  private static final int UNREACHED = -1;

  private final long[] first;
  private final long[] second;
  private final boolean changes;
  private final int[] partners;

  /**
   * Takes the keys of both sequences, and the array that it writes the pairs to.
   *
   * @param changes whether a changed item is one edit, rather than a removal and an addition
   */
  KeyMatcher(long[] first, long[] second, boolean changes, int[] partners) {
    this.first = first;
    this.second = second;
    this.changes = changes;
    this.partners = partners;
  }

  void match(Span span) {
    match(span, 0);
  }

  private void match(Span whole, int depth) {
    Span span = withoutEqualEnds(whole);
    if (!span.hasBothSides()) {
      return;
    }
    KeyCounts counts = new KeyCounts(first, second, span);
    if (!counts.shareAny()) {
      return;
    }
    List<int[]> rounds = search(span);
    if (!reachesEnd(span, rounds) && depth < MOST_DEPTH && counts.pairAnchors(partners)) {
      span.gaps(partners).forEach(gap -> match(gap, depth + 1));
      return;
    }
    for (Span rest = follow(span, rounds); rest.hasBothSides(); ) {
      rest = follow(rest, search(rest));
    }
  }

  private Span withoutEqualEnds(Span span) {
    int head = slide(span, 0, 0);
    for (int i = 0; i < head; i++) {
      partners[span.firstFrom() + i] = span.secondFrom() + i;
    }
    int a = span.firstEnd();
    int b = span.secondEnd();
    while (a > span.firstFrom() + head
        && b > span.secondFrom() + head
        && first[a - 1] == second[b - 1]) {
      partners[--a] = --b;
    }
    return new Span(span.firstFrom() + head, a, span.secondFrom() + head, b);
  }

  /** Goes past equal keys. On a diagonal, the second side's position is the first's plus that. */
  private int slide(Span span, int from, int diagonal) {
    int end = Math.min(span.firstSize(), span.secondSize() - diagonal);
    int at = from;
    while (at < end && first[span.firstFrom() + at] == second[span.secondFrom() + at + diagonal]) {
      at++;
    }
    return at;
  }

  /** For each number of edits, the furthest position in the first side on each diagonal. */
  private List<int[]> search(Span span) {
    List<int[]> rounds = new ArrayList<>();
    rounds.add(new int[] {slide(span, 0, 0)});
    for (int edits = 1; edits <= MOST_EDITS && !reachesEnd(span, rounds); edits++) {
      int[] last = rounds.get(edits - 1);
      int[] round = new int[2 * edits + 1];
      for (int diagonal = -edits; diagonal <= edits; diagonal++) {
        int start = afterEdit(span, last, origin(span, last, diagonal), diagonal);
        round[diagonal + edits] = start == UNREACHED ? UNREACHED : slide(span, start, diagonal);
      }
      rounds.add(round);
    }
    return rounds;
  }

  private static int reach(int[] round, int diagonal) {
    int edits = round.length / 2;
    return Math.abs(diagonal) > edits ? UNREACHED : round[diagonal + edits];
  }

  private static boolean reachesEnd(Span span, List<int[]> rounds) {
    return reach(rounds.get(rounds.size() - 1), span.secondSize() - span.firstSize())
        == span.firstSize();
  }

  /** The diagonal from which one more edit gets furthest on this one. */
  private int origin(Span span, int[] last, int diagonal) {
    int best = changes ? diagonal : diagonal - 1;
    for (int other = diagonal - 1; other <= diagonal + 1; other += 2) {
      if (afterEdit(span, last, other, diagonal) > afterEdit(span, last, best, diagonal)) {
        best = other;
      }
    }
    return best;
  }

  private static int afterEdit(Span span, int[] last, int origin, int diagonal) {
    int before = reach(last, origin);
    // An addition takes no item of the first side; a change or a removal takes one.
    int at = origin < diagonal ? before : before + 1;
    return before == UNREACHED || at > span.firstSize() || at + diagonal > span.secondSize()
        ? UNREACHED
        : at;
  }

  /** Records the pairs on the path that got furthest, and returns what lies beyond it. */
  private Span follow(Span span, List<int[]> rounds) {
    int[] last = rounds.get(rounds.size() - 1);
    int diagonal = 0;
    int furthest = -1;
    for (int each = 1 - rounds.size(); each < rounds.size(); each++) {
      if (reach(last, each) != UNREACHED && 2 * reach(last, each) + each > furthest) {
        furthest = 2 * reach(last, each) + each;
        diagonal = each;
      }
    }
    int end = reach(last, diagonal);
    Span rest =
        new Span(
            span.firstFrom() + end,
            span.firstEnd(),
            span.secondFrom() + end + diagonal,
            span.secondEnd());
    for (int edits = rounds.size() - 1; edits >= 0; edits--) {
      int origin = edits == 0 ? 0 : origin(span, rounds.get(edits - 1), diagonal);
      int start = edits == 0 ? 0 : afterEdit(span, rounds.get(edits - 1), origin, diagonal);
      for (int at = start; at < reach(rounds.get(edits), diagonal); at++) {
        partners[span.firstFrom() + at] = span.secondFrom() + at + diagonal;
      }
      diagonal = origin;
    }
    return rest;
  }
}
