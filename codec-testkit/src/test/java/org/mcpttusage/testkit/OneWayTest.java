package org.mcpttusage.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcpttusage.json.UsageJson;
import org.mcpttusage.testkit.BodyGenerator.Direction;
import org.mcpttusage.testkit.internal.set.Reference;

/** A reader or a writer alone, with the faults that a round trip cannot show. */
class OneWayTest {
  private static final UsageJson JSON = UsageJson.standard();
  private static final Map<Direction, BodySet> SETS =
      Stream.of(Direction.READ, Direction.WRITE)
          .collect(
              Collectors.toMap(
                  way -> way, way -> BodyGenerator.standard().withDirection(way).generate()));

  /** The library's codec, with an edit of its model in plain JSON. */
  private static CodecUnderTest codec(Direction direction, String pattern, String replacement) {
    UnaryOperator<String> fault = json -> json.replaceAll(pattern, replacement);
    return direction == Direction.READ
        ? xml ->
            fault.apply(JSON.writePlain(Reference.CODEC.decode(xml).valueOrThrow())).getBytes(UTF_8)
        : json ->
            JSON.read(fault.apply(new String(json, UTF_8))).bodies().get(0).toXml(Reference.CODEC);
  }

  private static Sheet sheet(Direction direction, CodecUnderTest codec, String... features) {
    return Qualification.of(codec)
        .withBodies(SETS.get(direction))
        .withFeatures(List.of(features))
        .run();
  }

  @ParameterizedTest
  @EnumSource(names = {"READ", "WRITE"})
  void aSoundCodecPassesThoughItOmitsTheDefault(Direction direction) {
    assertThat(sheet(direction, codec(direction, ",\\s*\"report-suspension\": true", "")).rows())
        .allMatch(row -> row.outcome() == Sheet.Outcome.PASS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      mbms.announcement.TMGI | ("mnc": "\\d\\d)\\d | $1
      mbms.announcement.TMGI | ("mcc": ")(\\d)(\\d)(\\d) | $1$4$3$2
      mbms.mbms-service-areas | 65535 | 32767
      mbms.mbms-listening-status.general-purpose | (purpose": )true | $1false
      mbms.announcement.report-suspension | ,\\s*"report-suspension": false | ''
      mbs.prose.value | "sip:fire-north@example.org" | 0
      """)
  void aFaultOfCodingFailsInEitherDirection(String feature, String pattern, String replacement) {
    for (Direction direction : SETS.keySet()) {
      assertThat(sheet(direction, codec(direction, pattern, replacement), feature).passed())
          .as("%s", direction)
          .isFalse();
    }
  }

  @Test
  void aWritersFailureIsShrunkAsJson() {
    Sheet sheet =
        sheet(
            Direction.WRITE,
            codec(Direction.WRITE, "\\b65536\\b", "0"),
            "mbms.announcement.frequency");
    assertThat(new String(sheet.rows().get(0).deviations().get(0).leastBody(), UTF_8))
        .contains("\"frequency\": 65536", "\"serviceId\"")
        .doesNotContain("QCI");
  }

  @ParameterizedTest
  @CsvSource({
    "READ, CLIENT, true",
    "READ, SERVER, false",
    "WRITE, CLIENT, false",
    "WRITE, SERVER, true"
  })
  void aSideIsAskedOnlyForItsOwnBodies(
      Direction direction, BodyGenerator.Role role, boolean announcements) {
    List<TestBody> bodies =
        BodyGenerator.standard().withDirection(direction, role).generate().bodies();
    assertThat(bodies)
        .hasSizeGreaterThan(100)
        .noneMatch(
            body ->
                Pattern.compile(announcements ? "-status[\">]" : "[<\"]announcement|MuSiK")
                    .matcher(new String(body.bytes(), UTF_8))
                    .find());
    assertThat(
            bodies.stream()
                .anyMatch(body -> body.feature().matches(".*(not-well-formed|utf-16).*")))
        .isEqualTo(direction == Direction.READ);
  }

  @Test
  void aCrashIsNoRefusalAndXmlNoJson() {
    CodecUnderTest crashing =
        body -> {
          throw new StackOverflowError();
        };
    assertThat(sheet(Direction.READ, crashing, "mbms.fault.not-well-formed").passed()).isFalse();
    assertThat(sheet(Direction.READ, body -> body, "mbms.announcement.TMGI").rows().toString())
        .containsPattern("not answer in the JSON form|fails as");
  }

  /** The folder is the promise that a stored set keeps opening, so do not regenerate it. */
  @Test
  void aSetOfFormatVersion2OpensAndJudges() throws Exception {
    BodySet set = BodySet.read(Path.of(OneWayTest.class.getResource("/set-2").toURI()));
    assertThat(set.direction()).isEqualTo(Direction.WRITE);
    assertThat(Qualification.of(codec(Direction.WRITE, "^", "")).withBodies(set).run().passed())
        .isTrue();
    assertThat(Qualification.of(json -> json).withBodies(set).run().passed()).isFalse();
  }
}
