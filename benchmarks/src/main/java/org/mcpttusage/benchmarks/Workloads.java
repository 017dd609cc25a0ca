package org.mcpttusage.benchmarks;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.mcpttusage.core.Plmn;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsCodec;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.sip.Envelope;
import org.mcpttusage.sip.MediaPlan;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.UsageRequest;

/**
 * Writes the inputs for timing the command line: {@code folder DIR COUNT} or {@code capture FILE
 * COUNT}.
 */
public final class Workloads {
  private static final int MTU_PAYLOAD = 1256;

  private Workloads() {}

  public static void main(String[] args) throws IOException {
    int count = Integer.parseInt(args[2]);
    if (args[0].equals("folder")) {
      Path folder = Files.createDirectories(Path.of(args[1]));
      for (int i = 0; i < count; i++) {
        Files.write(
            folder.resolve(i + ".xml"),
            MbmsCodec.standard().encode(MbmsUsage.announcing(bearer(i).build())));
      }
      return;
    }
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(Path.of(args[1])))) {
      int rawIp = 101;
      out.write(
          ByteBuffer.allocate(24)
              .putInt(0xA1B2C3D4)
              .putShort((short) 2)
              .putShort((short) 4)
              .putLong(0)
              .putInt(65535)
              .putInt(rawIp)
              .array());
      for (int i = 0; i < count; i++) {
        writeDatagram(out, i, message(MbmsUsage.announcing(bearer(i % 7).build()), i));
      }
    }
  }

  static Bearer.Builder bearer(int serviceId) {
    return Bearer.builder(Tmgi.of(serviceId, Plmn.of("001", "01")))
        .qci(65)
        .frequency(9310)
        .serviceAreas(1, 162)
        .gpms(2)
        .reportSuspension(true);
  }

  /** An announcement to one of 5,000 users. */
  static byte[] message(MbmsUsage body, int number) {
    String user = "sip:unit" + number % 5000;
    return UsageRequest.builder(
            body,
            Parties.of(
                "sip:mbms@pf.example.org", user + "@ims.example.org", user + "@mcptt.example.org"))
        .media(MediaPlan.of("192.0.2.1", "232.1.1.1", 50010))
        .build()
        .toBytes(Envelope.of("UDP", "192.0.2.1:5060"));
  }

  /** UDP over IPv4 in fragments, a millisecond after the last. */
  private static void writeDatagram(OutputStream out, int number, byte[] message)
      throws IOException {
    byte[] udp =
        ByteBuffer.allocate(8 + message.length)
            .putShort((short) 5060)
            .putShort((short) 5060)
            .putShort((short) (8 + message.length))
            .putShort((short) 0)
            .put(message)
            .array();
    for (int at = 0; at < udp.length; at += MTU_PAYLOAD) {
      int length = Math.min(MTU_PAYLOAD, udp.length - at);
      int moreFragments = at + length < udp.length ? 0x2000 : 0;
      out.write(
          ByteBuffer.allocate(36 + length)
              .putInt(number / 1000)
              .putInt(number % 1000 * 1000)
              .putInt(20 + length)
              .putInt(20 + length)
              .putInt(0x45000000 | (20 + length))
              .putShort((short) number)
              .putShort((short) (moreFragments | at / 8))
              .putInt(0x40110000)
              .putInt(0xC0000201)
              .putInt(0xC0000202)
              .put(udp, at, length)
              .array());
    }
  }
}
