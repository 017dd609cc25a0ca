package org.mcpttusage.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.vectors.TestVector;

/** An export, redacted or not, is judged as its input is. */
class ExportTest {
  private static final String OPTIONS =
      "OPTIONS sip:x@example.org SIP/2.0\r\nVia: SIP/2.0/UDP a;branch=1\r\nFrom: <sip:a@b>\r\nTo: <sip:x@example.org>\r\nCall-ID: 1\r\nCSeq: 1 OPTIONS\r\nContent-Length: 0\r\n\r\n";

  static Stream<TestVector> vectors() {
    return TestVector.all().stream();
  }

  @ParameterizedTest
  @MethodSource("vectors")
  void eachVectorKeepsItsFindingsAndRedactionKeepsTheirLines(TestVector vector) throws IOException {
    Copies copies = Copies.of(vector.name(), vector.bytes()).assertJudgedAlike();

    assertThat(lines(copies.redacted())).isEqualTo(lines(copies.original()));
    assertThat(new String(copies.exported().capture(), UTF_8))
        .contains(
            Stream.concat(
                    Stream.of("mcptt-usage"),
                    vector.findings().stream().map(code -> "[" + code.split("@", 2)[0] + "]: "))
                .toList());
    copies.assertNoneOf("unit7", "example.org");
  }

  private static List<Integer> lines(Copies.Reading reading) {
    return reading.entries().stream()
        .flatMap(entry -> entry.findings().stream())
        .map(Finding::line)
        .sorted()
        .toList();
  }

  /** Holes, waits and steps of the clock are what a capture of the messages alone would lose. */
  @Property(seed = "29", tries = 5, shrinking = ShrinkingMode.OFF)
  void aDisturbedConversationKeepsItsFindingsAndItsRulesOff(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Simulation net = new Simulation(random, 1, Device.IDS);
    for (int step = 0; step < 20; step++) {
      net.step();
    }
    Script script = net.script;
    for (int step = 0; step < 12; step++) {
      String message =
          List.of(Script.ANNOUNCE, Script.LISTEN, Script.CANCEL, Script.NOTICE, Script.STOP)
              .get(random.nextInt(5));
      switch (random.nextInt(8)) {
        case 0 -> script.send(message).retransmit();
        case 1 -> script.send(OPTIONS).answer("200 OK");
        case 2 -> script.register("sip:unit7@ims.example.org");
        case 3 -> IntStream.range(0, random.nextInt(50)).forEach(i -> script.goOn(1));
        case 4 -> script.goOn(random.nextInt(400));
        default -> script.say(message);
      }
    }
    List<Script.Sent> sent =
        Disturbance.values()[random.nextInt(Disturbance.values().length)].apply(
            script.sent, random);

    Copies.of("capture", Script.capture(sent)).assertJudgedAlike();
    Copies.of(DisturbedRecordingTest.logcat(sent) + "\n").assertJudgedAlike();
  }

  @Test
  void otherTrafficIsLeftOutAndARegisterLosesItsCredentials() throws IOException {
    Script script = new Script().send(OPTIONS).answer("200 OK");
    script
        .send(OPTIONS.replace("OPTIONS", "MESSAGE").replace("Via:", "Subject: chat\r\nVia:"))
        .answer("200 OK");
    script.send(
        OPTIONS.replace("OPTIONS", "REGISTER").replace("Via:", "Authorization: secret\r\nVia:"));
    script.answer("200 OK").say(Script.ANNOUNCE);

    Copies.Reading export =
        Copies.of("capture", Script.capture(script.sent)).assertJudgedAlike().exported();

    assertThat(export.entries())
        .map(entry -> entry.message().orElseThrow().method().orElse("response"))
        .containsExactly("REGISTER", "MESSAGE", "response");
    assertThat(export.everything()).doesNotContain("secret", "chat", "OPTIONS");
  }

  @Test
  void aLoggedMessageGetsItsCrsBackAndNoAddressOrDateIsClaimed() throws IOException {
    Copies.Reading export = Copies.of(LogShape.LOGCAT.write(Stories.MESSAGES)).exported();

    assertThat(new String(export.capture(), ISO_8859_1))
        .contains(Stories.MESSAGES)
        .contains("are made up");
    assertThat(export.entries())
        .allMatch(
            entry ->
                entry.route().isEmpty() && entry.time().isEmpty() && entry.timeOfDay().isPresent());
  }

  @Test
  void aLateFindingIsOnItsRequestAndCitesTheExportsOwnFrames() throws IOException {
    Script script =
        new Script().send(OPTIONS).answer("200 OK").send(Script.ANNOUNCE).answer("403 Forbidden");

    String file =
        new String(Copies.of("capture", Script.capture(script.sent)).exported().capture(), UTF_8);

    assertThat(file.substring(0, file.indexOf("SIP/2.0 403")))
        .contains("warning[rejected]: expected a 2xx response, found 403 Forbidden in frame 2");
  }

  @Test
  void severalInputsStaySeveralTracesAndALargeMessageStaysWhole() throws IOException {
    String large =
        Stories.withBody(
            Stories.FAULTY, body -> body.replace("<version>", " ".repeat(300_000) + "<version>"));
    String body = large.substring(large.indexOf("<?xml"), large.indexOf("usage-info>") + 11);
    ByteArrayOutputStream file = new ByteArrayOutputStream();

    TraceSummary summary =
        TraceReader.standard()
            .export(
                Stream.of(large, large, body)
                    .map(text -> TraceInput.of("a", new ByteArrayInputStream(text.getBytes(UTF_8))))
                    .toList(),
                file,
                entry -> {});

    assertThat(summary.failures()).isEmpty();
    Trace trace = Stories.read(file.toByteArray());
    assertThat(Stories.results(trace))
        .containsExactly("count-mismatch", "count-mismatch", "count-mismatch");
    assertThat(trace.entries()).noneMatch(TraceEntry::isRetransmission);
  }

  @ParameterizedTest
  @CsvSource({"content 1 28, content 1 2x", "content 1 28, content 2 28", "WIRE, WIRX"})
  void aDamagedNoteEndsTheExportAndIsSaidTo(String word, String damaged) throws IOException {
    String file = new String(Copies.of(Stories.FAULTY).exported().capture(), ISO_8859_1);

    assertThat(Stories.read(file.replace(word, damaged)).summary().endedEarly())
        .singleElement()
        .asString()
        .contains("of an export");
  }

  @Test
  void anExportOfTheFirstReleaseStillOpens() throws IOException {
    Trace trace = TraceReader.standard().read(Path.of("src/test/resources/export-1.pcapng"));

    assertThat(Script.findings(trace))
        .containsExactly(
            "report-missing@3",
            "incomplete-message@4",
            "packet-malformed@5",
            "count-mismatch@6",
            "count-mismatch@20");
  }

  /** A limit that only the copy meets stands for any fault in the copying. */
  @Test
  void aCopyThatIsJudgedOtherwiseIsAFailure() throws IOException {
    String body =
        new String(TestVector.named("bodies/mbms-announce.xml").bytes(), UTF_8)
            .replace("<version>", "<!----><version>");
    TraceReader reader =
        TraceReader.standard()
            .withLimits(Limits.standard().with(Limit.BODY_BYTES, body.length()))
            .withRedaction(Redaction.create());

    assertThatThrownBy(() -> reader.read(new ByteArrayInputStream(body.getBytes(UTF_8))))
        .hasMessageContaining("the redacted trace is not judged as the original is");
  }

  @Test
  void oneUsersExportHasItsFindingsAndNothingOfAnother() throws IOException {
    Script script = new Script();
    for (String user : List.of("unit8", "unit7", "unit9")) {
      script.register("sip:" + user + "@ims.example.org");
      script.say(
          Script.ANNOUNCE.replace("unit7", user),
          Script.LISTEN_GENERALLY.replace("unit7", user),
          Script.CANCEL.replace("unit7", user));
    }
    IntStream.range(0, 70).forEach(second -> script.goOn(1));
    for (String uri : List.of("sip:unit7@ims.example.org", "sip:unit7@mcptt.example.org")) {
      ByteArrayOutputStream file = new ByteArrayOutputStream();
      TraceSummary summary =
          TraceReader.standard()
              .exportUser(
                  List.of(
                      TraceInput.of("a", new ByteArrayInputStream(Script.capture(script.sent)))),
                  uri,
                  file,
                  entry -> {});
      assertThat(summary.failures()).isEmpty();
      assertThat(file.toString(ISO_8859_1))
          .contains("REGISTER sip:")
          .doesNotContain("unit8", "unit9");
      assertThat(Script.findings(Stories.read(file.toByteArray())))
          .containsExactly("report-missing@6");
    }
  }

  /** Wireshark can save the displayed frames alone. */
  @Test
  void framesThatAreTakenOutOfAnExportAreAHole() throws IOException {
    Script script =
        new Script().say(Script.ANNOUNCE, Script.LISTEN_GENERALLY, Script.CANCEL, Script.STOP);
    script.say(Script.other(Script.ANNOUNCE));
    IntStream.range(0, 70).forEach(second -> script.goOn(1));
    ByteBuffer file =
        ByteBuffer.wrap(Copies.of("capture", Script.capture(script.sent)).exported().capture());
    ByteArrayOutputStream rest = new ByteArrayOutputStream();
    for (int at = 0, block = -1; at < file.limit(); at += file.getInt(at + 4), block++) {
      rest.write(file.array(), at, block == 7 || block == 8 ? 0 : file.getInt(at + 4));
    }
    Trace trace = Stories.read(rest.toByteArray());
    assertThat(Stories.results(trace)).hasSize(4);
    assertThat(trace.findings()).isEmpty();
  }

  @Test
  void anExportWithItsNotesInItsFramesStillOpens() throws IOException {
    assertThat(
            Script.findings(
                TraceReader.standard().read(Path.of("src/test/resources/export-2.pcapng"))))
        .containsExactly(
            "report-missing@3",
            "incomplete-message@4",
            "packet-malformed@5",
            "count-mismatch@6",
            "count-mismatch@20");
  }

  @Test
  void oneUsersExportKeepsTheWarningOnWhatNamesNobody() throws IOException {
    String log =
        LogShape.LOGCAT.write(
            List.of(Script.ANNOUNCE, Script.LISTEN.replace("unit7", "unit8").split("\r\n", 2)[1]));
    List<TraceEntry> entries = new ArrayList<>();
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    assertThat(
            TraceReader.standard()
                .exportUser(
                    List.of(TraceInput.of("a", new ByteArrayInputStream(log.getBytes(UTF_8)))),
                    "sip:unit7@ims.example.org",
                    file,
                    entries::add)
                .failures())
        .isEmpty();
    assertThat(entries.get(1).findings()).map(Finding::code).containsExactly(Code.NOT_CHECKED);
    assertThat(file.toString(ISO_8859_1)).doesNotContain("unit8");
  }
}
