package org.mcpttusage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Every format of validate says what was not judged. */
class CoverageTest {
  private static final String RULE_OFF =
      "the rule report-identity for 1 user, since the user's ID is encrypted or absent";

  @TempDir Path folder;

  private Run validate(Object... options) throws IOException {
    String flow =
        new String(Fixtures.bytes("rules/report-identity.pass.sip"), UTF_8)
            .replaceAll(
                "(?s)<mcptt-request-uri.*?</mcpttURI>",
                "<mcptt-request-uri type=\"Encrypted\"><EncryptedData/>");
    Path idle = Files.write(folder.resolve("idle.pcap"), Arrays.copyOf(Fixtures.CAPTURE, 24));
    return Run.withInput(
        flow, Stream.concat(Stream.of("validate", "-", idle), Stream.of(options)).toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "short", "json", "junit", "html"})
  void aRuleThatWasOffAndAnInputThatGaveNothingAreNamed(String format) throws IOException {
    Run run = validate("--format", format);
    assertThat(run.status()).isZero();
    assertThat(format.matches("short|json") ? run.err() : run.out())
        .contains(RULE_OFF, "idle.pcap, which shows no usage body or packet");
  }

  @Test
  void jsonGivesAVerdictForEachRowAndASummaryOnRequest() throws IOException {
    List<JsonNode> rows = validate("--format", "json", "--summary").rows();
    assertThat(rows.subList(0, 3))
        .extracting(row -> row.get("verdict").asString())
        .containsExactly("valid", "valid", "not-checked");
    assertThat(rows.get(1).at("/rulesOff/0/code").asString()).isEqualTo("report-identity");
    assertThat(rows.get(3).at("/summary/rulesOff/0/users").asInt()).isEqualTo(1);
    assertThat(rows.get(3).at("/summary/emptyInputs/0").asString()).endsWith("idle.pcap");
    assertThat(Stream.of(Fixtures.FAULTY, Fixtures.bytes("rules/incomplete-message.fail.sip")))
        .extracting(
            input ->
                Run.withInput(input, "validate", "--format", "json", "-")
                    .rows()
                    .get(0)
                    .get("verdict")
                    .asString())
        .containsExactly("invalid", "not-checked");
  }

  @Test
  void junitNamesEachCaseOnceAndFailsWithTheRun() throws IOException {
    Path body = Files.write(folder.resolve("twice.xml"), Fixtures.CLEAN);
    byte[] cut = Arrays.copyOf(Fixtures.bytes("flows/a-whole-call.pcap"), 2500);
    Run run = Run.withInput(cut, "validate", "--strict", "--format", "junit", body, body, "-");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).containsPattern("the file ends inside.*<failure");
    assertThat(
            Pattern.compile("<testcase [^>]*").matcher(run.out()).results().map(MatchResult::group))
        .hasSizeGreaterThan(3)
        .doesNotHaveDuplicates();
  }
}
