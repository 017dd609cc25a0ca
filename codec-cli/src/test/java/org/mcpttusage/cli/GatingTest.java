package org.mcpttusage.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.testkit.UsageAssertions;
import org.mcpttusage.trace.Baseline;
import org.mcpttusage.trace.FindingPolicy;
import org.mcpttusage.trace.Trace;
import org.mcpttusage.trace.TraceReader;
import org.mcpttusage.vectors.TestVector;

/** What fails a run, what is waived, and how each format says so. */
class GatingTest {
  private static final String MESSAGE =
      new String(Fixtures.bytes("rules/sip-header.pass.sip"), UTF_8);
  private static final String UNREADABLE =
      new String(Fixtures.CLEAN, UTF_8).replace(">65<", ">6x<");

  @TempDir Path folder;

  private static String without(String field) {
    return MESSAGE.replaceFirst("(?m)^" + field + ":.*\\R", "");
  }

  @Test
  void aWrongKeyFailsAStrictRunInEveryFormat() throws IOException {
    String right = Files.readString(Path.of("../samples/keys.txt"));
    Path wrong = Files.writeString(folder.resolve("keys.txt"), right.replace("1cb2", "2cb2"));
    String capture = "../samples/protected.pcap";
    assertThat(Run.of("validate", "--keys", wrong, capture).status()).isZero();
    Run strict = Run.of("validate", "--strict", "--format", "junit", "--keys", wrong, capture);
    assertThat(strict.status()).isOne();
    assertThat(strict.out()).contains("failures=\"1\"");
    assertThat(Run.of("validate", "--strict", "--format", "html", "--keys", wrong, capture).out())
        .contains("<b>Failed</b>", "opens nothing");
  }

  @Test
  void aKeyFileUnderAnotherOptionIsNeitherSentNorQuoted() {
    String json = Run.of("decode", "../samples/announcement.xml").out();
    String keys = "../samples/keys.txt";
    for (Run run :
        List.of(
            Run.withInput(json, "encode", "--sip", "--mikey", keys, "-"),
            Run.withInput(json, "encode", "--sip", "--sdp", keys, "-"),
            Run.of("map", "--to", "mbs", "--table", keys, "../samples/announcement.xml"))) {
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.out() + run.err()).contains("is a key file").doesNotContain("1cb2");
    }
  }

  @Test
  void whatKeysAndSettingsDoNotVouchForIsSaid() {
    Run run =
        Run.of(
            "validate",
            "--keys",
            "../samples/keys.txt",
            "--plan",
            "bearer-life",
            "--set",
            "qci=66",
            "../samples/bearer-life.pcap");
    assertThat(run.out()).contains("neither signed nor encrypted");
    assertThat(run.err()).contains("not held to --set qci");
  }

  @Test
  void groupsThatStayEncryptedAreNotTakenForTheSame() throws IOException {
    String body =
        """
        <mcptt-mbms-usage-info xmlns="urn:3gpp:ns:mcpttMbmsUsage:1.0"><version>1</version>
        <anyExt><mbms-explicitMuSiK-download>
        <group>sip:AAAA;iv=abcd;key-id=KhHOBw;alg=128-aes-gcm@example.org</group>
        </mbms-explicitMuSiK-download></anyExt></mcptt-mbms-usage-info>
        """;
    Path first = Files.writeString(folder.resolve("a.xml"), body);
    Path second = Files.writeString(folder.resolve("b.xml"), body.replace("AAAA", "BBBB"));
    assertThat(Run.of("diff", first, first).status()).isZero();
    assertThat(Run.of("diff", first, second).status()).isOne();
  }

  private Path baselineOf(String input) {
    Path known = folder.resolve("known.txt");
    assertThat(Run.withInput(input, "validate", "--write-baseline", known, "-").err())
        .contains("saved");
    return known;
  }

  @Test
  void aBaselineWaivesTheKnownFaultAndNoOtherOfItsCode() throws IOException {
    Path known = baselineOf(without("P-Asserted-Service"));
    String again = without("P-Asserted-Service").replace("unit7", "unit8");

    assertThat(known).content().endsWith("baseline 1\nsip-header server P-Asserted-Service\n");
    assertThat(Run.withInput(again, "validate", "--strict", "--baseline", known, "-"))
        .returns(0, Run::status)
        .extracting(Run::out)
        .asString()
        .contains("1 waived: sip-header (1)");
    assertThat(Run.withInput(without("Accept-Contact"), "validate", "--baseline", known, "-"))
        .returns(1, Run::status)
        .extracting(Run::out)
        .asString()
        .contains(
            "Accept-Contact",
            "no longer occurs: the baseline's sip-header server P-Asserted-Service");
    assertThat(Run.withInput(again, "validate", "--write-baseline", known, "-").err())
        .contains("not overwritten");

    FindingPolicy policy = FindingPolicy.standard().withBaseline(Baseline.read(known));
    UsageAssertions.assertThatMessage(again.getBytes(UTF_8)).under(policy).isClean();
    assertThatThrownBy(
            () ->
                UsageAssertions.assertThatMessage(without("Accept-Contact").getBytes(UTF_8))
                    .under(policy)
                    .isValid())
        .hasMessageContaining("Accept-Contact");
  }

  @Test
  void everyVectorPassesUnderItsOwnBaselineUnlessSomethingWasNotRead() throws IOException {
    Set<Boolean> outcomes = new HashSet<>();
    for (TestVector vector : TestVector.all()) {
      if (vector.name().startsWith("rules/") && vector.name().contains(".fail.")) {
        Path known = folder.resolve(vector.name().replace('/', '-'));
        Run.withInput(vector.bytes(), "validate", "--write-baseline", known, "-");
        Baseline baseline = Files.exists(known) ? Baseline.read(known) : Baseline.empty();
        Files.writeString(known, baseline.text());
        Run gated = Run.withInput(vector.bytes(), "validate", "--strict", "--baseline", known, "-");
        Trace trace = TraceReader.standard().read(new ByteArrayInputStream(vector.bytes()));
        Throwable failure =
            catchThrowable(
                () ->
                    UsageAssertions.assertThat(trace)
                        .under(FindingPolicy.standard().withBaseline(baseline))
                        .isClean());

        assertThat(gated.status() == 0).as(vector.name() + gated.out()).isEqualTo(failure == null);
        assertThat(gated.out()).as(vector.name()).doesNotContain("no longer occurs");
        outcomes.add(failure == null);
      }
    }
    assertThat(outcomes).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({"text, out", "junit, out", "html, out", "short, err", "json, err"})
  void everyFormatCountsWhatWasWaived(String format, String stream) {
    Run run =
        Run.withInput(
            Fixtures.FAULTY, "validate", "--allow", "count-mismatch", "--format", format, "-");

    assertThat(stream.equals("out") ? run.out() : run.err())
        .contains("1 waived: count-mismatch (1)");
    assertThat(run.status()).isZero();
  }

  @Test
  void aWaiverDoesNotMakeAnUnreadBodyPass() throws IOException {
    Path clean = Files.write(folder.resolve("clean.xml"), Fixtures.CLEAN);
    Run junit =
        Run.withInput(
            UNREADABLE, "validate", "--allow", "invalid-value", "--format", "junit", clean, "-");
    Run json =
        Run.withInput(
            UNREADABLE,
            "validate",
            "--allow",
            "invalid-value",
            "--format",
            "json",
            "--summary",
            "-");

    assertThat(junit.status()).isZero();
    assertThat(junit.out())
        .contains("name=\"-\"><skipped/>")
        .containsPattern("<testsuites [^>]*errors=\"0\">");
    assertThat(json.status()).isEqualTo(2);
    assertThat(
            Run.withInput(
                    "40CC0002 00000001 4D434D43", "validate", "--allow", "packet-malformed", "-")
                .status())
        .isEqualTo(2);
    assertThat(json.out()).contains("\"verdict\":\"not-checked\",\"valid\":false", "\"waived\":1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"validate", "list", "decode", "map --to mbs", "export --out -"})
  void aRunThatReadsPacketsAndNoBodyIsNoPass(String command) throws IOException {
    Path inputs = Files.createDirectory(folder.resolve("in"));
    Files.write(inputs.resolve("map.hex"), Fixtures.bytes("packets/map.hex"));
    Files.write(inputs.resolve("cut.sip"), Fixtures.bytes("rules/incomplete-message.fail.sip"));
    Run run = Run.of(Stream.concat(Stream.of(command.split(" ")), Stream.of(inputs)).toArray());

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("no usage body in any input was read");
  }

  @Test
  void anEmptyInputIsNamedBesideAFailureWithALongerName() throws IOException {
    Path log =
        Files.writeString(
            folder.resolve("log"),
            "OPTIONS sip:a@example.org SIP/2.0\r\nCSeq: 1 OPTIONS\r\nContent-Length: 0\r\n\r\n");

    assertThat(Run.withInput(Fixtures.CLEAN, "validate", "-", log, folder.resolve("log.1")).out())
        .contains(log + ", which shows no usage body");
  }

  @Test
  void aCutOffCaptureIsNeitherTheSameNorMappedWhole() throws IOException {
    byte[] call = Fixtures.bytes("flows/a-whole-call.pcap");
    Path whole = Files.write(folder.resolve("whole.pcap"), call);
    byte[] cut = Arrays.copyOf(call, call.length - 20);
    Function<byte[], Run> map =
        input ->
            Run.withInput(
                input,
                "map",
                "--to",
                "mbs",
                "--sip",
                "--strict",
                "--coexistence",
                "--out",
                folder.resolve("5g"),
                "-");

    assertThat(Run.withInput(cut, "diff", whole, "-").status()).isEqualTo(1);
    assertThat(map.apply(call).status()).isZero();
    assertThat(folder.resolve("5g/stdin.hex")).content().hasLineCount(3);
    assertThat(map.apply(cut).status()).isEqualTo(1);
    assertThat(Run.of("map", "--to", "mbs", "--sip", "--strict", "--coexistence", whole).status())
        .isEqualTo(1);
  }

  @Test
  void encodeGoesWithoutIgnoredContentOnlyIfItIsAllowed() {
    String json =
        Run.withInput(
                new String(Fixtures.CLEAN, UTF_8).replace("<QCI>", "<vendor>1</vendor><QCI>"),
                "decode",
                "-")
            .out();
    Run allowed = Run.withInput(json, "encode", "--allow", "unknown-element", "-");

    assertThat(Run.withInput(json, "encode", "-")).returns(1, Run::status).returns("", Run::out);
    assertThat(allowed.out())
        .isEqualTo(Run.withInput(Fixtures.json("mbms-announce"), "encode", "-").out());
    assertThat(allowed.err()).contains("left out").doesNotContain("no effect");
  }

  @Test
  void aNegativeTestOfTheOrderHasItsFaultOrIsRefused() {
    String json =
        "{\"formatVersion\": 1, \"type\": \"mbms\", \"announcement\": [{\"QCI\": 65, \"TMGI\": \"000001\", \"cancel\": true}]}";
    Function<Run, List<String>> codes =
        run -> Run.withInput(run.bytes(), "validate", "--format", "json", "-").codes().get(0);

    assertThat(codes.apply(Run.withInput(json, "encode", "-"))).isEmpty();
    assertThat(codes.apply(Run.withInput(json, "encode", "--allow", "element-order", "-")))
        .containsExactly("element-order");
    for (String code : List.of("element-order", "namespace")) {
      assertThat(Run.withInput(Fixtures.json("mbms-announce"), "encode", "--allow", code, "-"))
          .returns(1, Run::status)
          .returns("", Run::out);
    }
  }

  @Test
  void extractNamesACharsetThatTheFileLacks() {
    String body =
        new String(Fixtures.CLEAN, UTF_8)
            .replaceFirst("<.xml.*>", "")
            .replace("</version>", "</version><anyExt><town>Köln</town></anyExt>");
    byte[] entity =
        ("Content-Type: " + BodyType.MBMS.mediaType() + ";charset=ISO-8859-1\r\n\r\n" + body)
            .getBytes(ISO_8859_1);

    assertThat(Run.withInput(entity, "extract", "--out", folder, "-").err())
        .contains("loss", "charset");
  }

  @Test
  void aWholeMessageIsNoVerbatimBody() {
    assertThat(Run.withInput(MESSAGE, "encode", "--sipp", "--verbatim", "-"))
        .returns(1, Run::status)
        .returns("", Run::out)
        .extracting(Run::err)
        .asString()
        .contains("extract the body first");
  }
}
