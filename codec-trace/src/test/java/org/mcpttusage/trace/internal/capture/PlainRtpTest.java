package org.mcpttusage.trace.internal.capture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mcpttusage.core.Limits;
import org.mcpttusage.trace.internal.audit.EvidenceMarks;
import org.mcpttusage.trace.internal.audit.UnreadBodyAudit;
import org.mcpttusage.trace.internal.capture.dissect.CaptureAudit;
import org.mcpttusage.trace.internal.capture.dissect.FrameOrderQueue;
import org.mcpttusage.trace.internal.capture.dissect.SkippedPackets;
import org.mcpttusage.trace.internal.capture.packet.Frame;
import org.mcpttusage.trace.internal.capture.packet.Packet;
import org.mcpttusage.trace.internal.capture.packet.PacketContext;
import org.mcpttusage.trace.internal.pipeline.SummaryCollector;

class PlainRtpTest {
  private final FrameOrderQueue timeline = new FrameOrderQueue(Outcome.LIMITS, message -> {});
  private final SummaryCollector summary = new SummaryCollector();
  private final DissectorTable layers =
      new DissectorTable(
          Outcome.LIMITS,
          timeline,
          new SkippedPackets(summary),
          new CaptureAudit(
              new UnreadBodyAudit(Limits.standard(), summary), timeline, null, Outcome.LIMITS));

  /** Says whether the frame is passed over, and holds that nothing is lost by it. */
  private boolean isPassedOver(Link link, byte[] bytes, int kept) {
    Packet frame =
        new Packet(
            bytes, 0, kept, bytes.length, null, Frame.NONE, PacketContext.NONE, EvidenceMarks.NONE);
    if (!layers.isPlainRtp(link.type, frame)) {
      return false;
    }
    long before = layers.outcomes();
    layers.link(link.type, frame);
    assertThat(layers.outcomes())
        .as("%s %s", link, HexFormat.of().formatHex(bytes))
        .isEqualTo(before);
    return true;
  }

  @Test
  void noTunnelsPortIsPassedOver() {
    // Under VXLAN, ESP, GRE, MPLS or SCTP, this is too short or is counted as not checked.
    byte[] payload = Wire.hex("8861 0001 0000 0001 0000 0001 0800");
    int passedOver = 0;
    for (int port = 0; port <= 0xFFFF; port++) {
      byte[] frame = Wire.ipv4(17, Wire.udp(20000, port, payload));
      passedOver += isPassedOver(Link.RAW, frame, frame.length) ? 1 : 0;
    }
    assertThat(passedOver).isGreaterThan(65_500);
  }

  @Test
  void theDissectorsMakeNothingOfWhatIsPassedOver() {
    Random random = new Random(18);
    List<String> payloads =
        List.of(
            "8061 0001 00000001 00000001 0102",
            "80cc 0002 00000007 4d434d43",
            "80c0 0002 00000007 4d434d43");
    int passedOver = 0;
    for (int i = 0; i < 100_000; i++) {
      Link link = Link.values()[random.nextInt(Link.values().length)];
      byte[] udp = Wire.udp(20000, 20002, Wire.hex(payloads.get(random.nextInt(3))));
      byte[] frame = link.wrap(random.nextBoolean() ? Wire.ipv4(17, udp) : Wire.ipv6(17, udp));
      for (int changes = random.nextInt(3); changes > 0; changes--) {
        frame[random.nextInt(frame.length)] = (byte) random.nextInt(256);
      }
      passedOver +=
          isPassedOver(link, frame, frame.length - (i % 8 == 0 ? random.nextInt(frame.length) : 0))
              ? 1
              : 0;
    }
    assertThat(passedOver).isGreaterThan(10_000);
  }
}
