package org.mcpttusage.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcpttusage.trace.internal.capture.Captures;
import org.mcpttusage.trace.internal.capture.Wire;

/**
 * Where a logger has broken into a message, it is mended or set aside, and the sender is not
 * blamed.
 */
class LoggerDamageTest {
  private static final String FAULTY = Stories.FAULTY;

  private static List<String> results(String log) {
    return Stories.results(Stories.read(log));
  }

  @Test
  void aSummaryLineIsNoMessage() {
    assertThat(
            results(
                "10:00:01.1 IP a.5060 > b.5060: SIP: "
                    + FAULTY.lines().findFirst().orElseThrow()
                    + "\nE..x..@."
                    + FAULTY))
        .containsExactly("count-mismatch");
    assertThat(results("10:00:01 got\nMESSAGE sip:a@b SIP/2.0\n\n10:00:02 got\n" + FAULTY))
        .containsExactly("count-mismatch");
  }

  @Test
  void aCsvFieldIsUnquoted() {
    assertThat(results("10:00:01,pf,\"" + FAULTY.replace("\"", "\"\"") + "\",in\r\n"))
        .containsExactly("count-mismatch");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n\n", "\n\n[ 12-21 10:00:01.001  1234: 1240 D/Sip ]\n"})
  void whatFollowsEveryLineIsLeftOut(String spacer) {
    assertThat(results("10:00:01 got\n" + FAULTY.replace("\r\n", spacer)))
        .containsExactly("count-mismatch");
  }

  @Test
  void partialLinesOfAContainerAreJoined() {
    String log =
        FAULTY
            .lines()
            .map(line -> "2026-12-21T10:00:01.0Z stdout F " + line + "\n")
            .collect(Collectors.joining());
    assertThat(
            results(
                log.replaceFirst("F (\\s*<number-of)", "P $1\n2026-12-21T10:00:01.1Z stdout F ")))
        .containsExactly("count-mismatch");
  }

  @Test
  void chunksAreJoined() {
    assertThat(
            results(
                LogShape.LOGCAT.write(
                    List.of(FAULTY.substring(0, 1000) + "\n" + FAULTY.substring(1000)))))
        .containsExactly("count-mismatch");
  }

  @Test
  void aLostLineIsNotMadeUpOfTheLogsOwn() {
    String log =
        FAULTY
            .lines()
            .map(
                line ->
                    "12-21 10:00:01.000  12  14 "
                        + (line.contains("<suspended")
                            ? "I chatty  : uid=10123(com.example.ptt) expire 1 line"
                            : "D SipStack: " + line)
                        + "\n")
            .collect(Collectors.joining());
    assertThat(results(log)).containsExactly("incomplete-message?");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\n10:00:01.2 IP a.5060 > b.5060: Flags [P.], length 449\nE..x..@.",
        "\n#\nT 192.0.2.1:5060 -> 192.0.2.2:5060 [AP] #2\n"
      })
  void aPacketsHeadingInsideAMessageIsNotItsText(String heading) {
    assertThat(
            results("10:00:01 got\n" + FAULTY.replace(">suspending", ">suspen" + heading + "ding")))
        .containsExactly("not-checked?");
  }

  @Test
  void wrappedHeaderFieldsAndReplacedBytesAreNotChecked() {
    assertThat(results("10:00:01 got\n" + FAULTY.replace(";require", ";r\nequire")))
        .containsExactly("not-checked?");
    String packed =
        Stories.withBody(FAULTY, body -> "\u001f\u00ef\u00bf\u00bd\u0008\r\n")
            .replaceFirst(
                "Content-Type: .*",
                "Content-Encoding: gzip\r\nContent-Type: application/vnd.3gpp.mcptt-mbms-usage-info+xml");
    assertThat(results("10:00:01 got\n" + packed)).containsExactly("not-checked?");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Contact:\r\n> ",
        "Contact:\r\n",
        "Contact: *;\r\n",
        "Service:\r\n> ",
        "Service:\u00c2\u00a0"
      })
  void aHeaderFieldThatAMailHasChangedIsNotChecked(String changed) {
    String mail = "Hello,\n" + FAULTY.replaceAll("(?m)^", "> ");
    String field = changed.substring(0, changed.indexOf(':')) + ": ";
    assertThat(results(mail)).containsExactly("count-mismatch");
    assertThat(results(mail.replace(field, changed))).containsExactly("not-checked?");
  }

  @Test
  void aMaskedWebSocketFrameIsFoundInTheMiddleOfASegment() {
    byte[] frame =
        Wire.join(
            new byte[] {
              (byte) 0x81,
              (byte) 0xFE,
              (byte) (FAULTY.length() >> 8),
              (byte) FAULTY.length(),
              9,
              9,
              9,
              9
            },
            FAULTY.getBytes(ISO_8859_1));
    for (int i = 8; i < frame.length; i++) {
      frame[i] ^= 9;
    }
    byte[] stream = Wire.join(frame, frame);
    byte[] capture =
        Captures.of(
            writer -> {
              for (int at = 500; at < stream.length; at += 500) {
                writer.packet(
                    Wire.ipv4(
                        6,
                        Wire.tcp(
                            5070,
                            80,
                            at,
                            Wire.ACK,
                            Arrays.copyOfRange(stream, at, Math.min(stream.length, at + 500)))));
              }
            });
    assertThat(Stories.results(Stories.read(capture)))
        .containsExactly("incomplete-message?", "count-mismatch");
  }

  @ParameterizedTest
  @ValueSource(strings = {"</mcptt-mbms-usage-info>", "</mcpttinfo>"})
  void aLineCutForItsLengthIsNotTheSendersFault(String lost) {
    String compact =
        Stories.withBody(Stories.MESSAGES.get(1), body -> body.replaceAll(">\\s+<", "><"));

    assertThat(results(LogShape.LOGCAT.write(List.of(compact)))).containsExactly("ok");
    assertThat(results(LogShape.LOGCAT.write(List.of(compact.replace(lost, "...")))))
        .containsExactly("incomplete-message?");
  }

  private static String logcat(int thread, String text) {
    return text.lines()
        .map(line -> "12-21 10:00:01.000  12  " + thread + " D SipStack: " + line + "\n")
        .collect(Collectors.joining());
  }

  @Test
  void aValueOnOneLineIsJudgedEvenIfAnotherLineIsLost() {
    String damaged =
        FAULTY.replace("<version>1", "<version>x").replaceFirst(" *<suspended.*\r\n", "");
    assertThat(results(logcat(14, damaged))).containsExactly("incomplete-message invalid-value?");
  }

  @Test
  void twoThreadsAreToldApartAtEveryLine() {
    List<String> first = logcat(14, FAULTY).lines().toList();
    List<String> second = logcat(15, Stories.MESSAGES.get(1)).lines().toList();
    for (int at = 1; at < first.size(); at++) {
      String log =
          Stream.of(
                  first.subList(0, at),
                  second.subList(0, 3),
                  first.subList(at, first.size()),
                  second.subList(3, second.size()))
              .flatMap(List::stream)
              .collect(Collectors.joining("\n", "", "\n"));
      assertThat(results(log)).as("at line %d", at).containsExactly("count-mismatch", "ok");
    }
  }

  @Test
  void aDropNoticeIsAHoleOnlyForItsOwnProcess() {
    for (int process : List.of(12, 99)) {
      String notice =
          "12-21 10:00:01.000  "
              + process
              + "  14 I chatty  : uid=10123(com.example.ptt) expire 40 lines\n";
      assertThat(
              results(
                  logcat(14, Stories.MESSAGES.get(0))
                      + notice
                      + logcat(14, Script.other(Stories.MESSAGES.get(1)))))
          .containsExactly("ok", process == 12 ? "ok" : "unannounced-id");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "12 lines dropped",
        "Dropped 12 lines",
        "12 MESSAGES LOST",
        "SUPPRESSED 12 MESSAGES",
        "12 LINES SKIPPED"
      })
  void aDropNoticeIsKnownInAnyLetterCase(String words) {
    String notice = "12-21 10:00:01.000  12  14 W Logger  : " + words + "\n";
    assertThat(
            results(
                logcat(14, Stories.MESSAGES.get(0))
                    + notice
                    + logcat(14, Script.other(Stories.MESSAGES.get(1)))))
        .containsExactly("ok", "ok");
  }

  @Test
  void hexAndBase64AreCountedAndNotJudgedAsXml() {
    byte[] message = FAULTY.getBytes(UTF_8);
    for (String encoded :
        List.of(
            HexFormat.ofDelimiter(" ").formatHex(message).replaceAll(".{48}", "0010  $0\n"),
            HexFormat.of().withUpperCase().formatHex(message),
            Base64.getMimeEncoder().encodeToString(message))) {
      Trace trace = Stories.read(encoded);
      assertThat(trace.findings()).isEmpty();
      assertThat(trace.summary().notChecked())
          .containsEntry("files with a usage message in hex or base64", 1L);
    }
  }

  @Test
  void aMailProgramsOrFollowersAdditionsAreNotTheSenders() {
    assertThat(results("Subject: trace\n\n" + FAULTY.replace("=", "=3D")))
        .containsExactly("not-checked?");
    assertThat(
            results(
                "Follow: tcp,ascii\n\t900\n" + FAULTY.replace("</version>", "</ver\n\t650\nsion>")))
        .containsExactly("incomplete-message?");
  }

  @Test
  void theLogsOwnTextDoesNotMakeUpForALostLine() {
    String line = "  <version>1</version>\r\n";
    assertThat(
            results(
                "10:00:00 got\n"
                    + FAULTY.replace(line, "")
                    + "10:00:01 sent".concat(" ".repeat(line.length() - 15))
                    + "x\n"))
        .containsExactly("incomplete-message?");
  }

  @Test
  void aDropNoticeMayFollowAResponseUnderItsPrefix() {
    String response =
        "SIP/2.0 200 OK\nCall-ID: other\nCSeq: 1 OPTIONS\nContent-Length: 0\nDropped 40 log messages\n";
    assertThat(
            results(
                logcat(
                    14,
                    Stories.MESSAGES.get(0) + response + Script.other(Stories.MESSAGES.get(1)))))
        .containsExactly("ok", "ok");
  }

  @ParameterizedTest
  @ValueSource(strings = {"10:00:00 started\n", "  <version>1</version>\r\n--part--\r\n"})
  void aLogWithNoWholeMessageIsNoBody(String log) {
    Trace trace = Stories.read(log);
    assertThat(trace.findings()).isEmpty();
    assertThat(trace.summary().emptyInputs()).containsExactly("-");
  }
}
