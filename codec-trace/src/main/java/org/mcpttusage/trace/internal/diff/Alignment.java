package org.mcpttusage.trace.internal.diff;

import java.util.Arrays;

/**
 * Pairs the items of two sequences, keeping their order. Items with equal keys pair first; in the
 * gaps between those, items that have less and less in common do.
 */
final class Alignment {
  static final int NONE = -1;

  private Alignment() {}

  /**
   * For each item of the first sequence, the index of its partner or {@link #NONE}.
   *
   * <p>Among many equal bodies, the Call-ID and the parties tell which one is lost. They may also
   * mislead, as when users are served in another order. So they count only where they leave no more
   * differences than the meaning alone does.
   */
  static int[] of(long[][] first, long[][] second) {
    int fewest = Integer.MAX_VALUE;
    int[] best = new int[0];
    int unavoidable = Math.abs(first[0].length - second[0].length);
    for (int start = 0; start <= ItemKeys.MEANING && fewest > unavoidable; start++) {
      int[] partners = from(start, first, second);
      int differing = differing(partners, first[ItemKeys.MEANING], second[ItemKeys.MEANING]);
      if (differing < fewest) {
        fewest = differing;
        best = partners;
      }
    }
    return best;
  }

  private static int[] from(int start, long[][] first, long[][] second) {
    int[] partners = new int[first[0].length];
    Arrays.fill(partners, NONE);
    Span whole = new Span(0, partners.length, 0, second[0].length);
    for (int level = start; level < first.length; level++) {
      // In a run of equal items, a changed one must not look like one added here and one lost
      // there.
      // The second pass finds what the first took for changes, such as two items that swapped.
      for (boolean changes : new boolean[] {true, false}) {
        KeyMatcher matcher = new KeyMatcher(first[level], second[level], changes, partners);
        whole.gaps(partners).forEach(matcher::match);
      }
    }
    return partners;
  }

  private static int differing(int[] partners, long[] first, long[] second) {
    int count = first.length + second.length;
    for (int i = 0; i < partners.length; i++) {
      count -= partners[i] == NONE ? 0 : first[i] == second[partners[i]] ? 2 : 1;
    }
    return count;
  }
}
