package org.mcpttusage.trace.internal.capture;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcpttusage.trace.Stories;
import org.mcpttusage.trace.Trace;
import org.mcpttusage.trace.TraceReader;

class WrapperTest {
  private static final List<byte[]> STORY = Stories.MESSAGES.stream().map(Outcome::bytes).toList();
  private static final String ANNOUNCEMENT = Stories.MESSAGES.get(0);

  @TempDir Path folder;

  private static Trace read(List<byte[]> packets) {
    return Stories.read(Captures.of(writer -> writer.packets(packets)));
  }

  static byte[] file(int linkType, List<byte[]> frames) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new CaptureFiles(out, CaptureFiles.Format.PCAP, ByteOrder.BIG_ENDIAN, Link.RAW).packets(frames);
    return ByteBuffer.wrap(out.toByteArray()).putInt(20, linkType).array();
  }

  @ParameterizedTest
  @EnumSource
  void aWrapperIsReadOrEachOfItsMessagesIsNotChecked(Wrapper wrapper) {
    Trace trace = read(wrapper.packets(STORY));
    if (wrapper.name().startsWith("UNKNOWN")) {
      assertThat(Stories.results(trace)).containsOnly("not-checked?").hasSize(4);
    } else {
      Stories.assertWhole(trace);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "9, ff030021",
    "204, 0021",
    "239, 02000000 08000100 08000000 00000900",
    "239, 02000000 00080001 08000000 00000009",
    "252, 000c0004 69700000 00000000"
  })
  void otherLinkTypesAreRead(int linkType, String header) {
    Stories.assertWhole(
        Stories.read(
            file(
                linkType,
                Wrapper.UDP.packets(STORY).stream()
                    .map(ip -> Wire.join(Wire.hex(header), ip))
                    .toList())));
  }

  @Test
  void exportedTlsRecordsNeedNotBeWholeMessages() {
    byte[] tags =
        Wire.hex(
            "000c0008 7369702e 74637000 00140004 c0000201 00180004 00000002 00190004 000013c5 00000000");
    Trace trace =
        Stories.read(
            file(
                252,
                STORY.stream()
                    .flatMap(
                        message ->
                            Stream.of(
                                Arrays.copyOf(message, 99),
                                Arrays.copyOfRange(message, 99, message.length)))
                    .map(part -> Wire.join(tags, part))
                    .toList()));
    Stories.assertWhole(trace);
    assertThat(trace.entries().get(0).route().orElseThrow())
        .hasToString("TCP 192.0.2.1 port 5061 > 0.0.0.0 port 0");
  }

  @Test
  void theSameAddressesMayBeUsedInTwoNetworks() {
    List<byte[]> first = Wrapper.TCP.packets(STORY.subList(0, 1));
    List<byte[]> second = Wrapper.TCP.packets(STORY.subList(1, 3));
    List<byte[]> mixed = new ArrayList<>();
    for (int i = 0; i < second.size(); i++) {
      mixed.addAll(i < first.size() ? List.of(Wrapper.inVxlan(1, first.get(i))) : List.of());
      mixed.add(Wrapper.inVxlan(2, second.get(i)));
    }
    assertThat(Stories.results(read(mixed))).containsExactly("ok", "ok", "count-mismatch");
  }

  @Test
  void sequenceNumbersMayBeUsedAgain() {
    assertThat(
            Stories.results(
                read(
                    List.of(
                        Outcome.syn(),
                        Outcome.segment(0, Stories.MESSAGES.get(1)),
                        Outcome.syn(),
                        Outcome.segment(0, Stories.FAULTY)))))
        .containsExactly("ok", "count-mismatch");
  }

  @Test
  void aResetMayBeIgnored() {
    assertThat(
            Stories.results(
                read(
                    List.of(
                        Outcome.syn(),
                        Outcome.segment(0, ANNOUNCEMENT.substring(0, 500)),
                        Outcome.segment(500, 4, ""),
                        Outcome.segment(500, ANNOUNCEMENT.substring(500))))))
        .containsExactly("ok");
  }

  private static byte[] acknowledgement(int number) {
    ByteBuffer ip = ByteBuffer.wrap(Wire.ipv4(6, Wire.tcp(5060, 5070, 0, Wire.ACK, new byte[0])));
    return ip.put(15, (byte) 2).put(19, (byte) 1).putInt(28, number).array();
  }

  @Test
  void acknowledgedLossIsEvidenceButKeepAlivesAreNot() {
    int sent = ANNOUNCEMENT.length();
    List<byte[]> start = List.of(Outcome.syn(), Outcome.segment(0, ANNOUNCEMENT));
    assertThat(
            Stories.results(
                read(
                    Stream.concat(start.stream(), Stream.of(acknowledgement(sent + 900)))
                        .toList())))
        .containsExactly("ok", "incomplete-message?");
    Trace quiet =
        read(
            Stream.concat(
                    start.stream(),
                    IntStream.range(0, 100).mapToObj(i -> acknowledgement(sent + 4 * i)))
                .toList());
    assertThat(Stories.results(quiet)).containsExactly("ok");
    assertThat(quiet.summary().notChecked())
        .containsOnlyKeys("gaps in TCP streams that can hold only keep-alives");
  }

  @ParameterizedTest
  @EnumSource(names = {"WEB_SOCKET", "WEB_SOCKET_COMPRESSED", "HEP_ON_TCP", "SCTP", "TCP"})
  void noLostPacketLosesAMessageInSilence(Wrapper wrapper) {
    List<byte[]> all = wrapper.packets(STORY);
    for (int lost = 3; lost < all.size(); lost++) {
      List<byte[]> rest = new ArrayList<>(all);
      rest.remove(lost);
      List<String> results = Stories.results(read(rest));
      assertThat(results.size() == 4 || results.contains("incomplete-message?"))
          .as("without %d: %s", lost, results)
          .isTrue();
    }
  }

  @Test
  void aRingBufferIsJoinedAndCatIsNamed() throws IOException {
    List<byte[]> packets = Wrapper.TCP.packets(STORY);
    byte[] first = Captures.of(writer -> writer.packets(packets.subList(0, 3)));
    byte[] second = Captures.of(writer -> writer.packets(packets.subList(3, packets.size())));
    Files.write(folder.resolve("1"), first);
    Files.write(folder.resolve("2"), second);
    Trace joined = TraceReader.standard().withJoined(true).read(folder);
    Stories.assertWhole(joined);
    assertThat(joined.entries().get(0).source() + joined.entries().get(0).frame().getAsLong())
        .isEqualTo(folder + "/22");
    Trace concatenated = Stories.read(Wire.join(first, second));
    Stories.assertWhole(concatenated);
    assertThat(concatenated.summary().notes())
        .singleElement()
        .asString()
        .contains("byte " + first.length, "joined by cat");
  }

  @Test
  void dropCountersAreInTheSummaryAndTheRestOfACorruptFileIsAudited() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new CaptureFiles(out, CaptureFiles.Format.PCAPNG, ByteOrder.BIG_ENDIAN, Link.RAW)
        .packets(Wrapper.UDP.packets(STORY));
    byte[] statistics =
        Wire.hex("00000005 00000024 00000001 0000000000000000 00050008 0000000000000007 00000024");
    assertThat(Stories.read(Wire.join(out.toByteArray(), statistics, statistics)).summary().notes())
        .containsExactly("-: the capture says that it dropped 7 packets");
    assertThat(
            Stories.results(
                Stories.read(
                    Wire.join(out.toByteArray(), Wire.hex("00000006 00000001"), STORY.get(2)))))
        .endsWith("ok", "not-checked?");
  }
}
