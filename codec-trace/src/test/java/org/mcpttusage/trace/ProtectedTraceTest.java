package org.mcpttusage.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.protection.Keys;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.subchannel.SubchannelMessage;
import org.mcpttusage.vectors.TestVector;

/** xmlsec1 and libsrtp did the cryptography of the sample. */
class ProtectedTraceTest {
  private static final Path SAMPLES = Path.of("..", "samples");
  private final String capture = Files.readString(SAMPLES.resolve("protected.pcap"), ISO_8859_1);
  private final String keys = Files.readString(SAMPLES.resolve("keys.txt"));

  ProtectedTraceTest() throws IOException {}

  private static InputStream stream(String capture) {
    return new ByteArrayInputStream(capture.getBytes(ISO_8859_1));
  }

  private static Trace read(String capture, String keys) throws IOException {
    return TraceReader.standard().withKeys(Keys.parse(keys)).read(stream(capture));
  }

  private static Stream<String> groupsIn(Trace trace) {
    return trace.entries().stream()
        .flatMap(
            entry ->
                entry
                    .packet()
                    .flatMap(DecodedMessage::value)
                    .flatMap(SubchannelMessage::group)
                    .stream());
  }

  @Test
  void withItsKeysAProtectedCallIsJudgedAsAClearOne() throws IOException {
    Trace trace = read(capture, keys);
    assertThat(trace.isClean()).isTrue();
    assertThat(trace.summary().notChecked()).isEmpty();
    assertThat(groupsIn(trace)).hasSize(6).containsOnly("sip:fire-north@example.org");
  }

  @Test
  void aKeyThatIsMissingOrOpensNothingIsNamedAndNobodyIsBlamed() throws IOException {
    for (String given : List.of("", keys.replace("1cb2", "2cb2").replace("6b4e", "7b4e"))) {
      Trace trace = read(capture, given);
      assertThat(trace.findings()).isEmpty();
      assertThat(trace.isClean()).isEqualTo(given.isEmpty());
      assertThat(trace.summary().notChecked().keySet() + " " + trace.summary().notes())
          .contains(
              "key 2a11ce07",
              "key 5a000001",
              given.isEmpty() ? "--keys can give" : "opens nothing");
    }
  }

  @Test
  void aKeyThatOpensLaterTrafficConvictsTheFirstMessageAndPacket() throws IOException {
    StringBuilder changed = new StringBuilder(capture);
    for (int at :
        List.of(capture.indexOf("SignatureValue>") + 20, capture.indexOf("\u005A\0\0\1") - 30)) {
      changed.setCharAt(at, capture.charAt(at) == 'A' ? 'B' : 'A');
    }
    assertThat(read(changed.toString(), keys).findings())
        .extracting(Finding::code)
        .containsExactly(Code.SIGNATURE_INVALID, Code.DECRYPTION_FAILED);
  }

  @Test
  void aKeyFileAmongTheInputsIsNeverQuoted() throws IOException {
    Trace trace = read(keys, "");
    assertThat(trace.entries()).isEmpty();
    assertThat(trace.summary().notChecked()).containsOnlyKeys("key files, which only --keys reads");
    assertThat(SafeText.quote(keys.lines().toList().get(1))).doesNotContain("1cb2");
  }

  @Test
  void aFaultBeforeTheInputThatProvesItsKeyFailsTheRun() {
    String bad =
        new String(TestVector.named("rules/signature-invalid.pass.sip").bytes(), ISO_8859_1)
            .replaceFirst("<SignatureValue>....", "<SignatureValue>AAAA");
    TraceSummary summary =
        TraceReader.standard().withKeys(Keys.parse(keys)).stream(
            List.of(TraceInput.of("bad", stream(bad)), TraceInput.of("good", stream(capture))),
            entry -> {});
    assertThat(summary.failures())
        .singleElement()
        .asString()
        .startsWith("bad has traffic that does not open");
  }

  @Test
  void anExportHoldsItOpenedAndRedactionRemovesWhatWasOpened() throws IOException {
    TraceReader reader = TraceReader.standard().withKeys(Keys.parse(keys));
    for (boolean redacted : List.of(false, true)) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      TraceSummary summary =
          (redacted ? reader.withRedaction(Redaction.create()) : reader)
              .export(List.of(TraceInput.of("call", stream(capture))), out, entry -> {});
      assertThat(summary.failures()).isEmpty();
      assertThat(summary.notes().toString()).contains("what the keys have opened");
      String export = out.toString(ISO_8859_1);
      assertThat(groupsIn(read(export, ""))).hasSize(6);
      assertThat(List.of("unit7@mcptt", "fire-north"))
          .allMatch(secret -> export.contains(secret) != redacted);
    }
  }
}
