package org.mcpttusage.mbs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.UsageCodec;
import org.mcpttusage.vectors.TestVector;

/** Every body among the vectors, through the codec that reads both types. */
class BodyVectorsTest {
  private static final UsageCodec<UsageBody> CODEC =
      AnyUsageCodec.standard().withServices(EnumSet.allOf(Service.class));

  static Stream<TestVector> bodies() {
    return TestVector.all().stream().filter(vector -> vector.name().endsWith(".xml"));
  }

  @ParameterizedTest
  @MethodSource("bodies")
  void eachBodyGivesItsFindingsAndCanonicalBytes(TestVector vector) {
    Decoded<UsageBody> decoded = CODEC.decode(vector.bytes());
    assertThat(decoded.findings())
        .map(f -> f.code().id() + (vector.findings().contains(f.code().id()) ? "" : "@" + f.line()))
        .containsExactlyInAnyOrderElementsOf(vector.findings());
    assertThat(decoded.value().isPresent()).isEqualTo(vector.isReadable());
    vector.schemaValid().ifPresent(valid -> assertThat(decoded.isSchemaValid()).isEqualTo(valid));
    vector
        .canonical()
        .ifPresent(
            bytes -> assertThat(CODEC.encode(decoded.value().orElseThrow())).isEqualTo(bytes));
  }

  @Test
  void everyBodyCodeOccurs() {
    assertThat(
            bodies()
                .flatMap(vector -> CODEC.decode(vector.bytes()).findings().stream())
                .map(Finding::code))
        .hasSameElementsAs(
            Stream.of(Code.values())
                .filter(
                    code ->
                        EnumSet.range(Code.Stage.XML, Code.Stage.PROCEDURE).contains(code.stage()))
                .toList());
  }
}
