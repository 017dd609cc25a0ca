package org.mcpttusage.trace;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcpttusage.core.Code;
import org.mcpttusage.vectors.TestVector;

/** The captures, logs and files of SIP messages among the vectors, with the flow rules. */
class TraceVectorsTest {
  static Stream<TestVector> traces() {
    return TestVector.all().stream().filter(vector -> !vector.name().matches(".*\\.(xml|hex)"));
  }

  @ParameterizedTest
  @MethodSource("traces")
  void eachTraceGivesItsFindings(TestVector vector) throws IOException {
    Trace trace = TraceReader.standard().read(new ByteArrayInputStream(vector.bytes()));
    assertThat(trace.findings())
        .map(finding -> finding.code().id())
        .containsExactlyInAnyOrderElementsOf(vector.findings());
    // A finding about a response, or about what never came, has no body of its own.
    assertThat(trace.entries())
        .filteredOn(
            entry ->
                entry.role() != TraceEntry.Role.RESPONSE
                    && entry.role() != TraceEntry.Role.LATE_FINDING)
        .flatMap(TraceEntry::bodies)
        .isNotEmpty()
        .allMatch(body -> body.value().isPresent() == vector.isReadable());
  }

  @Test
  void everyFlowCodeOccurs() {
    assertThat(traces().flatMap(vector -> vector.findings().stream()))
        .containsAll(
            Stream.of(Code.values())
                .filter(code -> code.stage() == Code.Stage.FLOW)
                .map(Code::id)
                .toList());
  }
}
