package org.mcpttusage.core.internal.util;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
  @ParameterizedTest
  @CsvSource({"0, 0 bearers", "1, 1 bearer", "2, 2 bearers"})
  void onlyOneTakesTheSingular(int number, String words) {
    assertThat(Words.count(number, "bearer")).isEqualTo(words);
  }
}
