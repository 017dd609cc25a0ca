package org.mcpttusage.trace;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalTime;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.vectors.TestVector;

class LogTest {
  private static final String ANNOUNCEMENT = Stories.MESSAGES.get(0);
  private static final String OK =
      "SIP/2.0 200 OK\r\nVia: SIP/2.0/UDP a\r\nCall-ID: x\r\nCSeq: 1 OPTIONS\r\nContent-Length: 0\r\n\r\n";

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void everyShapeIsReadAndTheFindingPointsIntoTheFile(LogShape shape) {
    String log =
        shape.write(Stories.MESSAGES.stream().flatMap(message -> Stream.of(message, OK)).toList());
    for (byte[] saved :
        List.of(log.getBytes(UTF_8), log.getBytes(UTF_16), ("\uFEFF" + log).getBytes(UTF_8))) {
      Trace trace = Stories.read(saved);
      Stories.assertWhole(trace);
      assertThat(trace.entries()).hasSize(8);
      Finding finding = trace.findings().get(0);
      assertThat(log.split("\n")[finding.line() - 1].substring(finding.column() - 1))
          .matches("(?s)(<|&lt;|\\\\+u003c)number-of-reported.*");
    }
  }

  @Test
  void twoThreadsMayLogMessagesAtOnce() {
    List<String> first = LogShape.LOGCAT.write(List.of(ANNOUNCEMENT)).lines().toList();
    List<String> second =
        LogShape.LOGCAT
            .write(List.of(Stories.MESSAGES.get(1)))
            .replace(" 2311 ", " 2312 ")
            .lines()
            .toList();
    String log =
        IntStream.range(0, first.size())
            .mapToObj(i -> first.get(i) + "\n" + (i < second.size() ? second.get(i) + "\n" : ""))
            .collect(Collectors.joining());
    assertThat(Stories.results(Stories.read(log))).containsExactly("ok", "ok");
  }

  @Test
  void aLineThatTheLoggerBrokeIsJoined() {
    String compact =
        Stories.withBody(
            ANNOUNCEMENT,
            body -> body.replace("<announcement>", "<!--" + "x".repeat(990) + "--><announcement>"));
    assertThat(
            Stories.results(
                Stories.read(
                    LogShape.LOGCAT.write(List.of(compact.replace("--><announ", "--><announ\n"))))))
        .containsExactly("ok");
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "LOGCAT", "SYSLOG", "JSON", "NGREP"})
  void aMessageThatTheLoggerCutIsNeverTheSendersFault(LogShape shape) {
    for (int length = 200; length < ANNOUNCEMENT.length() - 4; length += 7) {
      String log =
          "boot\n"
              + shape.write(List.of(ANNOUNCEMENT.substring(0, length) + "\r\n"))
              + "10:00:01 more\n".repeat(200)
              + shape.write(List.of(Stories.FAULTY));
      assertThat(Stories.results(Stories.read(log)))
          .as("cut at %d", length)
          .containsExactly("incomplete-message?", "count-mismatch");
    }
  }

  @Test
  void linesThatTheLoggerLostAreNotBlamedButTheSendersFramingIs() {
    assertThat(
            Stories.results(
                Stories.read(
                    LogShape.LOGCAT.write(
                        List.of(
                            ANNOUNCEMENT.replaceFirst(
                                "(?s) *<TMGI>.*</mbms-service-areas>\r\n", ""))))))
        .containsExactly("incomplete-message?");
    assertThat(
            Stories.results(
                Stories.read(
                    LogShape.PLAIN.write(
                        List.of(
                            Stories.withBody(
                                ANNOUNCEMENT, body -> body.replace("--part--\r\n", "")))))))
        .containsExactly("framing");
    assertThat(
            Stories.results(
                Stories.read(
                    LogShape.LOGCAT.write(
                        List.of(
                            Stories.withBody(
                                ANNOUNCEMENT,
                                body -> body.replace("</QCI>", "</QCI>\r\nstray")))))))
        .containsExactly("unexpected-content");
  }

  @Test
  void aBodyOfADamagedMessageIsNotCheckedAndTheMediaTypeIsNoEvidence() {
    String body = new String(TestVector.named("bodies/mbms-announce.xml").bytes(), UTF_8);
    String log =
        "Accept: application/vnd.3gpp.mcptt-mbms-usage-info+xml\n"
            + ANNOUNCEMENT
            + LogShape.LOGCAT.write(List.of("Content-Length: 700\n\n" + body));
    Trace trace = Stories.read(log);
    assertThat(Stories.results(trace)).containsExactly("ok", "not-checked?");
    assertThat(log.split("\n")[trace.findings().get(0).line() - 1])
        .contains("<mcptt-mbms-usage-info");
  }

  @Test
  void whatIsNotCheckedIsBounded() {
    Trace trace = Stories.read("log <mcptt-mbs-usage-info>\n".repeat(1500));
    assertThat(trace.entries()).hasSize(1000);
    assertThat(trace.summary().notChecked()).containsValue(500L);
  }

  @Test
  void aLogMayBeginWithNulsOrWithMuchElse() throws IOException {
    Files.writeString(
        folder.resolve("a"), "\0".repeat(3 << 20) + LogShape.LOGCAT.write(Stories.MESSAGES));
    Files.writeString(
        folder.resolve("b"),
        "nothing yet\n".repeat(300_000) + LogShape.JSON.write(Stories.MESSAGES));
    assertThat(TraceReader.standard().read(folder).findings())
        .extracting(Finding::code)
        .containsExactly(Code.COUNT_MISMATCH, Code.COUNT_MISMATCH);
  }

  @Test
  void rotatedLogsAreJoined() throws IOException {
    String log = LogShape.LOGCAT.write(Stories.MESSAGES);
    int cut = log.indexOf('\n', log.length() / 5) + 1;
    Files.writeString(folder.resolve("1.log"), log.substring(0, cut));
    Files.writeString(folder.resolve("2.log"), log.substring(cut));
    Stories.assertWhole(TraceReader.standard().withJoined(true).read(folder));
    assertThat(Stories.results(TraceReader.standard().read(folder)))
        .contains("incomplete-message?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      2026-01-05T10:00:00.25Z | 2026-01-05T10:00:00.250Z | 10:00:00.250
      2026-01-05 11:00:00,250+01:00 x | 2026-01-05T10:00:00.250Z | 10:00:00.250
      U 2026/01/05 10:00:00.250000 192.0.2.1:5060 | 2026-01-05T10:00:00.250Z | 10:00:00.250
      ts=1767607200.25 | |
      ts=1767607200.250 | 2026-01-05T10:00:00.250Z | 10:00:00.250
      01-05 10:00:00.250 | | 10:00:00.250
      Jan  5 10:00:01 host | | 10:00:01
      from 00:10:20:30:40:50 | |
      """)
  void timesAreTakenWhereTheyCanBeTold(String stamp, Instant time, LocalTime timeOfDay) {
    for (String separator : List.of(" ", "\n")) {
      TraceEntry entry = Stories.read(stamp + separator + ANNOUNCEMENT).entries().get(0);
      assertThat(entry.time().orElse(null)).isEqualTo(time);
      assertThat(entry.timeOfDay().orElse(null)).isEqualTo(timeOfDay);
    }
  }

  @Test
  void severalEntitiesAreEachRead() {
    List<String> bodies =
        Stories.MESSAGES.stream().map(message -> message.split("\r\n\r\n", 2)[1]).toList();
    Stories.assertWhole(Stories.read(String.join("\r\n", bodies)));
    Stories.assertWhole(
        Stories.read(
            bodies.stream()
                .map(body -> "Content-Type: multipart/mixed;boundary=part\r\n\r\n" + body)
                .collect(Collectors.joining())));
  }
}
