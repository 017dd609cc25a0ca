package org.mcpttusage.mbms;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageCodec;
import org.mcpttusage.vectors.TestVector;

/** The MBMS bodies among the vectors, through this module's codec. */
class MbmsVectorsTest {
  private static final UsageCodec<MbmsUsage> CODEC =
      MbmsCodec.standard().withServices(EnumSet.allOf(Service.class));

  /** Only an MBS body has the elements that these are about. */
  private static final Set<Code> MBS_ONLY =
      EnumSet.of(
          Code.MISSING_ATTRIBUTE,
          Code.IP_ADDRESS,
          Code.ANNOUNCEMENT_EMPTY,
          Code.GROUP_ID_MISSING,
          Code.FSA_ID_MISSING,
          Code.MODE_MISMATCH,
          Code.BROADCAST_ID,
          Code.CANCELLATION_WITH_JOIN);

  static Stream<TestVector> bodies() {
    return TestVector.all().stream()
        .filter(vector -> vector.name().endsWith(".xml"))
        .filter(vector -> !new String(vector.bytes(), ISO_8859_1).contains("-mbs-usage-info"));
  }

  @ParameterizedTest
  @MethodSource("bodies")
  void eachBodyGivesItsFindingsAndCanonicalBytes(TestVector vector) {
    Decoded<MbmsUsage> decoded = CODEC.decode(vector.bytes());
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
  void everyCodeOfAnMbmsBodyOccurs() {
    assertThat(
            bodies()
                .flatMap(vector -> CODEC.decode(vector.bytes()).findings().stream())
                .map(Finding::code))
        .hasSameElementsAs(
            EnumSet.complementOf(EnumSet.copyOf(MBS_ONLY)).stream()
                .filter(
                    code ->
                        EnumSet.range(Code.Stage.XML, Code.Stage.PROCEDURE).contains(code.stage()))
                .toList());
  }
}
