package org.mcpttusage.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mcpttusage.testkit.UsageAssertions.assertThat;
import static org.mcpttusage.testkit.UsageAssertions.assertThatBody;
import static org.mcpttusage.testkit.UsageAssertions.assertThatMessage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcpttusage.core.Code;
import org.mcpttusage.trace.Trace;
import org.mcpttusage.trace.TraceReader;
import org.mcpttusage.vectors.TestVector;

class UsageAssertionsTest {
  private static final String ANNOUNCE = new String(vector("bodies/mbms-announce.xml"), UTF_8);

  @TempDir Path folder;

  private static byte[] vector(String name) {
    return TestVector.named(name).bytes();
  }

  private Trace trace(byte[] content) throws IOException {
    return TraceReader.standard().read(Files.write(folder.resolve("call.pcapng"), content));
  }

  private static void assertFails(ThrowingCallable assertion, String... words) {
    assertThatThrownBy(assertion).isInstanceOf(AssertionError.class).hasMessageContainingAll(words);
  }

  @Test
  void aWarningIsValidAndNotClean() {
    String unassigned = ANNOUNCE.replace(">65<", ">11<");

    assertThatBody(ANNOUNCE).isClean().isSchemaValid();
    assertThatBody(unassigned).isValid().hasFindings(Code.QCI_UNASSIGNED);
    assertFails(
        () -> assertThatBody(unassigned).as("ours").isClean(),
        "[ours]",
        "warning[qci-unassigned]",
        "| <QCI>11</QCI>");
    assertFails(
        () -> assertThatBody(ANNOUNCE).hasFindings(Code.QCI_UNASSIGNED),
        "[qci-unassigned]",
        "it has none");
  }

  @Test
  void aFailureShowsTheInputAsText() {
    byte[] faulty = ANNOUNCE.replace(">65<", ">%s\u202E<").getBytes(UTF_8);

    assertFails(
        () -> assertThatBody(faulty).isValid(), "error[invalid-value]", "<QCI>%s\\u202E</QCI>");
    assertFails(() -> assertThatBody(faulty).isSchemaValid(), "printed schema");
  }

  @Test
  void bodiesCompareByMeaning() {
    assertThatBody(ANNOUNCE.replace(">65<", "> +065<"))
        .meansTheSameAs(ANNOUNCE)
        .meansTheSameAs(ANNOUNCE.getBytes(UTF_8));
    assertFails(
        () -> assertThatBody(ANNOUNCE.replace(">65<", ">66<")).meansTheSameAs(ANNOUNCE),
        "QCI: 65 -> 66");
    assertFails(
        () -> assertThatBody("<a").meansTheSameAs(ANNOUNCE), "be readable", "not-well-formed");
    assertFails(
        () ->
            assertThatBody(vector("bodies/mbs-deleting.xml"))
                .meansTheSameAs(vector("bodies/mbms-suspending.xml")),
        "/type: mbms -> mbs");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> assertThatBody(ANNOUNCE).meansTheSameAs("<a"));
  }

  @Test
  void aMessageNeedsAUsageBodyToBeValid() {
    byte[] other = "OPTIONS sip:a@example.org SIP/2.0\r\nContent-Length: 0\r\n\r\n".getBytes(UTF_8);

    assertThatMessage(vector("messages/mbs-join.sip")).isClean().body().isSchemaValid();
    assertFails(
        () -> assertThatMessage(vector("rules/sdp-missing.fail.sip")).isValid(),
        "error[sdp-missing]");
    assertFails(() -> assertThatMessage(other).isValid(), "no usage body");
    assertFails(() -> assertThatMessage(other).body(), "it has 0");
  }

  @Test
  void aTracesFailureShowsFileFrameAndExcerpt() throws IOException {
    Trace trace = trace(vector("recorded/tcp-segments.pcapng"));

    assertFails(
        () -> assertThat(trace).isValid(),
        "call.pcapng frame 30:21:1: error[count-mismatch]",
        "| <number-of-reported-bearers>3<");
    assertThat(trace.findings())
        .isEqualTo(trace.entries().stream().flatMap(entry -> entry.findings().stream()).toList());
  }

  @Test
  void aTraceThatWasNotReadWholeIsNotValid() throws IOException {
    byte[] call = vector("flows/a-whole-call.pcap");

    assertThat(trace(call)).isClean();
    assertFails(
        () -> assertThat(trace(Arrays.copyOf(call, 24))).isValid(), "no usage body or packet");
    assertFails(
        () -> assertThat(trace(Arrays.copyOf(call, call.length - 5))).isValid(), "call.pcapng");
    assertFails(
        () -> assertThat(trace(vector("rules/not-checked.fail.sip"))).isValid(), "not-checked");
  }
}
