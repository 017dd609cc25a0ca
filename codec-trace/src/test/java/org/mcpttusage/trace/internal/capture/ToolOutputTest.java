package org.mcpttusage.trace.internal.capture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcpttusage.core.Finding;
import org.mcpttusage.trace.Stories;
import org.mcpttusage.trace.Trace;
import org.mcpttusage.vectors.TestVector;

/**
 * What capture agents, Wireshark's export and the links below the BM-SC make of messages and
 * packets.
 */
public class ToolOutputTest {
  private static final List<byte[]> STORY = Stories.MESSAGES.stream().map(Outcome::bytes).toList();
  private static final byte[] MAP =
      HexFormat.of()
          .parseHex(new String(TestVector.named("packets/map.hex").bytes(), UTF_8).strip());
  private static final String SYNC = "10 0064 0000 00000000 0000";

  private static Trace read(List<byte[]> packets) {
    return Stories.read(Captures.of(writer -> writer.packets(packets)));
  }

  private static byte[] udp(byte[] payload) {
    return Wire.ipv4(17, Wire.udp(9060, 5000, payload));
  }

  private static byte[] hep(int protocol, int seconds, byte[] payload) {
    byte[] chunks =
        Wire.join(
            Wire.hex("0000 0002 0007"),
            new byte[] {(byte) protocol},
            Wire.hex("0000 0003 000a c0000201 0000 0009 000a"),
            Wire.words(seconds >> 16, seconds),
            Wire.hex("0000 000a 000a 000003e8"),
            Wire.words(0, 15, payload.length + 6),
            payload);
    return udp(Wire.join("HEP3".getBytes(UTF_8), Wire.words(chunks.length + 6), chunks));
  }

  private static List<byte[]> pieces(byte[] whole, int size) {
    return IntStream.range(0, (whole.length + size - 1) / size)
        .mapToObj(i -> Arrays.copyOfRange(whole, i * size, Math.min(whole.length, (i + 1) * size)))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 500, 1400, 9000})
  void hepMayCarryEachTcpSegment(int size) {
    Stories.assertWhole(
        read(
            pieces(Wire.join(STORY.toArray(byte[][]::new)), size).stream()
                .map(piece -> hep(6, 0, piece))
                .toList()));
  }

  @Test
  void aSegmentThatHepLostIsNotTheSendersFault() {
    List<byte[]> segments =
        new ArrayList<>(STORY.stream().flatMap(message -> pieces(message, 400).stream()).toList());
    segments.remove(2);
    assertThat(Stories.results(read(segments.stream().map(piece -> hep(6, 0, piece)).toList())))
        .containsExactly("incomplete-message?", "ok", "count-mismatch", "ok");
  }

  @Test
  void hepGivesItsOwnTime() {
    Trace trace =
        read(
            List.of(
                hep(17, 1_800_000_000, STORY.get(0)),
                hep(17, 1_800_000_001, STORY.get(3)),
                hep(17, 1_800_000_010, STORY.get(1))));
    assertThat(trace.entries().get(0).time())
        .contains(Instant.ofEpochSecond(1_800_000_000, 1_000_000));
    assertThat(Stories.results(trace)).containsExactly("ok", "ok", "report-after-cancel");
  }

  public static byte[] exported(String forms, List<byte[]> messages) {
    List<byte[]> pdus = new ArrayList<>();
    for (byte[] message : messages) {
      for (String form : forms.split(" ")) {
        String name = form.equals("whole") ? "0004 73697000" : "0008 7369702e 74637000";
        pdus.add(
            Wire.join(
                Wire.hex("000c" + name + "00180004 00000002 00000000"),
                form.equals("first") ? Arrays.copyOf(message, message.length / 2) : message));
      }
    }
    return WrapperTest.file(252, pdus);
  }

  /** Packets of these kinds, as seeds for fuzzing. */
  public static Stream<List<byte[]>> samples(byte[] message) {
    return Stream.concat(
        Stream.of(
            pieces(message, 200).stream().map(piece -> hep(6, 1_800_000_000, piece)).toList()),
        Stream.of(SYNC, "e3 fc00b7", "fd0200 4011")
            .map(header -> List.of(udp(Wire.join(Wire.hex(header), multicastMap())))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"first all whole", "first all", "first whole", "all whole", "whole all"})
  void anExportedMessageIsReadOnceHoweverOftenItIsWritten(String forms) {
    Stories.assertWhole(Stories.read(exported(forms, STORY)));
  }

  private static byte[] multicastMap() {
    return ByteBuffer.wrap(Wire.ipv4(17, Wire.udp(50000, 50010, MAP)))
        .putInt(16, 0xE8010101)
        .array();
  }

  @ParameterizedTest
  @ValueSource(strings = {SYNC, "fc00b7", "e3 fc00b7", "e0e0 e3", "fc 05 00b7", SYNC + "fc00b7"})
  void aMapIsReadUnderSyncAndUncompressedRohc(String header) {
    byte[] framed = Wire.join(Wire.hex(header), multicastMap());
    for (byte[] packet : List.of(udp(framed), Wire.ipv4(17, Wire.gtp(-1, framed)))) {
      Trace trace = read(List.of(packet));
      assertThat(trace.isClean()).isTrue();
      assertThat(trace.entries())
          .singleElement()
          .extracting(entry -> entry.route().orElseThrow().destinationAddress())
          .isEqualTo("232.1.1.1");
    }
  }

  @Test
  void compressedRohcIsCountedAndSyncsCountersAreNoTraffic() {
    Trace trace =
        read(
            List.of(
                udp(Wire.join(Wire.hex("fd0200 4011 c0000201 e8010101"), MAP)),
                udp(Wire.join(Wire.hex("08"), MAP)),
                Wire.ipv4(17, Wire.gtp(-1, new byte[18]))));
    assertThat(trace.entries()).isEmpty();
    assertThat(trace.summary().notChecked())
        .isEqualTo(Map.of("packets with headers compressed by ROHC", 2L));
  }

  @ParameterizedTest
  @ValueSource(strings = {"77", "7777", "777777", "77777777"})
  void aPacketInAnUnknownTunnelIsNotChecked(String header) {
    assertThat(read(List.of(udp(Wire.join(Wire.hex(header), multicastMap())))).findings())
        .singleElement()
        .extracting(Finding::message)
        .asString()
        .contains("a subchannel control packet that was not checked");
  }

  @Test
  void sigCompIsCounted() {
    byte[] compressed = Wire.hex("f801a100 9d535d6f");
    Trace trace =
        read(
            List.of(
                Wire.ipv4(17, Wire.udp(5070, 5060, compressed)),
                udp(compressed),
                Wire.ipv4(6, Wire.tcp(5070, 5060, 0, Wire.SYN, new byte[0])),
                Wire.ipv4(6, Wire.tcp(5070, 5060, 1, Wire.ACK, compressed))));
    assertThat(trace.summary().notChecked())
        .isEqualTo(Map.of("SigComp messages", 1L, "SigComp segments", 1L));
  }
}
