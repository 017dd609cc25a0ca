package org.mcpttusage.trace.internal.diff;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeyMatcherTest {
  /** The number of pairs, which must be of equal keys and in order. */
  private static int pairs(long[] first, long[] second, boolean changes) {
    int[] partners = partners(first, second, changes);
    int last = -1;
    int count = 0;
    for (int i = 0; i < partners.length; i++) {
      if (partners[i] != Alignment.NONE) {
        if (partners[i] <= last || first[i] != second[partners[i]]) {
          throw new AssertionError(i + " is paired with " + partners[i]);
        }
        last = partners[i];
        count++;
      }
    }
    return count;
  }

  private static int[] partners(long[] first, long[] second, boolean changes) {
    int[] partners = new int[first.length];
    Arrays.fill(partners, Alignment.NONE);
    new KeyMatcher(first, second, changes, partners)
        .match(new Span(0, first.length, 0, second.length));
    return partners;
  }

  /** The edit distance by the textbook's table. */
  private static int distance(long[] first, long[] second, int change) {
    int[][] table = new int[first.length + 1][second.length + 1];
    for (int i = 0; i <= first.length; i++) {
      for (int j = 0; j <= second.length; j++) {
        table[i][j] =
            i == 0 || j == 0
                ? i + j
                : Math.min(
                    Math.min(table[i - 1][j], table[i][j - 1]) + 1,
                    table[i - 1][j - 1] + (first[i - 1] == second[j - 1] ? 0 : change));
      }
    }
    return table[first.length][second.length];
  }

  @Test
  void theScriptIsAShortestOne() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 3000; i++) {
      long[] first = random.longs(random.nextInt(14), 0, 4).toArray();
      long[] second = random.longs(random.nextInt(14), 0, 4).toArray();
      int[] partners = partners(first, second, true);
      int unpaired = first.length + second.length - 2 * pairs(first, second, true);
      int changed =
          new Span(0, first.length, 0, second.length)
              .gaps(partners).stream()
                  .mapToInt(gap -> Math.min(gap.firstSize(), gap.secondSize()))
                  .sum();

      assertThat(unpaired - changed).isEqualTo(distance(first, second, 1));
      assertThat(first.length + second.length - 2 * pairs(first, second, false))
          .isEqualTo(distance(first, second, 2));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 500, 1_000_000})
  void pastTheBoundScatteredLossesAreStillFound(int kinds) {
    long[] first = new SplittableRandom(2).longs(20_000, 0, kinds).toArray();
    long[] second =
        IntStream.range(0, first.length)
            .filter(i -> i % 20 != 0)
            .mapToLong(i -> first[i])
            .toArray();

    assertThat(pairs(first, second, true)).isGreaterThan(second.length - 50);
  }

  @Test
  void longStretchesThatOneSideLacksAreCrossed() {
    long[] first = LongStream.range(0, 20_000).toArray();
    long[] second = LongStream.of(first).filter(key -> key / 2000 % 2 == 1).toArray();

    assertThat(pairs(first, second, true)).isEqualTo(second.length);
    assertThat(pairs(second, first, true)).isEqualTo(second.length);
  }
}
