package org.mcpttusage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.cli.Fixtures.CAPTURE;
import static org.mcpttusage.cli.Fixtures.CLEAN;
import static org.mcpttusage.cli.Fixtures.FAULTY;
import static org.mcpttusage.cli.Fixtures.bytes;
import static org.mcpttusage.cli.Fixtures.gzip;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

class ValidateCommandTest {
  @TempDir Path folder;

  @Test
  void textReadsLikeACompiler() {
    Run run = Run.withInput(FAULTY, "validate", "-");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).isEmpty();
    assertThat(run.out())
        .isEqualTo(
            """
        error[count-mismatch]: the report counts 5 bearers but lists 2
          --> -:5:5
           |
         5 |     <number-of-reported-bearers>5</number-of-reported-bearers>
           |     ^^^^^^^^^^^^^^^^^^^^^^^^^^^^
           = TS 24.379 F.2.3: Set the count to the number of suspended or deleted ids plus the number of other ids.

        1 body: 0 valid, 1 error, 0 warnings
        """);
  }

  @ParameterizedTest
  @CsvSource({
    "conflict-group-uri,,0",
    "conflict-group-uri,--strict,1",
    "conflict-group-uri,--deny=schema-conflict,1",
    "rule-count,--allow=count-mismatch,0",
    "rule-count,--allow=count-mismach,2",
    "rule-count,--format=yaml,2",
    "rule-count,--limit=depth=0,2",
    "mbms-announce,--limit=depth=2,1",
    "xml-truncated,--allow=not-well-formed,2"
  })
  void optionsDecideTheExitStatus(String body, String option, int status) {
    assertThat(
            Run.withInput(
                    bytes("bodies/" + body + ".xml"),
                    "validate",
                    requireNonNullElse(option, "--"),
                    "-")
                .status())
        .isEqualTo(status);
  }

  @Test
  void foldersAreReadInNameOrderAndABadInputStopsNoOther() throws IOException {
    Files.write(Files.createDirectory(folder.resolve("b")).resolve("packed"), gzip(gzip(FAULTY)));
    Files.createSymbolicLink(folder.resolve("b/loop"), folder);
    Files.write(folder.resolve("a.txt"), CLEAN);
    Files.writeString(folder.resolve("notes"), "nothing");
    Run run =
        Run.of(
            "validate",
            "--format",
            "json",
            folder.resolve("absent"),
            folder,
            folder.resolve("notes"));
    assertThat(run.rows())
        .extracting(row -> row.get("source").asString())
        .containsExactly(folder + "/a.txt", folder + "/b/packed", folder + "/notes");
    assertThat(run.codes())
        .containsExactly(List.of(), List.of("count-mismatch"), List.of("not-well-formed"));
    assertThat(run.err()).contains("absent: no such file or folder", "files of other kinds (1)");
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void whatWasNotCheckedNeverReadsAsValid() {
    assertThat(Run.of("validate", folder).status()).isEqualTo(2);
    assertThat(Run.withInput("OPTIONS sip:a SIP/2.0\r\nl: 0\r\n\r\n", "validate", "-").err())
        .contains("no usage body in any input");
    String wrapped = new String(bytes("messages/mbs-join.sip"), UTF_8).replace("\r\n", "..");
    assertThat(Run.withInput(wrapped, "validate", "-").out())
        .contains("warning[not-checked]", "0 bodies: 0 valid");
    assertThat(Run.withInput(wrapped, "validate", "-").status()).isEqualTo(2);
    assertThat(Run.withInput(wrapped, "validate", "--strict", "-").status()).isEqualTo(1);
    assertThat(Run.withInput(Arrays.copyOfRange(CAPTURE, 4, CAPTURE.length), "validate", "-").err())
        .contains("a binary format other than pcap");
    assertThat(Run.withInput("", "validate", "-").out()).contains("found an empty body");
  }

  @Test
  void aMultipartEntityIsReadWithOrWithoutItsHeader() {
    String message = new String(bytes("rules/gpms-target.fail.sip"), UTF_8);
    for (String start : List.of("Content-Type: multipart", "--part")) {
      assertThat(
              Run.withInput(
                      message.substring(message.indexOf(start)),
                      "validate",
                      "--format",
                      "json",
                      "-")
                  .codes())
          .containsExactly(List.of("gpms-target"));
    }
  }

  @Test
  void textFromAnInputStaysTextInEveryFormat() throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("a\u001B[2J<\"&.xml"),
            new String(CLEAN, UTF_8)
                .replace(">65<", ">\u009B\u202E]]&gt;" + "x".repeat(999) + "<"));
    for (String format : List.of("text", "short", "json", "junit")) {
      assertThat(Run.of("validate", "--format", format, file).out())
          .doesNotContain("\u001B", "\u009B", "\u202E", "x".repeat(200))
          .contains("invalid-value");
    }
    Document junit =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(
                new ByteArrayInputStream(
                    Run.withInput(CLEAN, "validate", "--format", "junit", file, "-", "absent")
                        .bytes()));
    assertThat(
            Stream.of("tests", "failures", "errors").map(junit.getDocumentElement()::getAttribute))
        .containsExactly("3", "1", "1");
  }

  @Test
  void colourAndProgressAreForTerminals() {
    assertThat(Run.withInput(FAULTY, "validate", "--color", "always", "-").out())
        .contains("\u001B[1;31m");
    InputStream slow =
        new ByteArrayInputStream(CAPTURE) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            java.util.concurrent.locks.LockSupport.parkNanos(200_000_000);
            return super.read(into, offset, Math.min(length, 3000));
          }
        };
    assertThat(Run.on(true, slow, "validate", "-").err())
        .contains("\r-: 0 MiB")
        .endsWith("\r\u001B[K");
  }

  @Test
  void aTruncatedCaptureKeepsItsResultsAndSaysWhereItEnded() throws IOException {
    byte[] cut = Arrays.copyOf(CAPTURE, 2900);
    Run run = Run.withInput(gzip(cut), "validate", "--format", "json", "-");
    assertThat(run.codes()).containsExactly(List.of(), List.of("incomplete-message"));
    assertThat(run.rows().get(0).get("frame").asInt()).isEqualTo(2);
    assertThat(run.rows().get(1).get("type").isNull()).isTrue();
    assertThat(run.err()).contains("2900");
    assertThat(Run.withInput(Arrays.copyOf(gzip(CAPTURE), 1100), "validate", "-").out())
        .contains("the gzip file is cut off");
  }

  @Test
  void anInternalFaultHasItsOwnStatusAndNoTraceUnlessAsked() {
    InputStream broken =
        new InputStream() {
          @Override
          public int read() {
            throw new IllegalStateException("boom");
          }
        };
    assertThat(Run.on(false, broken, "validate", "-").status()).isEqualTo(3);
    assertThat(Run.on(false, broken, "validate", "-").err())
        .contains("boom")
        .doesNotContain("\tat ");
    assertThat(Run.on(false, broken, "validate", "--debug", "-").err()).contains("\tat ");
  }
}
