package org.mcpttusage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.cli.Fixtures.CAPTURE;
import static org.mcpttusage.cli.Fixtures.CLEAN;
import static org.mcpttusage.cli.Fixtures.bytes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OtherCommandsTest {
  @TempDir Path folder;

  @Test
  void listAllHasResponsesAndCutOffMessages() {
    Run run = Run.withInput(Arrays.copyOf(CAPTURE, 2900), "list", "--all", "--format", "json", "-");
    assertThat(run.rows())
        .extracting(
            row ->
                row.get("sourcePort")
                    + " "
                    + row.get("cseq")
                    + " "
                    + row.get("status")
                    + " "
                    + row.get("incomplete"))
        .containsExactly(
            "5060 \"1 MESSAGE\" null false",
            "5070 \"1 MESSAGE\" 200 false",
            "5070 \"1 MESSAGE\" null true");
  }

  @Test
  void extractWritesTheBodiesBytesAndDoesNotReadThemBack() throws IOException {
    Files.write(folder.resolve("a.sip"), bytes("messages/mbms-announce.sip"));
    assertThat(Run.of("extract", "--out", folder.resolve("out"), folder).out().lines())
        .containsExactly(folder + "/out/0001-mbms.xml");
    assertThat(Files.readString(folder.resolve("out/0001-mbms.xml")))
        .isEqualTo(new String(CLEAN, UTF_8).replace("\n", "\r\n"));
  }

  @Test
  void decodeSucceedsOnlyIfReadable() {
    assertThat(Run.withInput(Fixtures.FAULTY, "decode", "-"))
        .extracting(Run::status, run -> run.err().contains("count-mismatch"))
        .containsExactly(0, true);
    assertThat(Run.withInput(bytes("bodies/schema-bad-integer.xml"), "decode", "-"))
        .extracting(Run::status, Run::out)
        .containsExactly(1, "");
  }

  @Test
  void diffTakesAnyInputAndPairsItsBodies() throws IOException {
    Path body = Files.write(folder.resolve("a.xml"), CLEAN);
    assertThat(Run.withInput(bytes("messages/mbms-announce.sip"), "diff", body, "-").status())
        .isZero();
    assertThat(Run.withInput(CAPTURE, "diff", "--format", "json", body, "-").rows())
        .extracting(row -> row.get("body") + row.get("kind").asString())
        .containsExactly("2added", "3added", "4added");
    assertThat(
            Run.withInput(
                    bytes("bodies/rule-qci-reserved.xml"), "diff", "--ignore", "QCI", body, "-")
                .status())
        .isZero();
    assertThat(Run.withInput("<a", "diff", body, "-").status()).isEqualTo(1);
    assertThat(Run.withInput(CAPTURE, "diff", "--limit", "diff-bodies=3", body, "-").err())
        .contains("limit diff-bodies");
  }

  @Test
  void mapPrintsTheBodyAndAccountsForTheRest() {
    Run run =
        Run.withInput(
            CLEAN,
            "map",
            "--strict",
            "--to",
            "mbs",
            "--group-id",
            "4711",
            "--fsa-id",
            "0000A1",
            "-");
    assertThat(run.bytes()).isEqualTo(bytes("bodies/mbs-broadcast.xml"));
    assertThat(run.err())
        .contains(
            "loss: QCI 65",
            "assumption: the session mode is broadcast (--mode)",
            "(--same-radio-plan)");
    assertThat(run.status()).isEqualTo(1);
    assertThat(Run.withInput(bytes("bodies/mbs-join.xml"), "map", "--to", "mbms", "-"))
        .extracting(Run::status, Run::out)
        .containsExactly(1, "");
    assertThat(Run.withInput(CLEAN, "map", "--to", "mbs", "--fsa-id", "A1", "-").status())
        .isEqualTo(2);
    assertThat(Run.of("map", "--terms").out().lines()).hasSize(5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "validate",
        "explain",
        "decode",
        "encode",
        "diff",
        "map",
        "list",
        "extract",
        "generate",
        "qualify"
      })
  void everyCommandHasExamplesAndCompletion(String command) {
    assertThat(Run.of(command, "--help").out()).contains("Examples:", "  mcptt-usage " + command);
    assertThat(Run.of("completion").out())
        .contains("_picocli_mcptt-usage_" + command, "count-mismatch");
  }

  @Test
  void wrongUsageIsStatusTwo() {
    assertThat(Run.of().status()).isEqualTo(2);
    assertThat(Run.of("valdate").err()).contains("Did you mean: mcptt-usage validate");
  }
}
