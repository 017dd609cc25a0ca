package org.mcpttusage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcpttusage.cli.output.OneLineSummary;
import org.mcpttusage.core.MbsSessionId;

/** The tables of {@code map}, as spreadsheets save them and as they move a call. */
class RadioPlanCommandsTest {
  @TempDir Path folder;

  private Run map(String option, String table) throws IOException {
    Path file = Files.writeString(folder.resolve("t.csv"), table.replace('~', '\n'));
    return Run.withInput(Fixtures.CLEAN, "map", "--to=mbs", option, file, "-");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "TMGI,group,FSA,note~00000100F110,471100,000101,\"two~lines\"",
        "2027;Feb~TMGI;group;FSA~00000100F110;471100;000101",
        "Sessions, north~;;~TMGI;group;FSA~00000100F110;471100,0;000101",
        "TMGI plan, group north;;~TMGI;FSA ids;group~00000100F110;000101;471100",
        "#,TMGI,group,FSA~#1,00000100F110,471100.0,\"=\"\"000101\"\"\"",
        "# TMGI,FSA,group~00000100F110,000101,471100",
        "# TMGI FSA ids group~00000100F110   000101 471100",
        "# The FSA ids and group of each TMGI~00000100F110 471100 000101",
        "# TMGI of the bearer, then its group~00000100F110,471100,000101",
        "Sessions~00000100F110\t471100\t000101"
      })
  void aTableGivesWhatItsOptionsGive(String table) throws IOException {
    assertThat(map("--table", table).out())
        .contains("471100")
        .isEqualTo(
            Run.withInput(
                    Fixtures.CLEAN, "map", "--to=mbs", "--group-id=471100", "--fsa-id=000101", "-")
                .out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      --table | TMGI,group name,group id~000001,a,1    | :1: both "group name" and "group id"
      --table | TMGI,FSA,group~000001,000101,000102,47 | :2: expected at most 3 cells
      --table | TMGI;group~000001;4.000                | :2: expected an integer or a URI
      --table | TMGI,frequency~000001,3500000000       | :2: expected an NR-ARFCN
      --table | TMGI,session id~000001,1001            | leading zeros
      --table | 00000I00F110,4711~000002,4712          | :1: expected a TMGI
      --table | TMGI,group,FSA~000002,1,000001~# TMGI,FSA,group~000001,000101,471100 | :3: expected one heading
      --table | TMGI    group  FSA~000001         000101 | :2: a cell before "000101"
      --areas | MBMS area,MBS areas~10,00F110000A01    | leading zeros
      --areas | MBMS area,MBS areas~0001,              | :2: expected the MBS areas
      """)
  void whatIsAmbiguousIsNamed(String option, String table, String why) throws IOException {
    assertThat(map(option, table))
        .returns(2, Run::status)
        .extracting(Run::err)
        .asString()
        .contains(why);
  }

  @Test
  void aColumnThatIsNotReadIsNamed() throws IOException {
    assertThat(map("--table", "TMGI,group,sesion~00000100F110,1,0000A1").err())
        .contains("the column \"sesion\" is not read");
    assertThat(map("--table", "TMGI,group,frequency (MHz)~00000100F110,1,3500").err())
        .contains("the column \"frequency (MHz)\" is not read");
  }

  @Test
  void aFrequencyThatContradictsItsRowIsRefused() throws IOException {
    Run run = map("--table", "TMGI,frequency,LTE frequency~00000100F110,632628,6300");

    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("line 2 of the table has 6300");
  }

  @Test
  void aTmgiWithoutItsPlmnGetsItsWholeRow() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("t.csv"), "TMGI,group,frequency\n00000100F110,4711,632628\n");
    Run run =
        Run.withInput(
            new String(Fixtures.CLEAN, UTF_8).replace("00000100F110", "000001"),
            "map",
            "--to=mbs",
            "--table",
            table,
            "-");

    assertThat(run.out()).contains(">4711<", ">632628<");
    assertThat(run.err()).doesNotContain("no effect");
  }

  @Test
  void twoBearersOfOneBodyCannotBecomeOneSession() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("t.csv"), "TMGI,session id\n00000100F110,0000A1\n00000200F110,0000A1\n");

    assertThat(
            Run.withInput(
                    Fixtures.bytes("bodies/mbms-suspending.xml"),
                    "map",
                    "--to=mbs",
                    "--table",
                    table,
                    "-")
                .err())
        .contains("gives both the id 0000A1");
  }

  @Test
  void anMcvideoCallsPacketsGetTheTablesIdAndComeBack() throws IOException {
    Path table =
        Files.writeString(folder.resolve("t.csv"), "TMGI,session id\n00000100F110,0000A100F110\n");
    byte[] map = Fixtures.bytes("twins/mcvideo-map.hex");
    Run up =
        Run.withInput(
            new String(map, UTF_8) + new String(Fixtures.bytes("twins/mcvideo-unmap.hex"), UTF_8),
            "map",
            "--to=mbs",
            "--table",
            table,
            "-");

    assertThat(up.out().lines()).hasSize(2).allMatch(hex -> hex.contains("4d435635"));
    assertThat(up.out()).contains("0000a100f110");
    assertThat(up.err()).doesNotContain("no effect");
    assertThat(
            Run.withInput(
                    up.out().lines().findFirst().orElseThrow(),
                    "map",
                    "--to=mbms",
                    "--table",
                    table,
                    "-")
                .bytes())
        .isEqualTo(map);
  }

  @Test
  void encodeRefusesADeniedWarning() {
    String json = Fixtures.json("conflict-group-uri");

    assertThat(Run.withInput(json, "encode", "-").status()).isZero();
    assertThat(Run.withInput(json, "encode", "--deny", "schema-conflict", "-"))
        .returns(1, Run::status)
        .returns("", Run::out);
    assertThat(Run.withInput(json, "encode", "--sip", "--strict", "-"))
        .returns(1, Run::status)
        .returns("", Run::out);
  }

  @Test
  void noTwoLongIdsLookAlike() {
    assertThat(
            Stream.of(30, 80)
                .flatMap(
                    octets ->
                        Stream.of("01", "02")
                            .map(
                                end ->
                                    OneLineSummary.id(
                                        MbsSessionId.parse("AB".repeat(octets + 1) + end)))))
        .doesNotHaveDuplicates();
  }
}
