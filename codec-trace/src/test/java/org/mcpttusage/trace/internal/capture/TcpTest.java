package org.mcpttusage.trace.internal.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.trace.internal.capture.Outcome.bytes;
import static org.mcpttusage.trace.internal.capture.Outcome.datagram;
import static org.mcpttusage.trace.internal.capture.Outcome.segment;
import static org.mcpttusage.trace.internal.capture.Outcome.sip;
import static org.mcpttusage.trace.internal.capture.Outcome.syn;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TcpTest {
  private static final String A = sip(1, 100);
  private static final String B = sip(2, 100);
  private static final String C = sip(3, 100);
  private static final int N = A.length();

  @Test
  void aMessageBelongsToTheFrameThatCompletesIt() {
    Outcome reading =
        Outcome.of(List.of(syn(), segment(N, B), datagram(C), segment(0, A), segment(2 * N, C)));
    assertThat(reading.texts()).containsExactly(C, A, B, C);
    assertThat(reading.frames()).containsExactly(3L, 4L, 4L, 5L);
  }

  @Test
  void aMessageMayBeSplitAnywhere() {
    String stream = A + B.replace("MESSAGE", "Custom") + C;
    for (int at = 1; at < stream.length(); at++) {
      assertThat(
              Outcome.of(
                      List.of(
                          syn(),
                          segment(0, stream.substring(0, at)),
                          segment(at, stream.substring(at))))
                  .texts())
          .containsExactly(A, B.replace("MESSAGE", "Custom"), C);
    }
  }

  @Test
  void synAndFinMayCarryDataAndPortsMayBeReused() {
    assertThat(
            Outcome.of(
                    List.of(
                        segment(-1, Wire.SYN, A),
                        segment(N, B.substring(0, 90)),
                        segment(4999, Wire.SYN, ""),
                        segment(5000, Wire.FIN, C)))
                .texts())
        .containsExactly(A, "[the TCP stream ends in the middle of it]" + B.substring(0, 90), C);
  }

  @Test
  void aCaptureMayBeginAndEndInMidStream() {
    Outcome reading =
        Outcome.of(
            List.of(segment(50, A.substring(50)), datagram(C), segment(N, B + C.substring(0, 5))));
    assertThat(reading.texts())
        .containsExactly(
            "[the capture begins in the middle of it]",
            C,
            B,
            "[the capture ends in the middle of it]MESSA");
    assertThat(reading.frames()).containsExactly(1L, 2L, 3L, 3L);
    assertThat(Outcome.of(List.of(segment(50, A.substring(50)))).messages()).isEmpty();
  }

  @Test
  void theAnswerShowsThatAStreamWhoseStartIsLostIsSip() {
    byte[] answer = Wire.ipv4(6, Wire.tcp(5060, 5070, 0, Wire.ACK, bytes(B)));
    answer[15] = 2;
    answer[19] = 1;
    assertThat(Outcome.of(List.of(syn(), segment(50, A.substring(50)), answer)).texts())
        .containsExactly("[50 bytes of the TCP stream are missing]", B);
  }

  @Test
  void eachGapIsOneIncompleteMessage() {
    assertThat(
            Outcome.of(
                    List.of(
                        syn(),
                        segment(0, A.substring(0, 90)),
                        segment(100, A.substring(100) + B),
                        segment(3 * N, C),
                        segment(5 * N, Wire.FIN, "")))
                .texts())
        .containsExactly(
            "[10 bytes of the TCP stream are missing]" + A.substring(0, 90),
            B,
            "[" + N + " bytes of the TCP stream are missing]",
            C,
            "[" + N + " bytes of the TCP stream are missing]");
  }

  @Test
  void aSegmentThatIsCutShortIsAGap() {
    assertThat(
            Outcome.of(w -> w.packet(syn()).packet(segment(0, A), 100).packet(segment(N, B)))
                .texts())
        .containsExactly(
            "[the capture kept 100 of " + (58 + N) + " bytes of the packet]" + A.substring(0, 42),
            B);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "l: 0",
        "l: 95",
        "l: 101",
        "l: 104",
        "l: 130",
        "l: 300",
        "l: 99999999999999",
        "l: x",
        "X: 1"
      })
  void aWrongContentLengthEndsAtTheNextStartLine(String header) {
    String wrong = sip(1, header, "<x/>".repeat(25));
    int n = wrong.length();
    Outcome reading =
        Outcome.of(List.of(syn(), segment(0, wrong), segment(n, B), segment(n + N, C)));
    assertThat(reading.texts()).containsExactly(wrong, B, C);
    assertThat(reading.frames()).containsExactly(2L, 3L, 4L);
  }

  @Test
  void theLastMessageMayBeLongerThanItSays() {
    String wrong = sip(1, "l: 3", "<x/><x/>");
    assertThat(Outcome.of(Captures.tcp(List.of(bytes(wrong)))).texts()).containsExactly(wrong);
  }

  @ParameterizedTest
  @ValueSource(strings = {"message/sip", "text/plain"})
  void aBodyMayQuoteAMessage(String type) {
    String quoting = sip(1, "Content-Type: " + type + "\r\nl: " + N, B);
    assertThat(Outcome.of(Captures.tcp(List.of(bytes(quoting), bytes(C), bytes(quoting)))).texts())
        .containsExactly(quoting, C, quoting);
  }

  @Test
  void theChecksumTellsAnEspTrailerFromItsLookalike() {
    byte[] esp = Wire.nullEsp(6, 16, Wire.withChecksum(6, Wire.tcp(1, 2, 0, Wire.ACK, bytes(A))));
    esp[esp.length - 14] = 0;
    esp[esp.length - 13] = 6;
    assertThat(Outcome.of(List.of(Wire.ipv4(50, esp))).texts()).containsExactly(A);
  }

  @Test
  void strayBytesAreReported() {
    assertThat(Outcome.of(Captures.tcp(List.of(bytes(A), bytes("stray\r\n"), bytes(B)))).texts())
        .containsExactly(A, "[it does not begin with a SIP start line]", B);
  }

  @Test
  void segmentationOffloadMakesLongSegments() {
    String large = sip(1, 200_000);
    assertThat(Outcome.of(List.of(segment(0, large + B))).texts()).containsExactly(large, B);
  }

  @Test
  void lateSegmentsAreCounted() {
    assertThat(
            Outcome.of(
                    w ->
                        w.packet(segment(N, B))
                            .pause(Duration.ofMinutes(2))
                            .packets(Samples.idle())
                            .pause(Duration.ofSeconds(3))
                            .packets(Samples.idle())
                            .packet(segment(0, A)))
                .report()
                .unread())
        .isEqualTo(Map.of("TCP segments that arrived too late", 1L));
  }
}
