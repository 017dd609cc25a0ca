package org.mcpttusage.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbs.AnyUsageCodec;
import org.mcpttusage.vectors.TestVector;

class UsageJsonTest {
  private static final UsageJson JSON = UsageJson.standard();
  private static final String ANNOUNCE =
      TestVector.named("bodies/mbms-announce.xml").json().orElseThrow();

  static Stream<TestVector> withJson() {
    return TestVector.all().stream()
        .filter(vector -> vector.json().isPresent() && vector.name().endsWith(".xml"));
  }

  @ParameterizedTest
  @MethodSource("withJson")
  void storedDocumentsOpenAndAreWrittenAgain(TestVector vector) {
    UsageBody body =
        AnyUsageCodec.standard()
            .withServices(EnumSet.allOf(Service.class))
            .decode(vector.bytes())
            .value()
            .orElseThrow();
    assertThat(JSON.read(vector.json().orElseThrow()).bodies().get(0).value()).contains(body);
    assertThat(JSON.write(body) + "\n").isEqualTo(vector.json().orElseThrow());
  }

  @Test
  void aFaultyDocumentIsWrittenOnlyWhereItsFaultIsAllowed() {
    JsonBody faulty = JSON.read(ANNOUNCE.replace("65", "300")).bodies().get(0);
    assertThat(faulty.value()).isEmpty();
    assertThat(faulty.findings())
        .extracting(Finding::code, Finding::line)
        .containsExactly(tuple(Code.VALUE_RANGE, 7));
    assertThatThrownBy(() -> faulty.toXml(AnyUsageCodec.standard()))
        .isInstanceOf(RefusedException.class);
    assertThat(
            new String(
                faulty.toXml(AnyUsageCodec.standard().withAllowed(Set.of(Code.VALUE_RANGE))),
                UTF_8))
        .contains("<QCI>300</QCI>");
  }

  @Test
  void aProblemOfTheJsonLeavesNoBodies() {
    JsonReading reading = JSON.read(ANNOUNCE + ANNOUNCE.replace("QCI", "qci"));
    assertThat(reading.bodies()).isEmpty();
    assertThat(reading.problems())
        .extracting(JsonReading.Problem::message)
        .containsExactly("unknown key \"qci\"; did you mean \"QCI\"?");
    assertThat(
            JSON.withLimits(Limits.standard().with(Limit.JSON_BYTES, 9))
                .read(ANNOUNCE)
                .problems()
                .get(0)
                .message())
        .contains("limit json-bytes");
  }

  @Test
  void aCommentIsNamedWithoutTheParsersOwnOptions() {
    assertThat(JSON.read("// a note\n" + ANNOUNCE).problems().get(0).message())
        .contains("comment")
        .doesNotContain("ALLOW_COMMENTS");
  }
}
