package org.mcpttusage.trace.internal.capture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.trace.internal.capture.Outcome.LIMITS;
import static org.mcpttusage.trace.internal.capture.Outcome.bytes;
import static org.mcpttusage.trace.internal.capture.Outcome.datagram;
import static org.mcpttusage.trace.internal.capture.Outcome.sip;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcpttusage.sip.internal.text.FileFormat;
import org.mcpttusage.trace.internal.capture.dissect.CapturedMessage;
import org.mcpttusage.trace.internal.capture.file.PcapngInterface;
import org.mcpttusage.trace.internal.capture.packet.Address;

class CaptureFileTest {
  private static final String A = sip(1, 40);

  private static byte[] twoFrames(CaptureFiles.Format format) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new CaptureFiles(out, format, ByteOrder.BIG_ENDIAN, Link.ETHERNET)
        .packet(datagram(A))
        .packet(Wire.ipv4(17, 1, 0, 0, Wire.udp(5070, 5060, bytes(A))));
    return out.toByteArray();
  }

  @ParameterizedTest
  @EnumSource
  void givesFrameTimeAndEndpoints(CaptureFiles.Format format) {
    assertThat(FileFormat.of(twoFrames(format), 12)).isIn(FileFormat.PCAP, FileFormat.PCAPNG);
    CapturedMessage second = Outcome.of(twoFrames(format)).messages().get(1);
    assertThat(second.frame().number()).isEqualTo(2);
    assertThat(second.frame().time())
        .isEqualTo(
            format == CaptureFiles.Format.PCAPNG_SIMPLE ? null : CaptureFiles.START.plusMillis(1));
    assertThat(second.route()).hasToString("UDP 10.0.0.1 port 5070 > 10.0.0.2 port 5060");
  }

  @ParameterizedTest
  @EnumSource
  void truncationAtAnyByteKeepsTheResultsSoFar(CaptureFiles.Format format) {
    byte[] file = twoFrames(format);
    String text = new String(file, ISO_8859_1);
    int properEnds = 0;
    for (int length = 0; length < file.length; length++) {
      Outcome reading = Outcome.of(Arrays.copyOf(file, length));
      List<String> expected = new ArrayList<>();
      for (int at : new int[] {text.indexOf(A), text.lastIndexOf(A)}) {
        if (length >= at + A.length()) {
          expected.add(A);
        } else if (length >= at + "MESSAGE sip:".length()) {
          expected.add(
              "[the capture kept %d of %d bytes of the packet]"
                      .formatted(42 + length - at, 42 + A.length())
                  + text.substring(at, length));
        }
      }
      assertThat(reading.texts()).isEqualTo(expected);
      properEnds += reading.report().endedEarly() == null ? 1 : 0;
    }
    assertThat(properEnds).isEqualTo(format.name().startsWith("PCAPNG") ? 5 : 2);
  }

  @Test
  void aFailingStreamIsATruncationAndNothingIsReadAhead() {
    byte[] file = twoFrames(CaptureFiles.Format.PCAP);
    List<CapturedMessage> messages = new ArrayList<>();
    InputStream failing =
        new InputStream() {
          @Override
          public int read() throws IOException {
            throw new IOException("broke with " + messages.size() + " delivered");
          }
        };
    Outcome.Report report =
        Outcome.of(
                LIMITS, new SequenceInputStream(new ByteArrayInputStream(file), failing), messages)
            .report();
    assertThat(report.endedEarly())
        .isEqualTo(
            "reading failed: broke with 2 delivered (at byte " + file.length + ", after frame 2)");
  }

  @Test
  void corruptBlocksEndTheReading() {
    byte[] file = twoFrames(CaptureFiles.Format.PCAPNG);
    file[file.length - 1]++;
    assertThat(Outcome.of(file).report().endedEarly())
        .startsWith("the two lengths of a block differ");
  }

  @Test
  void otherFilesAreNotCaptures() {
    for (String head : List.of("", "\n\r", A, "\n\r\r\n" + A)) {
      assertThat(FileFormat.of(bytes(head), head.length())).isNull();
    }
  }

  @Test
  void timestampsMayHaveAnyResolution() {
    assertThat(new PcapngInterface(1, 0, 128 + 10, 5).time(1536))
        .isEqualTo(Instant.ofEpochMilli(6500));
    assertThat(new PcapngInterface(1, 0, 12, 0).time(1_500_000_000_000L))
        .isEqualTo(Instant.ofEpochMilli(1500));
    assertThat(new PcapngInterface(1, 0, 0, 0).time(-1)).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "0,0,::",
    "0,1,::1",
    "20010db800000000,0001000000000001,2001:db8::1:0:0:1",
    "20010db800000001,0001000100010001,2001:db8:0:1:1:1:1:1",
    "fe80000000000000,0,fe80::",
    "0,ffff0a000001,::ffff:10.0.0.1"
  })
  void ipv6AddressesFollowRfc5952(String high, String low, String text) {
    assertThat(
            new Address(true, Long.parseUnsignedLong(high, 16), Long.parseUnsignedLong(low, 16))
                .text())
        .isEqualTo(text);
  }
}
