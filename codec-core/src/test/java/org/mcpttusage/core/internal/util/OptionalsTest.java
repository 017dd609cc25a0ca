package org.mcpttusage.core.internal.util;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class OptionalsTest {
  @Test
  void nullIsAbsentAndANumberKeepsItsValue() {
    assertThat(Optionals.optional((Long) null)).isEmpty();
    assertThat(Optionals.boxed(OptionalLong.empty())).isNull();
    assertThat(Optionals.boxed(Optionals.optional(4294967295L))).isEqualTo(4294967295L);
  }
}
