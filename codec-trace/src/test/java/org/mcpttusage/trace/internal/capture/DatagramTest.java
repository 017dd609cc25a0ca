package org.mcpttusage.trace.internal.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.trace.internal.capture.Outcome.bytes;
import static org.mcpttusage.trace.internal.capture.Outcome.datagram;
import static org.mcpttusage.trace.internal.capture.Outcome.fragments;
import static org.mcpttusage.trace.internal.capture.Outcome.noise;
import static org.mcpttusage.trace.internal.capture.Outcome.segment;
import static org.mcpttusage.trace.internal.capture.Outcome.sip;
import static org.mcpttusage.trace.internal.capture.Outcome.syn;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DatagramTest {
  private static final String A = sip(1, 500);
  private static final String B = sip(2, 500);
  private static final String MISSING = "[IP fragments are missing]";

  @Test
  void aDatagramIsOneMessageWhateverItsHeadersSay() {
    String faulty = "MESSAGE sip:b SIP/2.0\r\nno header\r\n\r\n";
    assertThat(Outcome.of(List.of(datagram("\r\n" + A + B), datagram(faulty))).texts())
        .containsExactly(A + B, faulty);
  }

  @Test
  void missingFragmentsAreReportedInFrameOrder() {
    Outcome reading =
        Outcome.of(
            List.of(
                fragments(1, A).get(0),
                datagram(B),
                fragments(1, A).get(2),
                fragments(2, A).get(1),
                Wire.ipv4(17, 9, 0, 0, Wire.udp(5070, 5060, bytes(B)))));
    assertThat(reading.texts()).containsExactly(B, MISSING + A.substring(0, 200), MISSING, B);
    assertThat(reading.frames()).containsExactly(2L, 3L, 4L, 5L);
    assertThat(reading.messages().get(2).route().sourcePort()).isZero();
  }

  @Test
  void anIdMayBeReused() {
    assertThat(
            Outcome.of(
                    w ->
                        w.packet(fragments(1, A).get(0))
                            .packets(fragments(1, B))
                            .packets(fragments(1, A)))
                .texts())
        .containsExactly(MISSING + A.substring(0, 200), B, A);
  }

  @Test
  void aReusedIdMayBeginWithAFragmentThatTheLastDatagramHadToo() {
    String twin = A.replace("Call-ID: 1", "Call-ID: 2");
    List<byte[]> reversed =
        new ArrayList<>(
            Wire.fragments(
                false, 17, 1, 208, Wire.withChecksum(17, Wire.udp(5070, 5060, bytes(twin)))));
    Collections.reverse(reversed);
    assertThat(Outcome.of(w -> w.packets(fragments(1, A)).packets(reversed)).texts())
        .containsExactly(A, twin);
  }

  @Test
  void aLeftoverDoesNotStandInForALostFragment() {
    List<byte[]> other = fragments(1, B);
    assertThat(
            Outcome.of(
                    w ->
                        w.packets(fragments(1, A))
                            .packet(fragments(1, A).get(2))
                            .packets(other.subList(0, 2)))
                .texts())
        .containsExactly(A, MISSING + B.substring(0, 408));
  }

  @Test
  void copiesAreDroppedButRetransmissionsAreNot() {
    List<byte[]> parts = fragments(1, A);
    Duration second = Duration.ofSeconds(1);
    Outcome reading =
        Outcome.of(
            w ->
                w.packets(parts)
                    .packets(parts)
                    .pause(second)
                    .packets(parts)
                    .pause(second)
                    .packet(parts.get(1)));
    assertThat(reading.texts()).containsExactly(A, A);
    assertThat(reading.report().unread()).isEmpty();
  }

  @Test
  void leftoversDoNotSpoilTheNextDatagramWithTheirId() {
    assertThat(
            Outcome.of(
                    w ->
                        w.packets(fragments(1, A))
                            .packet(fragments(1, A).get(2))
                            .packets(fragments(1, B)))
                .texts())
        .containsExactly(A, B);
  }

  @Test
  void aSnapLengthCutsFragmentsAndEspToo() {
    byte[] esp = Wire.ipv4(50, Wire.nullEsp(17, 12, Wire.udp(1, 2, bytes(A))));
    assertThat(Outcome.of(w -> fragments(1, A).forEach(part -> w.packet(part, 100))).texts())
        .containsExactly("[the capture kept 100 of 242 bytes of the packet]" + A.substring(0, 58));
    assertThat(Outcome.of(w -> w.packet(esp, 100)).texts())
        .singleElement()
        .asString()
        .endsWith("packet]" + A.substring(0, 50));
  }

  @Test
  void whatCannotBeReadIsCounted() {
    Outcome reading =
        Outcome.of(
            w ->
                w.packet(Wire.ipv4(50, noise(200)))
                    .packet(Wire.ipv4(47, Wire.hex("00001234 00")))
                    .packet(Wire.ipv4(17, noise(3)))
                    .packet(datagram(A), 30)
                    .packet(
                        Wire.ipv4(6, Wire.tcp(1, 5061, 0, Wire.ACK, Wire.hex("1703030002 abcd"))))
                    .packet(Wire.ipv4(17, Wire.gtp(-1, new byte[20])))
                    .packet(Wire.fragments(false, 17, 1, 80, noise(200)).get(1))
                    .packet(Wire.fragments(false, 17, 2, 80, Wire.udp(1, 53, noise(200))).get(0)));
    assertThat(reading.messages()).isEmpty();
    assertThat(reading.report().unread())
        .hasToString(
            "{GTP-U packets that do not carry IP=1, TLS segments=1, encrypted ESP packets=1, frames of EtherType 0x1234=1, "
                + "malformed packets=1, non-SIP fragments that were never completed=2, packets cut too short to identify=1}");
  }

  @Test
  void unknownLinksAreCounted() {
    byte[] file = Captures.udp(List.of(bytes(A)));
    file[52] = (byte) 0x88;
    file[53] = (byte) 0xE5;
    assertThat(Outcome.of(file).report().unread())
        .isEqualTo(Map.of("frames of EtherType 0x88e5", 1L));
    file[20] = (byte) 147;
    assertThat(Outcome.of(file).report().unread()).isEqualTo(Map.of("frames of link type 147", 1L));
  }

  @Test
  void ordinaryTrafficIsIgnored() {
    Outcome reading =
        Outcome.of(
            List.of(
                Wire.ipv4(1, Wire.join(Wire.words(0x0303, 0, 0, 0), datagram(A))),
                Wire.ipv4(17, Wire.udp(4000, 4002, noise(172))),
                Wire.ipv4(17, Wire.udp(4500, 4500, Wire.join(new byte[4], noise(80)))),
                datagram("\r\n\r\n"),
                syn(),
                segment(0, "HTTP/1.1 200 OK\r\nContent-Type: text/plain\r\n\r\n" + A)));
    assertThat(reading.messages()).isEmpty();
    assertThat(reading.report()).isEqualTo(new Outcome.Report(Map.of(), null, List.of()));
  }

  @Test
  void fragmentsMayTakeTwoWaysOrEachTakeBoth() {
    List<byte[]> parts = fragments(1, A);
    assertThat(
            Outcome.of(
                    IntStream.range(0, parts.size())
                        .mapToObj(i -> Wrapper.inVxlan(i, parts.get(i)))
                        .toList())
                .texts())
        .containsExactly(A);
    assertThat(
            Outcome.of(
                    parts.stream()
                        .flatMap(
                            part -> Stream.of(Wrapper.inVxlan(1, part), Wrapper.inVxlan(2, part)))
                        .toList())
                .texts())
        .containsExactly(A);
  }

  @Test
  void aFragmentOfOtherTextIsOnlyCounted() {
    Outcome reading =
        Outcome.of(List.of(fragments(1, "<13>host daemon: all is well ".repeat(20)).get(1)));
    assertThat(reading.messages()).isEmpty();
    assertThat(reading.report().unread())
        .containsOnlyKeys("non-SIP fragments that were never completed");
  }
}
