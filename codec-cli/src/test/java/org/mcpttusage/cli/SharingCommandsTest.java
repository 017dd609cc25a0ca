package org.mcpttusage.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcpttusage.cli.output.PartialFile;
import org.mcpttusage.trace.CaptureWriter;

class SharingCommandsTest {
  @TempDir Path folder;

  private Path file(String name, byte[] content) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.write(folder.resolve(name), content);
  }

  private List<String> names(Path in) throws IOException {
    try (Stream<Path> files = Files.list(in)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  @Test
  void aRedactedExportHasTheSameFindingsAndTheTableLeadsBack() throws IOException {
    Path safe = folder.resolve("safe.pcapng");
    Path table = folder.resolve("keep.tsv");

    Run run =
        Run.withInput(
            Fixtures.CAPTURE, "export", "--redact", "--pseudonyms", table, "--out", safe, "-");

    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("exported 8 messages and 0 packets, with 1 finding");
    assertThat(Run.of("validate", "--format", "json", safe).codes())
        .isEqualTo(Run.withInput(Fixtures.CAPTURE, "validate", "--format", "json", "-").codes());
    assertThat(Files.readString(safe, ISO_8859_1))
        .contains("error[count-mismatch]")
        .doesNotContain("unit7");
    assertThat(Files.readAllLines(table)).contains("user1\tunit7");
    assertThat(Files.getPosixFilePermissions(table))
        .allMatch(right -> right.name().startsWith("OWNER"));
    assertThat(Run.withInput(Fixtures.CAPTURE, "export", "--redact", "--out", "-", "-").bytes())
        .isEqualTo(Files.readAllBytes(safe));
  }

  @Test
  void anExportOverwritesNothingAndLeavesNothingIfThereIsNothing() throws IOException {
    Path input = file("call.pcap", Fixtures.CAPTURE);
    Path out = folder.resolve("out.pcapng");

    assertThat(Run.of("export", "--out", input, input).err()).contains("was not overwritten");
    assertThat(Run.of("export", "--out", out, folder.resolve("absent")).status()).isEqualTo(2);
    assertThat(Run.of("export", "--pseudonyms", out, "--out", "-", input).err())
        .contains("needs --redact");
    assertThat(Run.of("export", "--redact", "--pseudonyms", out, "--out", out, input).err())
        .contains("same file");
    assertThat(Run.on(true, InputStream.nullInputStream(), "export", "--out", "-", input).err())
        .contains("terminal");
    assertThat(names(folder)).containsExactly("call.pcap");
    assertThat(input).hasBinaryContent(Fixtures.CAPTURE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "validate --by user",
        "validate --format short --by agent",
        "validate --format json --summary",
        "validate --format junit",
        "validate --format html --user sip:unit7@mcptt.example.org",
        "list --all",
        "list --format json --user sip:unit7@mcptt.example.org"
      })
  void noFormatShowsAnIdentityOrAFileName(String command) throws IOException {
    file("unit7.pcap", Fixtures.CAPTURE);
    file("unit7.log", Conversations.withAgents().getBytes(UTF_8));

    Run run = Run.of((Object[]) (command + " --redact " + folder + " unit7-absent").split(" "));

    assertThat(run.out()).contains("count-mismatch", "input-");
    assertThat(run.out() + run.err())
        .doesNotContain("unit7", "example.org", "127.0.0.1", "Radio", folder.toString());
  }

  @Test
  void oneUserIsJudgedAlone() {
    String both =
        Conversations.FLOW
            + Conversations.CLEAN.replace("unit7", "unit8").replace("Call-ID: ", "Call-ID: 8");

    Run other = Run.withInput(both, "validate", "--user", "sip:unit8@ims.example.org", "-");

    assertThat(other.status()).isZero();
    assertThat(other.out()).contains("1 body: 1 valid", "not this user's (4)");
    assertThat(
            Run.withInput(both, "validate", "--user", "sip:unit7@mcptt.example.org", "-").status())
        .isEqualTo(1);
    assertThat(Run.withInput(both, "validate", "--user", "sip:unit9@ims.example.org", "-").status())
        .isEqualTo(2);
  }

  @Test
  void findingsAreCountedForTheAgentThatMustActAndOnlyOnce() throws IOException {
    Path log = file("a.log", Conversations.withAgents().getBytes(UTF_8));
    Path hops = file("b.pcapng", Conversations.overAProxy());

    assertThat(
            Run.of("validate", "--by", "agent", log, hops)
                .out()
                .lines()
                .map(line -> line.strip().replaceAll(" +", " ")))
        .endsWith(
            "errors warnings agent",
            "1 0 (a client)",
            "1 0 (a proxy at 192.0.2.50)",
            "0 1 Radio/2",
            "0 0 Core/1");
    assertThat(Run.of("validate", "--by", "code", "--format", "json", hops).out().lines())
        .endsWith(
            "{\"by\":\"code\",\"counts\":[{\"name\":\"count-mismatch\",\"errors\":1,\"warnings\":0},{\"name\":\"sip-header\",\"errors\":1,\"warnings\":0}]}");
  }

  @Test
  void listShowsAFaultOnTheHopThatBroughtIt() throws IOException {
    List<String> lines =
        Run.withInput(Conversations.overAProxy(), "list", "-").out().lines().toList();

    assertThat(lines.get(1)).contains("server > unit7").doesNotContain("error");
    assertThat(lines.get(2))
        .contains("192.0.2.50:5060 > 192.0.2.7:5060", "passes on frame 1", "error[sip-header]");
    assertThat(lines.get(4))
        .contains("unit7 > server", "sent 2 times, 2 hops", "error[count-mismatch]");
    assertThat(lines.get(5)).isEmpty();
  }

  @Test
  void listNamesTheAddressesOfOtherTraffic() throws IOException {
    ByteArrayOutputStream capture = new ByteArrayOutputStream();
    CaptureWriter.to(capture)
        .udp(
            Instant.EPOCH,
            new InetSocketAddress("2001:db8::1", 5060),
            new InetSocketAddress("2001:db8::2", 5060),
            "OPTIONS sip:a SIP/2.0\r\nCSeq: 1 OPTIONS\r\n\r\n".getBytes(UTF_8));

    assertThat(Run.withInput(capture.toByteArray(), "list", "--all", "-").out())
        .contains("[2001:db8::1]:5060 > [2001:db8::2]:5060");
  }

  @Test
  void extractNamesTheSourceOfEachBody() throws IOException {
    file("in/a/my body.xml", Fixtures.CLEAN);
    file("in/b/my body.xml", Fixtures.CLEAN);

    Run.of("extract", "--out", folder.resolve("out"), folder.resolve("in"));

    assertThat(names(folder.resolve("out")))
        .satisfiesExactly(
            name -> assertThat(name).isEqualTo("0001-my_body.xml-mbms.xml"),
            name -> assertThat(name).startsWith("0002-").endsWith("in_b_my_body.xml-mbms.xml"));
  }

  /** Ends as Ctrl-C does, with a file half written. */
  static final class Interrupted {
    public static void main(String[] args) throws IOException {
      new PartialFile(Path.of(args[0], "body.xml"), false).stream().write(1);
      System.out.print(Path.of(args[0]).toFile().list().length);
      System.exit(130);
    }
  }

  @Test
  void anInterruptedCommandLeavesNoPartialFile() throws IOException {
    assertThat(Fixtures.java(List.of(), Interrupted.class, folder.toString())).endsWith("1");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aSecondExportContinuesTheTableAndNoOtherFileIsTakenForOne() throws IOException {
    Path table = folder.resolve("keep.tsv");
    Run.withInput(
        Conversations.CLEAN, "export", "--redact", "--pseudonyms", table, "--out", "-", "-");
    List<String> first = Files.readAllLines(table);
    String both =
        Conversations.CLEAN.replace("unit7", "unit8").replace("Call-ID: ", "Call-ID: 8")
            + Conversations.CLEAN;
    Run second =
        Run.withInput(
            both,
            "export",
            "--redact",
            "--pseudonyms",
            table,
            "--user",
            "sip:unit8@ims.example.org",
            "--out",
            "-",
            "-");
    assertThat(second.status()).isZero();
    assertThat(Files.readAllLines(table))
        .startsWith(first.toArray(String[]::new))
        .contains("user1\tunit7", "user3\tunit8");
    assertThat(new String(second.bytes(), ISO_8859_1))
        .contains("sip:user3@")
        .doesNotContain("sip:user1@");
    Path notes = file("notes.txt", Fixtures.CLEAN);
    assertThat(Run.withInput(both, "list", "--redact", "--pseudonyms", notes, "-").err())
        .contains("no table of pseudonyms");
    assertThat(notes).hasBinaryContent(Fixtures.CLEAN);
    assertThat(
            Run.withInput(both, "export", "--user", "sip:unit9@ims.example.org", "--out", "-", "-")
                .err())
        .contains("no message is of the user");
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "json", "junit", "html"})
  void aRedactedVerdictHasNoneOfThePlansOwnWords(String format) throws IOException {
    Path plan =
        file(
            "zqx.plan",
            """
     plan 1
     title: zqx
     group: sip:zqx@zqx
     ask at the server: zqx
     server announces the bearer
     clause: zqx
     server updates the bearer
     header: Subject: zqx
       Clause : zqx
     server maps the call to the bearer
     """
                .getBytes(UTF_8));
    Run run =
        Run.withInput(
            Conversations.CLEAN,
            "validate",
            "--redact",
            "--plan",
            plan,
            "--set",
            "title=zqx",
            "--format",
            format,
            "-");
    assertThat(run.out() + run.err()).contains("server updates the bearer").doesNotContain("zqx");
  }

  @ParameterizedTest
  @ValueSource(strings = {"export --out -", "validate --format junit"})
  void aMissingTemporaryFolderIsNamed(String command) throws IOException {
    Path absent = folder.resolve("absent");
    String[] arguments = (command + " " + file("body.xml", Fixtures.CLEAN)).split(" ");
    assertThat(Fixtures.java(List.of("-Djava.io.tmpdir=" + absent), Main.class, arguments))
        .contains("the temporary folder " + absent);
  }

  @Test
  void anInterruptedGenerationLeavesNoFile() {
    Thread.currentThread().interrupt();
    Run run = Run.of("generate", "--out", folder);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(run.err()).contains("interrupted");
    assertThat(folder).isEmptyDirectory();
  }
}
