package org.mcpttusage.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.core.Code;
import org.mcpttusage.mbs.AnyUsageCodec;
import org.mcpttusage.testkit.BodySet;
import org.mcpttusage.testkit.TestBody;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import tools.jackson.databind.JsonNode;

class QualifyCommandTest {
  private static final String FREQUENCY = "mbms.announcement.frequency";
  private static final String SIXTEEN_BITS = "sed 's/>65536</>0</'";

  @TempDir static Path given;
  @TempDir Path folder;

  @BeforeAll
  static void generate() {
    assertThat(Run.of("generate", "--type", "mbms", "--out", given).out())
        .matches("\\d+ bodies of \\d+ features in .*\n");
  }

  /** A folder of answers to the set: each body's text, changed and saved in this encoding. */
  private Path answers(String name, UnaryOperator<String> change, Charset charset)
      throws IOException {
    Path answers = Files.createDirectory(folder.resolve(name));
    for (TestBody body : BodySet.read(given).bodies()) {
      String answer =
          AnyUsageCodec.standard()
              .decode(body.bytes())
              .value()
              .map(
                  model ->
                      new String(
                          AnyUsageCodec.standard()
                              .withAllowed(EnumSet.allOf(Code.class))
                              .encode(model),
                          UTF_8))
              .orElse("");
      Files.writeString(answers.resolve(body.name()), change.apply(answer), charset);
    }
    return answers;
  }

  @Test
  void answersGiveOneSheetHoweverTheyAreSaved() throws IOException {
    UnaryOperator<String> fault = xml -> xml.replace(">65536<", ">0<");
    UnaryOperator<String> windows =
        xml -> "\uFEFF" + fault.apply(xml).replace("\n", "\r\n") + "\r\n";
    Run clean = Run.of("qualify", given, "--answers", answers("a", fault, UTF_8));

    assertThat(Run.of("qualify", given, "--answers", answers("sound", xml -> xml, UTF_8)).status())
        .isZero();
    assertThat(clean.status()).isEqualTo(1);
    assertThat(clean.out())
        .containsPattern("FAIL +" + FREQUENCY + " +TS 24.379 F.2.3: changes <frequency>")
        .contains("  |     <frequency>65536<", " 1 failed");
    for (Charset charset : List.of(UTF_8, UTF_16LE)) {
      Path saved = answers(charset.name(), windows, charset);
      assertThat(
              Run.of("qualify", given, "--answers", saved)
                  .out()
                  .replace(saved.toString(), folder.resolve("a").toString()))
          .isEqualTo(clean.out());
    }
  }

  @Test
  void anAbsentAnswerIsARefusalAndAStrayFileIsNamed() throws IOException {
    Files.writeString(folder.resolve("out\u001B[2J.xml"), "");

    Run run = Run.of("qualify", given, "--answers", folder);

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .contains("there is no answer", "were not judged: 1, such as \"out\\u001B[2J.xml\"");
  }

  @Test
  void aFailureIsSavedAndItsCommandRepeatsIt() throws Exception {
    Run run =
        Run.of(
            "qualify",
            "--exec",
            SIXTEEN_BITS,
            "--seed",
            5,
            "--feature",
            FREQUENCY,
            "--format",
            "json",
            "--out",
            folder);

    JsonNode row = run.rows().get(0);
    assertThat(row.get("outcome").asString()).isEqualTo("fail");
    assertThat(Path.of(row.at("/deviations/0/leastBodyFile").asString()))
        .hasParent(folder)
        .content()
        .contains(">65536<")
        .doesNotContain("QCI");
    assertThat(run.rows().get(1).toString())
        .startsWith(
            "{\"passed\":false,\"features\":{\"pass\":0,\"note\":0,\"not-checked\":0,\"fail\":1}");
    Process shell =
        new ProcessBuilder("sh", "-c", "printf '%s\\n' " + row.get("repeat").asString()).start();
    Run again =
        Run.of(new String(shell.getInputStream().readAllBytes(), UTF_8).lines().skip(1).toArray());
    assertThat(again.status()).isEqualTo(1);
    assertThat(again.out()).contains(row.at("/deviations/0/message").asString(), "--seed=5");
  }

  @Test
  void junitHasANameForEachCaseAndKeepsTheProgramsWordsAsText() throws Exception {
    String command = "printf '<a>&\\033]0;\"\\377' >&2; exit 3";
    Run run =
        Run.of(
            "qualify",
            given,
            "--exec",
            command,
            "--feature",
            "mbms.announcement",
            "--format",
            "junit");

    Element suites =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(run.bytes()))
            .getDocumentElement();
    NodeList cases = suites.getElementsByTagName("testcase");
    assertThat(
            IntStream.range(0, cases.getLength())
                .mapToObj(i -> ((Element) cases.item(i)).getAttribute("name")))
        .doesNotHaveDuplicates()
        .hasSize(Integer.parseInt(suites.getAttribute("tests")));
    assertThat(suites.getElementsByTagName("failure").getLength())
        .isPositive()
        .hasToString(suites.getAttribute("failures"));
    assertThat(suites.getTextContent()).contains("exit status 3: <a>&\\u001B]0;\"");
  }

  @Test
  void aProgramThatHangsIsStoppedWithItsChildren() throws Exception {
    Path pids = folder.resolve("pids");
    Run run =
        Run.of(
            "qualify",
            given,
            "--timeout",
            "0.3",
            "--exec",
            "sleep 600 & echo $! >> '" + pids + "'; wait");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .contains(
            "was stopped: it ran for more than 300 ms",
            "gave up after 3 timeouts",
            "was not tried");
    for (String pid : Files.readAllLines(pids)) {
      // A process that has ended has no command, even if nothing has reaped it.
      Supplier<Optional<String>> running =
          () -> ProcessHandle.of(Long.parseLong(pid)).flatMap(process -> process.info().command());
      for (int tries = 0; tries < 500 && running.get().isPresent(); tries++) {
        Thread.sleep(20);
      }
      assertThat(running.get()).isEmpty();
    }
  }

  @Test
  void aProgramThatFloodsIsStopped() {
    Run run =
        Run.of(
            "qualify", given, "--exec", "yes", "--feature", "mbms.announcement.mbms-service-areas");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("was stopped: it wrote more than 1048576 bytes");
  }

  @Test
  void aRunThatFailsHasAFailingJunitCase() {
    Run run =
        Run.of(
            "qualify",
            given,
            "--answers",
            folder,
            "--feature",
            "mbms.spelling.cdata",
            "--format",
            "junit");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("errors=\"1\"", "<error message=\"fails as mbms.");
  }

  @Test
  void anEchoPassesWithARemarkEvenIfItIsLoud() {
    Run run =
        Run.of(
            "qualify",
            given,
            "--exec",
            "head -c 300000 /dev/zero >&2; cat",
            "--feature",
            "mbms.spelling.large");

    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("echoes its input");
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      qualify SET | either --exec COMMAND or DIR --answers DIR2
      qualify --answers SET | --answers needs the folder
      qualify EMPTY --answers SET | has no manifest.tsv
      qualify SET --answers EMPTY/absent | no folder of answers
      qualify SET --exec EMPTY/absent | the shell cannot run the command (exit status 127)
      qualify SET --exec cat --feature mbs | no feature "mbs"
      qualify SET --exec cat --timeout 0 | the timeout must be
      generate --out EMPTY --count 0 | the count must be
      generate --out SET --type mbms --seed 2 | was not overwritten
      generate --out SET/manifest.tsv --type mbms | a file is in the way
      """)
  void wrongUsageIsStatusTwoAndNamesTheCause(String arguments, String message) {
    Run run =
        Run.of(
            Stream.of(arguments.split(" "))
                .map(
                    word ->
                        word.replace("SET", given.toString()).replace("EMPTY", folder.toString()))
                .toArray());

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void whatAnOptionLeavesOutIsSaid() {
    assertThat(Run.of("generate", "--out", folder, "--count", 3, "--service", "mcvideo").err())
        .contains("gives a sample");
    assertThat(folder.toFile().list())
        .hasSize(4)
        .allMatch(name -> name.matches("mcvideo-.*|manifest.tsv"));
    assertThat(Run.of("qualify", folder, "--answers", folder, "--seed", 2).err())
        .contains("--seed=2 has no effect");
  }
}
