package org.mcpttusage.mbms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageCodec;

/** The rules for a bearer, as docs/rules.md states them. */
class BearerRulesTest {
  private static final UsageCodec<MbmsUsage> CODEC = MbmsCodec.standard();

  private static Bearer.Builder bearer() {
    return Bearer.builder(Tmgi.of(1)).qci(65).serviceAreas(1);
  }

  private static List<Code> codes(Bearer.Builder bearer) {
    return CODEC.validate(MbmsUsage.announcing(bearer.build())).stream()
        .map(Finding::code)
        .toList();
  }

  private static Decoded<MbmsUsage> withAreaIds(String ids) {
    return withAreas(
        Stream.of(ids.split(" "))
            .map("<mbms-service-area-id>%s</mbms-service-area-id>"::formatted)
            .collect(Collectors.joining()));
  }

  private static Decoded<MbmsUsage> withAreas(String content) {
    String xml =
        new String(CODEC.withCompact(true).encode(MbmsUsage.announcing(bearer().build())), UTF_8);
    return CODEC.decode(xml.replace("<mbms-service-area-id>0001</mbms-service-area-id>", content));
  }

  /** TS 23.203 6.1.7, with 128 to 254 for operators. */
  @ParameterizedTest
  @CsvSource({
    "-1, -1, VALUE_RANGE",
    "0, 0, QCI_UNASSIGNED",
    "1, 10,",
    "11, 64, QCI_UNASSIGNED",
    "65, 67,",
    "68, 68, QCI_UNASSIGNED",
    "69, 76,",
    "77, 78, QCI_UNASSIGNED",
    "79, 80,",
    "81, 81, QCI_UNASSIGNED",
    "82, 85,",
    "86, 127, QCI_UNASSIGNED",
    "128, 254,",
    "255, 255, QCI_UNASSIGNED",
    "256, 256, VALUE_RANGE"
  })
  void eachRunOfQcisIsAssignedOrNot(int first, int last, Code code) {
    for (int qci = first; qci <= last; qci++) {
      assertThat(codes(bearer().qci(qci)))
          .as("QCI %d", qci)
          .isEqualTo(Stream.ofNullable(code).toList());
    }
  }

  @Test
  void aBearerHasAtMost256Areas() {
    assertThat(codes(bearer().serviceAreas(IntStream.range(0, 256).toArray()))).isEmpty();
    assertThat(codes(bearer().serviceAreas(IntStream.range(0, 257).toArray())))
        .containsExactly(Code.VALUE_RANGE);
  }

  /** TS 29.061 17.7.6: a count octet holds the number of ids minus one. */
  @Test
  void countedListsAndPlainIdsAreReadInOrder() {
    Decoded<MbmsUsage> decoded = withAreaIds("0007 01000100A2 000003");
    assertThat(decoded.findings()).isEmpty();
    assertThat(decoded.value().orElseThrow().deliveries().get(0).serviceAreas())
        .map(ServiceArea::number)
        .containsExactly(7, 1, 162, 3);
  }

  @ParameterizedTest
  @CsvSource({
    "'', ID_LENGTH, found 0",
    "00, ID_LENGTH, found 1 (00)",
    "00010002, ID_LENGTH, found 4 (00010002)",
    "0200010002, ID_LENGTH, 'announces 3 service areas, found 2'",
    "0100010002 0002, DUPLICATE_ID, 0002 is already"
  })
  void aBadListOfAreasGivesOneFinding(String ids, Code code, String words) {
    assertThat(withAreaIds(ids).findings())
        .singleElement()
        .satisfies(
            finding -> {
              assertThat(finding.code()).isEqualTo(code);
              assertThat(finding.message()).contains(words);
            });
  }

  @Test
  void ignoredTextBesideACountedListIsNoArea() {
    Decoded<MbmsUsage> decoded =
        withAreas("<mbms-service-area-id>000001</mbms-service-area-id><anyExt>0002</anyExt>");
    assertThat(decoded.findings()).map(Finding::code).containsExactly(Code.UNEXPECTED_CONTENT);
    assertThat(decoded.value().orElseThrow().deliveries().get(0).serviceAreas())
        .containsExactly(ServiceArea.of(1));
  }
}
