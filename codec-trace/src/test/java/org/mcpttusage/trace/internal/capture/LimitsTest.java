package org.mcpttusage.trace.internal.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.trace.internal.capture.Outcome.bytes;
import static org.mcpttusage.trace.internal.capture.Outcome.datagram;
import static org.mcpttusage.trace.internal.capture.Outcome.fragments;
import static org.mcpttusage.trace.internal.capture.Outcome.noise;
import static org.mcpttusage.trace.internal.capture.Outcome.segment;
import static org.mcpttusage.trace.internal.capture.Outcome.sip;
import static org.mcpttusage.trace.internal.capture.Outcome.syn;

import java.io.ByteArrayOutputStream;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mcpttusage.trace.internal.capture.packet.CaptureLimits;

class LimitsTest {
  private static final int AMPLE = 1 << 20;
  private static final String A = sip(1, 500);
  private static final String B = sip(2, 10);

  @Test
  void messageBytes() {
    CaptureLimits limits = new CaptureLimits(200, AMPLE, AMPLE, 99, 99, 9, 60, 9);
    String large = sip(1, 9000);
    List<byte[]> messages = List.of(bytes(large), bytes(B));
    for (byte[] file : List.of(Captures.udp(messages), Captures.tcp(messages))) {
      assertThat(Outcome.of(limits, file).texts())
          .containsExactly(
              "[it is longer than the limit of 200 bytes]" + large.substring(0, 200), B);
    }
  }

  @Test
  void packetBytes() {
    Outcome reading =
        Outcome.of(
            new CaptureLimits(AMPLE, 200, AMPLE, 99, 99, 9, 60, 9),
            Captures.udp(List.of(bytes(B), bytes(A))));
    assertThat(reading.texts()).containsExactly(B);
    assertThat(reading.report().endedEarly()).contains("over the limit of 200", "after frame 1");
  }

  @Test
  void reassemblyBytes() {
    byte[] file =
        Captures.of(
            w ->
                w.packet(fragments(1, A).get(0))
                    .packets(
                        IntStream.range(0, 20).mapToObj(id -> datagram(sip(id, 10))).toList()));
    assertThat(Outcome.of(new CaptureLimits(AMPLE, AMPLE, 4000, 99, 99, 9, 60, 9), file).texts())
        .hasSize(21)
        .startsWith("[dropped to keep reassembly under 4000 bytes]" + A.substring(0, 200));
  }

  @Test
  void otherTcpTrafficTakesNoRoom() {
    byte[] file =
        Captures.of(
            w -> {
              w.packet(fragments(1, A).get(0));
              for (int i = 0; i < 1000; i++) {
                w.packet(Wire.ipv4(6, Wire.tcp(1, 2, 2000 * i, Wire.ACK, noise(1400))));
              }
              w.packets(fragments(1, A));
            });
    assertThat(Outcome.of(new CaptureLimits(AMPLE, AMPLE, 100_000, 99, 99, 9, 60, 9), file).texts())
        .containsExactly(A);
  }

  @Test
  void pendingItems() {
    byte[] file =
        Captures.of(w -> IntStream.range(0, 3).forEach(id -> w.packet(fragments(id, A).get(1))));
    assertThat(Outcome.of(new CaptureLimits(AMPLE, AMPLE, AMPLE, 2, 99, 9, 60, 9), file).texts())
        .containsExactly(
            "[dropped to keep at most 2 items pending]",
            "[IP fragments are missing]",
            "[IP fragments are missing]");
  }

  @Test
  void tcpStreams() {
    byte[] file =
        Captures.of(
            w ->
                w.packet(segment(0, A.substring(0, 99)))
                    .packet(Wire.ipv4(6, Wire.tcp(1, 2, 0, Wire.ACK, bytes(B)))));
    Outcome reading = Outcome.of(new CaptureLimits(AMPLE, AMPLE, AMPLE, 99, 1, 9, 60, 9), file);
    assertThat(reading.texts())
        .containsExactly("[dropped to follow at most 1 TCP streams]" + A.substring(0, 99), B);
    assertThat(reading.report().unread()).isEqualTo(Map.of("idle TCP streams forgotten", 1L));
  }

  @Test
  void encapsulationDepth() {
    byte[] twice = Wire.ipv4(4, Wire.ipv4(4, datagram(B)));
    Outcome reading =
        Outcome.of(
            new CaptureLimits(AMPLE, AMPLE, AMPLE, 99, 99, 2, 60, 9),
            Captures.of(w -> w.packet(twice).packet(Wire.ipv4(4, twice))));
    assertThat(reading.texts()).containsExactly(B);
    assertThat(reading.report().unread())
        .isEqualTo(Map.of("packets encapsulated more than 2 deep", 1L));
  }

  @Test
  void waitSeconds() {
    IntFunction<Outcome> after =
        seconds ->
            Outcome.of(
                w ->
                    w.packet(syn())
                        .packet(segment(0, A.substring(0, 99)))
                        .pause(Duration.ofSeconds(seconds))
                        .packets(Samples.idle())
                        .pause(Duration.ofSeconds(3))
                        .packets(Samples.idle())
                        .packet(segment(99, A.substring(99) + B)));
    assertThat(after.apply(59).texts()).containsExactly(A, B);
    assertThat(after.apply(61).texts())
        .containsExactly(
            "[the rest of it did not arrive within 60 seconds]" + A.substring(0, 99), B);
  }

  @Test
  void interfaces() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new CaptureFiles(out, CaptureFiles.Format.PCAPNG, ByteOrder.BIG_ENDIAN, Link.RAW)
        .packet(datagram(B))
        .describeInterface(1, 6);
    Outcome reading =
        Outcome.of(new CaptureLimits(AMPLE, AMPLE, AMPLE, 99, 99, 9, 60, 2), out.toByteArray());
    assertThat(reading.texts()).containsExactly(B);
    assertThat(reading.report().endedEarly()).startsWith("a section has more than 2 interfaces");
  }

  @Test
  void theOldestWebSocketHistoryIsDroppedAndSaidToBe() {
    List<byte[]> once = Wrapper.WEB_SOCKET_COMPRESSED.packets(List.of(bytes(B)));
    List<byte[]> twice = Wrapper.WEB_SOCKET_COMPRESSED.packets(List.of(bytes(B), bytes(B)));
    byte[] file =
        Captures.of(
            w -> {
              IntStream.of(1, 2, 3)
                  .forEach(host -> once.forEach(packet -> w.packet(from(host, packet))));
              IntStream.of(3, 1).forEach(host -> w.packet(from(host, twice.get(twice.size() - 1))));
            });

    assertThat(Outcome.of(file).texts()).containsExactly(B, B, B, B, B);
    assertThat(Outcome.of(new CaptureLimits(AMPLE, AMPLE, 20_000, 99, 99, 9, 60, 9), file).texts())
        .hasSize(5)
        .startsWith(B, B, B, B)
        .last()
        .asString()
        .contains("limit reassembly-bytes");
  }

  private static byte[] from(int host, byte[] ipv4) {
    byte[] packet = ipv4.clone();
    packet[15] = (byte) host;
    return packet;
  }
}
