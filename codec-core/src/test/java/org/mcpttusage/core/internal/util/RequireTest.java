package org.mcpttusage.core.internal.util;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mcpttusage.core.Extension;
import org.mcpttusage.core.Extensions;

class RequireTest {
  private static final Extensions EXTENDED =
      Extensions.builder().anyExt(Extension.parse("<a/>")).build();

  @Test
  void aTokenHasNoWhiteSpaceThatAReaderWouldDrop() {
    assertThat(Require.token("a b")).isEqualTo("a b");
    assertThatIllegalArgumentException().isThrownBy(() -> Require.token("a  b"));
  }

  @Test
  void onlyALiveDeliveryHasAreas() {
    assertThatIllegalStateException()
        .isThrownBy(() -> Require.areas(List.of(), true))
        .withMessageContaining("needs a service area");
    assertThatIllegalStateException()
        .isThrownBy(() -> Require.areas(List.of(1), false))
        .withMessageContaining("has no service areas");
  }

  @Test
  void onlyAListWithItemsHasExtensions() {
    assertThat(Require.listFor(List.of(1), EXTENDED)).isEqualTo(EXTENDED);
    assertThat(Require.listFor(List.of(), Extensions.none())).isEqualTo(Extensions.none());
    assertThatIllegalStateException().isThrownBy(() -> Require.listFor(List.of(), EXTENDED));
  }

  @Test
  void aRangeIncludesBothItsEnds() {
    assertThat(Require.within(0, 65535, "a port")).isZero();
    assertThat(Require.within(65535, 65535, "a port")).isEqualTo(65535);
    for (long port : new long[] {-1, 65536}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Require.within(port, 65535, "a port"))
          .withMessage("expected a port from 0 to 65535, found " + port);
    }
  }
}
