package org.mcpttusage.trace.internal.diff;

import java.util.ArrayList;
import java.util.List;

/** A range of the first sequence and one of the second, each without its end. */
record Span(int firstFrom, int firstEnd, int secondFrom, int secondEnd) {
  int firstSize() {
    return firstEnd - firstFrom;
  }

  int secondSize() {
    return secondEnd - secondFrom;
  }

  boolean hasBothSides() {
    return firstSize() > 0 && secondSize() > 0;
  }

  /** The spans between the pairs in this one, where both sides have items left. */
  List<Span> gaps(int[] partners) {
    List<Span> gaps = new ArrayList<>();
    int first = firstFrom;
    int second = secondFrom;
    for (int i = firstFrom; i <= firstEnd; i++) {
      int partner = i == firstEnd ? secondEnd : partners[i];
      if (partner >= 0) {
        if (i > first && partner > second) {
          gaps.add(new Span(first, i, second, partner));
        }
        first = i + 1;
        second = partner + 1;
      }
    }
    return gaps;
  }
}
