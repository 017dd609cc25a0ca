package org.mcpttusage.core.internal.util;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
  private static final List<String> NAMES =
      List.of("QCI", "TMGI", "GPMS", "group", "frequency", "mbms-service-areas");

  /**
   * A name of up to four letters may be one edit away, a longer one two or a quarter of its length.
   */
  @ParameterizedTest
  @CsvSource({
    "tmgi, TMGI",
    "TMG, TMGI",
    "MGI, TMGI",
    "xTMGI, TMGI",
    "TMGIs, TMGI",
    "TNGI, TMGI",
    "MTGI, TMGI",
    "TMIG, TMGI",
    "MTIG,",
    "TGXI,",
    "TXMI,",
    "TM,",
    "'',",
    "grp, group",
    "gr,",
    "rfequenyc, frequency",
    "rfeuqenyc,",
    "mbms-service-a, mbms-service-areas",
    "mbms-service-,"
  })
  void onlyACloseNameIsSuggested(String name, String nearest) {
    assertThat(Spelling.nearest(name, NAMES)).isEqualTo(nearest);
  }

  @Test
  void theClosestWinsAndThenTheFirst() {
    assertThat(Spelling.nearest("groups", List.of("grape", "grasps", "group", "troupe")))
        .isEqualTo("group");
    assertThat(Spelling.nearest("IPv5", List.of("IPv4", "IPv6"))).isEqualTo("IPv4");
  }

  @Test
  void alternativesAreQuoted() {
    assertThat(Spelling.oneOf(List.of("a", "b"))).isEqualTo("\"a\" or \"b\"");
  }
}
