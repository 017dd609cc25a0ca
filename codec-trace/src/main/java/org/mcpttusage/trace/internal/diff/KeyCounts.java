package org.mcpttusage.trace.internal.diff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Where each key occurs in a span, which finds the way across a long stretch that one side lacks.
 */
final class KeyCounts {
  private static final class Occurrences {
    final List<Integer> inSecond = new ArrayList<>(1);
    int inFirst;
    int paired;
  }

  private final long[] first;
  private final Span span;
  private final Map<Long, Occurrences> keys = new HashMap<>();
  private boolean shareAny;

  KeyCounts(long[] first, long[] second, Span span) {
    this.first = first;
    this.span = span;
    for (int i = span.secondFrom(); i < span.secondEnd(); i++) {
      keys.computeIfAbsent(second[i], key -> new Occurrences()).inSecond.add(i);
    }
    for (int i = span.firstFrom(); i < span.firstEnd(); i++) {
      Occurrences key = keys.get(first[i]);
      if (key != null) {
        key.inFirst++;
        shareAny = true;
      }
    }
  }

  boolean shareAny() {
    return shareAny;
  }

  /**
   * Pairs the occurrences of each key that both sides have equally often, and keeps the longest run
   * of those pairs that is in order, as patience diff does. Says whether there is any.
   */
  boolean pairAnchors(int[] partners) {
    int[] partner = new int[span.firstSize()];
    int[] previous = new int[span.firstSize()];
    // For each length of run, the item that ends one at the lowest partner, and that partner.
    int[] ends = new int[span.firstSize()];
    int[] lowest = new int[span.firstSize()];
    int longest = 0;
    for (int i = 0; i < partner.length; i++) {
      Occurrences key = keys.get(first[span.firstFrom() + i]);
      if (key != null && key.inFirst == key.inSecond.size()) {
        partner[i] = key.inSecond.get(key.paired++);
        int length = -Arrays.binarySearch(lowest, 0, longest, partner[i]) - 1;
        previous[i] = length == 0 ? -1 : ends[length - 1];
        ends[length] = i;
        lowest[length] = partner[i];
        longest = Math.max(longest, length + 1);
      }
    }
    for (int i = longest == 0 ? -1 : ends[longest - 1]; i >= 0; i = previous[i]) {
      partners[span.firstFrom() + i] = partner[i];
    }
    return longest > 0;
  }
}
