package org.mcpttusage.sip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.vectors.TestVector;

/** The SIP messages among the vectors, each judged alone. The flow rules are the trace module's. */
class MessageVectorsTest {
  private static final SipReader READER =
      SipReader.standard().withServices(EnumSet.allOf(Service.class));

  static Stream<TestVector> messages() {
    return TestVector.all().stream().filter(vector -> vector.name().endsWith(".sip"));
  }

  private static List<Code> expected(TestVector vector) {
    return vector.findings().stream()
        .map(id -> Code.fromId(id).orElseThrow())
        .filter(code -> code.stage() != Code.Stage.FLOW)
        .toList();
  }

  @ParameterizedTest
  @MethodSource("messages")
  void eachFileGivesItsFindings(TestVector vector) throws IOException {
    List<Decoded<UsageBody>> bodies = new ArrayList<>();
    READER.readAll(
        new ByteArrayInputStream(vector.bytes()), message -> bodies.addAll(message.bodies()));
    assertThat(bodies)
        .flatMap(Decoded::findings)
        .map(Finding::code)
        .containsExactlyInAnyOrderElementsOf(expected(vector));
    assertThat(bodies)
        .isNotEmpty()
        .allMatch(body -> body.value().isPresent() == vector.isReadable());
  }

  @Test
  void everyMessageCodeThatNeedsNoKeyOccurs() {
    assertThat(messages().flatMap(vector -> expected(vector).stream()))
        .containsAll(
            EnumSet.complementOf(EnumSet.of(Code.SIGNATURE_INVALID, Code.DECRYPTION_FAILED))
                .stream()
                .filter(code -> code.stage() == Code.Stage.MESSAGE)
                .toList());
  }
}
