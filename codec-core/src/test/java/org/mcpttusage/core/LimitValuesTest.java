package org.mcpttusage.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;

class LimitValuesTest {
  @Test
  void aCopyChangesOneLimit() {
    Limits shallow = Limits.standard().with(Limit.DEPTH, 1);
    assertThat(List.of(shallow.get(Limit.DEPTH), shallow.get(Limit.BODY_BYTES)))
        .containsExactly(1, 1 << 20);
    assertThat(shallow).isNotEqualTo(Limits.standard());
    assertThat(shallow.with(Limit.DEPTH, 64))
        .isEqualTo(Limits.standard())
        .hasSameHashCodeAs(Limits.standard());
  }

  @Test
  void aLimitIsFromOneToItsGreatest() {
    assertThat(Limits.standard().with(Limit.DEPTH, 512).get(Limit.DEPTH)).isEqualTo(512);
    for (int depth : new int[] {0, 513}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Limits.standard().with(Limit.DEPTH, depth))
          .withMessageContaining("nested elements must be from 1 to 512");
    }
  }
}
