package org.mcpttusage.mbs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;

/** What the tables of ids, areas and frequencies give, and what they refuse. */
class RadioPlanTablesTest {
  private static final Tmgi NORTH = Tmgi.parse("00000100F110");
  private static final MbsSessionId SESSION = MbsSessionId.parse("0000A100F110");
  private static final MbsMapping IDS =
      MbsMapping.standard().withSessionIds(Map.of(NORTH, SESSION));
  private static final MbsMapping AREAS =
      MbsMapping.standard()
          .withAreas(
              Map.of(
                  ServiceArea.of(0),
                  areas("A1 A2 B1 C1 D1"),
                  ServiceArea.of(1),
                  areas("A1 A2"),
                  ServiceArea.of(2),
                  areas("B1"),
                  ServiceArea.of(3),
                  areas("D1"),
                  ServiceArea.of(4),
                  areas("D1")));

  private static List<MbsServiceArea> areas(String hex) {
    return Stream.of(hex.split(" ")).map(MbsServiceArea::parse).toList();
  }

  private static MbmsUsage bearer(int... areas) {
    return MbmsUsage.announcing(Bearer.builder(NORTH).frequency(9310).serviceAreas(areas).build());
  }

  private static MbsUsage session(String areas) {
    return MbsUsage.announcing(
        MbsSession.builder(SESSION, SessionMode.BROADCAST)
            .frequency(632628)
            .serviceAreas(areas(areas))
            .build());
  }

  @Test
  void theWholeNetworkIsNeverCopied() {
    assertThatThrownBy(() -> MbsMapping.standard().withSameRadioPlan(true).toMbs(bearer(1, 0)))
        .hasMessageContaining("whole network");
    assertThatThrownBy(() -> MbsMapping.standard().toMbms(session("0000")))
        .hasMessageContaining("whole network");
    assertThat(AREAS.toMbs(bearer(1, 0)).value().deliveries().get(0).serviceAreas())
        .isEqualTo(areas("A1 A2 B1 C1 D1"));
    assertThatThrownBy(() -> AREAS.toMbs(bearer(1, 9)))
        .hasMessageContaining("lacks the MBMS area 0009");
  }

  @ParameterizedTest
  @CsvSource({"B1 A2 A1, '[0002, 0001]'", "A1 A2 B1 C1 D1, [0000]"})
  void theWayBackGivesTheAreasThatCoverTheSame(String parts, String areas) {
    assertThat(AREAS.toMbms(session(parts)).value().deliveries().get(0).serviceAreas())
        .hasToString(areas);
  }

  @ParameterizedTest
  @CsvSource({"A1, not all of an MBMS area", "D1, ambiguous", "B1 E1, lacks the MBS area E1"})
  void theWayBackNeverGuessesAnArea(String parts, String why) {
    assertThatThrownBy(() -> AREAS.toMbms(session(parts))).hasMessageContaining(why);
  }

  @Test
  void oneCallKeepsOneIdAndNoTwoFallTogether() {
    assertThat(IDS.sessionIdOf(Tmgi.of(1))).contains(SESSION);
    assertThat(IDS.tmgiOf(MbsSessionId.parse("0000A1"))).contains(NORTH);
    assertThat(IDS.toMbs(MbmsUsage.cancelling(Tmgi.of(2))).assumptions())
        .anyMatch(each -> each.message().contains("000002, which the table lacks"));
    assertThatThrownBy(() -> IDS.toMbs(MbmsUsage.cancelling(SESSION.asTmgi().orElseThrow())))
        .hasMessageContaining("same octets");
    assertThatThrownBy(
            () ->
                IDS.withSessionIds(Map.of(NORTH, SESSION, Tmgi.of(2), SESSION))
                    .toMbms(session("0001")))
        .hasMessageContaining("ambiguous");
  }

  @Test
  void aFrequencyOfOneNetworkIsNotCopiedPastATable() {
    MbsMapping oneWay =
        IDS.withFrequencies(bearer -> 632628L, session -> null).withSameRadioPlan(true);

    assertThat(oneWay.toMbs(bearer(1)).value().deliveries().get(0).frequency()).hasValue(632628);
    assertThat(oneWay.toMbms(session("0001")).losses())
        .map(Mapped.Loss::value)
        .containsExactly("632628");
    assertThat(IDS.withFrequencies(Map.of(1L, 2L)).toMbs(bearer(1)).losses())
        .map(Mapped.Loss::value)
        .containsExactly("9310");
    assertThatThrownBy(
            () -> IDS.withFrequencies(Map.of(1L, 632628L, 2L, 632628L)).toMbms(session("0001")))
        .hasMessageContaining("ambiguous");
  }
}
