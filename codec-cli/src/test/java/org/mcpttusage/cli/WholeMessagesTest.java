package org.mcpttusage.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.cli.Fixtures.CAPTURE;
import static org.mcpttusage.cli.Fixtures.CLEAN;
import static org.mcpttusage.cli.Fixtures.bytes;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WholeMessagesTest {
  private static final byte[] MESSAGE = bytes("messages/mbms-announce.sip");

  @TempDir Path folder;

  private Path save(String name, byte[] content) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.write(folder.resolve(name), content);
  }

  private static List<List<String>> findings(Run run) {
    return Run.withInput(run.bytes(), "validate", "--format", "json", "-").codes();
  }

  @Test
  void diffNamesTheFileThatAFolderLacks() throws IOException {
    save("a/1.xml", bytes("bodies/mbms-cancel.xml"));
    save("a/2.xml", CLEAN);
    save("b/2.xml", CLEAN);

    assertThat(Run.of("diff", folder.resolve("a"), folder + "/b/").out())
        .isEqualTo(folder + "/a/1.xml: removed /mcptt-mbms-usage-info: cancels 000001 (001-01)\n");
    assertThat(Run.of("diff", "--format", "json", folder.resolve("b"), folder.resolve("a")).rows())
        .map(row -> row.get("first") + " " + row.get("second").get("source").asString())
        .containsExactly("null " + folder + "/a/1.xml");
  }

  @Test
  void diffSaysWhenOnlyTheMessagesDiffer() throws IOException {
    Path other =
        save("b.sip", new String(MESSAGE, UTF_8).replace("232.1.1.1", "232.7.7.7").getBytes(UTF_8));
    Run bodies = Run.withInput(MESSAGE, "diff", "-", other);
    Run messages = Run.withInput(MESSAGE, "diff", "--messages", "-", other);

    assertThat(bodies.status()).isZero();
    assertThat(bodies.err()).contains("--messages");
    assertThat(messages.status()).isOne();
    assertThat(messages.out())
        .startsWith("-:1 and " + other + ":1: changed /message/sdp/m[2]/address")
        .contains("232.7.7.7");
    assertThat(Run.of("diff", other, other).err()).isEmpty();
  }

  @Test
  void mapWritesAFileForEachThatValidateAndDiffAccept() throws IOException {
    save("in/a.sip", MESSAGE);
    save("in/sub/call.pcap", bytes("flows/one-bearer.sip"));
    Path table = save("ids.csv", "00000100F110,4711,0000A1\n00000900F110,1\n".getBytes(UTF_8));
    Path out = folder.resolve("in/out");
    Run run =
        Run.of("map", "--to=mbs", "--sip", "--table", table, "--out", out, folder.resolve("in"));

    assertThat(run.out().lines()).containsExactly(out + "/a.sip", out + "/sub/call.sip");
    assertThat(run.err()).contains("--table for 00000900F110 has no effect");
    assertThat(Run.of("validate", "--strict", out).status()).isZero();
    assertThat(
            Run.of(
                "diff",
                "--messages",
                "--ignore=announcement",
                "--ignore=type",
                "--allow=count-mismatch",
                folder.resolve("in/sub"),
                out.resolve("sub")))
        .extracting(Run::status, Run::out)
        .containsExactly(0, "");
  }

  @Test
  void mapNeverPrintsSeveralDocumentsInSilence() throws IOException {
    save("in/a.xml", CLEAN);
    Path one = save("in/a.sip", MESSAGE);
    Path out = folder.resolve("out");

    assertThat(Run.of("map", "--to=mbs", folder.resolve("in")))
        .extracting(Run::status, run -> run.err().contains("2 documents in a row"))
        .containsExactly(0, true);
    assertThat(Run.withInput(CAPTURE, "map", "--to=mbs", "-").err())
        .contains("4 documents in a row");
    assertThat(Run.of("map", "--to=mbs", one).err()).contains("which --sip keeps");
    assertThat(Run.withInput(CLEAN, "map", "--to=mbs", "--sip", "-").err())
        .contains("is a bare body");
    assertThat(
            Run.withInput(CAPTURE, "map", "--to=mbs", "--out", out, folder.resolve("in"), "-")
                .out()
                .replace(out + "/", "")
                .lines())
        .containsExactly(
            "a.xml",
            "a-2.xml",
            "stdin-0001.xml",
            "stdin-0002.xml",
            "stdin-0003.xml",
            "stdin-0004.xml");
  }

  @Test
  void aNameFromAnArchiveStaysInTheFolder() throws IOException {
    Path zip = folder.resolve("in.zip");
    try (ZipOutputStream packed = new ZipOutputStream(Files.newOutputStream(zip))) {
      packed.putNextEntry(new ZipEntry("../a\u001B.xml"));
      packed.write(CLEAN);
    }

    assertThat(Run.of("map", "--to=mbs", "--out", folder.resolve("out"), zip).out())
        .isEqualTo(folder + "/out/_/a_.xml\n");
  }

  private Run mapWith(byte[] table) throws IOException {
    return Run.withInput(CLEAN, "map", "--to=mbs", "--table", save("ids.csv", table), "-");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "00000100F110,4711,0000A1,0000A2",
        "\uFEFFsep=;\r\nTMGI;Group ID;FSA IDs\r\n;;\r\n00000100f110;4711;0000A1, 0000A2\r\n\r\n",
        "# North\n\n  00000100F110   4711  0000A1 0000A2\n",
        "Note\tfsa\tTMGI\tgroup\r\"a\t\"\"b\"\"\"\t0000A1 0000A2\t00000100F110\t4711\r",
        "\"tmgi\",\"group\",\"fsa\",\n\"00000100F110\", \"4711\" ,\"0000A1\",0000A2"
      })
  void aTableIsReadAsPeopleSaveIt(String table) throws IOException {
    String expected =
        Run.withInput(CLEAN, "map", "--to=mbs", "--group-id=4711", "--fsa-id=0000A1,0000A2", "-")
            .out();
    for (Charset charset : List.of(UTF_8, UTF_16LE)) {
      assertThat(mapWith(table.getBytes(charset)).out()).contains("0000A2").isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1,4711,0000A1        | ids.csv:1: expected a TMGI of 6 or 12 hex digits, found "1"; a spreadsheet
      000001,4711,1.00E+01 | expected an FSA id of 6 hex digits
      000001,4.7E+3        | expected an integer or a URI as the group id
      000001,1~000001,2    | ids.csv:2: the TMGI 000001 is on line 1 too
      000001,"1            | expected quotes around a whole cell
      TMGI,area            | expected a heading with TMGI
      TMGI,group           | found none
      """)
  void aFaultyTableIsNamedWithItsLine(String table, String complaint) throws IOException {
    Run run = mapWith(table.replace('~', '\n').getBytes(UTF_8));

    assertThat(run).extracting(Run::status, Run::out).containsExactly(2, "");
    assertThat(run.err()).contains(complaint);
  }

  @Test
  void encodeSendsFaultyXmlAsItIs() {
    String cut = new String(CLEAN, UTF_8).replace("</QCI>", "");
    Run run = Run.withInput(cut, "encode", "--sip", "--verbatim", "-");

    assertThat(run.out()).contains("\r\n\r\n" + cut + "\r\n--", "application/sdp");
    assertThat(run.err()).contains("not-well-formed");
    assertThat(findings(run)).containsExactly(List.of("not-well-formed"));
    assertThat(Run.withInput(CLEAN, "encode", "--verbatim", "-").err()).contains("needs --sip");
    assertThat(
            Run.withInput(Fixtures.json("mbms-announce"), "encode", "--sip", "--verbatim", "-")
                .err())
        .contains("names no usage root");
  }

  private static Run encode(String... options) {
    return Run.withInput(
        Fixtures.json("mbms-announce"),
        Stream.concat(Stream.of("encode", "-"), Stream.of(options)).toArray());
  }

  @Test
  void encodeAddsAndRemovesHeaderFields() {
    Run run =
        encode(
            "--sip",
            "--header=Route: <sip:a;lr>",
            "--header=p-asserted-service:",
            "--header=Typo:",
            "--allow=sip-header");

    assertThat(run.out()).contains("\r\nRoute: <sip:a;lr>\r\n");
    assertThat(findings(run)).containsExactly(List.of("sip-header"));
    assertThat(run.err())
        .contains("--header Typo: has no effect")
        .doesNotContain("service:", "--allow");
    assertThat(encode("--sip", "--header=P-Asserted-Service:"))
        .extracting(Run::status, Run::out)
        .containsExactly(1, "");
    for (String header : List.of("A: b\r\nVia: c", "A b: c", "Route", ": c", "A b:")) {
      assertThat(encode("--sip", "--header", header))
          .extracting(Run::status, Run::out)
          .containsExactly(2, "");
    }
  }

  @Test
  void aScenarioKeepsGivenFieldsAsText() {
    assertThat(encode("--sipp", "--header=Subject: [call_id]]>", "--header=CSeq: 9 MESSAGE").out())
        .contains("Subject: \\x5Bcall_id\\x5D\\x5D>", "CSeq: 9 MESSAGE", "Content-Length: [len]");
    assertThat(encode("--sipp", "--header=Call-ID: a").err()).contains("-cid_str");
  }
}
