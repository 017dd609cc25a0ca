package org.mcpttusage.sip.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RepeatCacheTest {
  private final List<String> worked = new ArrayList<>();
  private final RepeatCache<String, Integer> lengths =
      RepeatCache.ofText(
          text -> {
            worked.add(text);
            return text.length();
          });

  @Test
  void equalInputsAreWorkedOnOnceEvenIfTheirHashesCollide() {
    assertThat(List.of("Aa", "BB", "abc", "Aa", "BB").stream().map(lengths::get))
        .containsExactly(2, 2, 3, 2, 2);
    assertThat(worked).containsExactly("Aa", "BB", "abc");
  }

  @Test
  void aLargeInputIsNotKept() {
    String large = "x".repeat(RepeatCache.LARGEST_ENTRY + 1);
    lengths.get(large);
    lengths.get(large);
    assertThat(worked).hasSize(2);
  }

  @Test
  void noMoreIsKeptThanTheBudget() {
    int fitting = RepeatCache.BUDGET / RepeatCache.SMALLEST_ENTRY;
    IntStream.range(0, 2 * fitting).forEach(i -> lengths.get("" + i % fitting));
    assertThat(worked).hasSize(fitting);
    lengths.get("one more");
    lengths.get("0");
    assertThat(worked).hasSize(fitting + 2);
  }
}
