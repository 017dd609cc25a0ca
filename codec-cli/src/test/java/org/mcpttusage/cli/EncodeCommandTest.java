package org.mcpttusage.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.cli.Fixtures.json;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodeCommandTest {
  private static final String JSON = json("mbms-announce");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      "QCI" | "qci" | -:7:7: error: unknown key "qci"; did you mean "QCI"?
      65 | "65" | -:7:7: error: expected an integer as QCI, found the string "65"
      65 | 65.5 | -:7:7: error: expected an integer as QCI, found 65.5
      65 | null | found null
      65 | 300 | -:7:7: error[value-range]
      65, | 65, "QCI": 66, | Duplicate field 'QCI'
      65, | 65 | -:8:7: error: not JSON
      "00A2" | "A2" | -:12:11: error[id-length]
      (?s)"mbms-service-areas.*?}, | `` | expected either "mbms-service-areas" or "cancel": true, found neither
      "formatVersion": 1 | "formatVersion": 2 | -:2:3: error: expected "formatVersion": 1
      "mbms" | "mcvideo" | expected "type": "mbms" or "mbs"
      65, | 65, "extensions": {"elements": ["<a>"]}, | ends before <a> is closed
      65, | 65, "extensions": {"attributes": {"p:a": ""}}, | is not in "namespaces"
      """)
  void aBadKeyOrValueIsAnErrorWithItsPosition(String pattern, String replacement, String said) {
    Run run = Run.withInput(JSON.replaceFirst(pattern, replacement), "encode", "-");
    assertThat(run.err()).contains(said);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void jsonIsReadAsPeopleSaveIt() {
    String json = json("mbms-extensions");
    for (byte[] saved :
        List.of(
            json.getBytes(UTF_16), ("\uFEFF\r\n" + json.replace("\n", "\r\n")).getBytes(UTF_8))) {
      assertThat(Run.withInput(saved, "encode", "-").bytes())
          .isEqualTo(Fixtures.bytes("bodies/mbms-extensions.xml"));
    }
    assertThat(Run.withInput(json.getBytes(ISO_8859_1), "encode", "-").err())
        .contains("these bytes are not UTF-8");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--compact", "--sip"})
  void aNegativeTestIsWrittenAsGiven(String option) {
    Map<String, String> faults =
        Map.of(
            "value-range",
            JSON.replace("65", "300"),
            "status-value",
            json("mbs-join").replace("ue-session-join\"", "joined\""),
            "count-mismatch",
            json("mbms-suspending")
                .replace("\"other-TMGI\"", "\"number-of-reported-bearers\": 5, \"other-TMGI\""));
    faults.forEach(
        (code, json) ->
            assertThat(
                    Run.withInput(
                            Run.withInput(json, "encode", option, "--allow", code, "-").bytes(),
                            "validate",
                            "--format",
                            "json",
                            "-")
                        .codes())
                .containsExactly(List.of(code)));
  }

  @Test
  void aBadValueInTheEarlyDialectDoesNotReachJaxb() {
    assertThat(
            Run.withInput(
                    json("early-announce").replace("00000100F110", "xyz"),
                    "encode",
                    "--dialect",
                    "early",
                    "--allow",
                    "invalid-value",
                    "-")
                .out())
        .contains("<TMGI>xyz</TMGI>");
  }

  @Test
  void splitWritesWholeFilesAndOverwritesNone() throws IOException {
    Run run = Run.withInput(json("conflict-two-announcements"), "encode", "--split", folder, "-");
    assertThat(run.out().lines())
        .containsExactly(folder + "/0001-body.xml", folder + "/0002-body.xml");
    assertThat(Run.of("validate", "--strict", folder).out()).startsWith("2 bodies: 2 valid");
    assertThat(Run.withInput(json("mbs-join"), "encode", "--split", folder, "-").err())
        .contains("was not overwritten");
    assertThat(Files.readAllBytes(folder.resolve("0001-body.xml"))).isEqualTo(Fixtures.CLEAN);
    assertThat(folder.toFile().list()).hasSize(2);
  }

  @Test
  void requestsAreRepeatableAndTheirOptionsChecked() {
    assertThat(Run.withInput(JSON, "encode", "--sip", "-").out())
        .startsWith("MESSAGE sip:unit7@")
        .isEqualTo(Run.withInput(JSON, "encode", "--sip", "-").out());
    assertThat(
            Run.withInput(
                    json("mbms-announce-short-tmgi"), "encode", "--sip", "--gpms-on", "00a1b2", "-")
                .out())
        .contains("<GPMS>2</GPMS>");
    assertThat(Run.withInput(JSON, "encode", "--sip", "--user", "sip:a\r\nX: y", "-").status())
        .isEqualTo(2);
    assertThat(Run.withInput(JSON, "encode", "--user", "sip:a", "-").err())
        .contains("--user needs --sip");
    assertThat(Run.withInput(json("mbms-musik-default"), "encode", "--sip", "-").err())
        .contains("mikey-missing");
  }

  @Test
  void aScenarioEscapesWhatSippWouldInterpret() {
    assertThat(
            Run.withInput(
                    json("mbms-extensions").replace("rising", "[exec]"), "encode", "--sipp", "-")
                .out())
        .contains("\\x5Bexec\\x5D", "Content-Length: [len]", "Call-ID: [call_id]");
  }
}
