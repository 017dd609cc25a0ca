package org.mcpttusage.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Plmn;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsCodec;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.protection.Keys;
import org.mcpttusage.sip.Envelope;
import org.mcpttusage.sip.MediaPlan;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.subchannel.Subchannel;
import org.mcpttusage.subchannel.SubchannelCodec;
import org.mcpttusage.subchannel.SubchannelMessage;

/**
 * Writes the inputs for timing the command line: {@code KIND PATH COUNT}, where the kind is folder,
 * broadcast, distinct, disturbed, protected, log, rtp, maps or streams.
 *
 * <p>A broadcast announces ten bearers in turn to 5,000 users each. A disturbed capture is a
 * broadcast with one message in 5,000 lost and another changed. In a distinct capture, each
 * announcement has a user, a bearer and an SDP of its own. A protected capture is a broadcast with
 * a key for each user, and the keys go to {@code PATH.keys}.
 */
public final class Workloads {
  static final String SERVER = "sip:mbms@pf.example.org";
  static final MediaPlan MEDIA = MediaPlan.of("192.0.2.1", "232.1.1.1", 50010);

  private static final Envelope ENVELOPE = Envelope.of("UDP", "192.0.2.1:5060");
  private static final int USERS = 5000;
  private static final int MTU_PAYLOAD = 1256;

  /** With 2,000 messages, that makes 500 MB. */
  private static final int RTP_FOR_EACH_MESSAGE = 1150;

  private static final int LOST = 1000;
  private static final int CHANGED = 3000;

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
      if (args[0].equals("log")) {
        writeLog(out, count);
        return;
      }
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
      if (args[0].equals("maps")) {
        writeMaps(out, count);
        return;
      } else if (args[0].equals("streams")) {
        writeStreams(out, count);
        return;
      } else if (args[0].equals("protected")) {
        writeProtected(out, count, Path.of(args[1] + ".keys"));
        return;
      }
      Random random = new Random(1);
      byte[] rtp = new byte[172];
      for (int i = 0; i < count; i++) {
        int turn = args[0].equals("disturbed") ? i % 5000 : 0;
        if (turn == CHANGED) {
          writeDatagram(
              out, i, 5060, message(MbmsUsage.announcing(bearerOf(i).qci(66).build()), i));
        } else if (turn != LOST) {
          writeDatagram(out, i, 5060, args[0].equals("distinct") ? distinct(i) : announcement(i));
        }
        for (int packet = 0; args[0].equals("rtp") && packet < RTP_FOR_EACH_MESSAGE; packet++) {
          random.nextBytes(rtp);
          writeDatagram(out, i, 20000, ByteBuffer.wrap(rtp).putShort((short) 0x8061).array());
        }
      }
    }
  }

  static byte[] announcement(int number) {
    return message(MbmsUsage.announcing(bearerOf(number).build()), number);
  }

  private static Bearer.Builder bearerOf(int number) {
    return bearer(number / USERS % 10);
  }

  static byte[] distinct(int number) {
    return messageTo(
        MbmsUsage.announcing(bearer(number).build()), MEDIA.withVersion(number), number);
  }

  private static void writeProtected(OutputStream out, int count, Path keyFile) throws IOException {
    StringBuilder lines = new StringBuilder();
    for (int user = 0; user < USERS; user++) {
      lines.append("%08x %032x %s\n".formatted(0x2000_0000 + user, user, parties(user).mcpttId()));
    }
    Files.writeString(keyFile, lines);
    Keys keys = Keys.parse(lines.toString());
    for (int i = 0; i < count; i++) {
      UsageRequest clear = request(MbmsUsage.announcing(bearerOf(i).build()), MEDIA, i % USERS);
      writeDatagram(out, i, 5060, keys.protect(clear).toBytes(ENVELOPE));
    }
  }

  /** As logcat has it, with a prefix on every line. */
  private static void writeLog(OutputStream out, int count) throws IOException {
    for (int i = 0; i < count; i++) {
      String prefix =
          String.format(
              Locale.ROOT,
              "12-21 10:%02d:%02d.%03d  4711  4730 D SipStack: ",
              i / 60_000,
              i / 1000 % 60,
              i % 1000);
      out.write(
          new String(announcement(i), UTF_8)
              .lines()
              .map(line -> prefix + line + "\n")
              .collect(Collectors.joining())
              .getBytes(UTF_8));
    }
  }

  /**
   * Announces a bearer to half as many users and cancels it for every other one. Then come the
   * Maps, half with a wrong line.
   */
  private static void writeMaps(OutputStream out, int count) throws IOException {
    Bearer bearer = bearer(1).build();
    int number = 0;
    for (int user = 0; user < count / 2; user++) {
      writeDatagram(out, number++, 5060, messageTo(MbmsUsage.announcing(bearer), user));
    }
    for (int user = 0; user < count / 4; user++) {
      writeDatagram(
          out,
          number++,
          5060,
          messageTo(MbmsUsage.announcing(Bearer.builder(bearer.id()).buildCancellation()), user));
    }
    for (int i = 0; i < count; i++) {
      SubchannelMessage map =
          SubchannelMessage.builder(BodyType.MBMS, SubchannelMessage.Kind.MAP)
              .ssrc(i)
              .group("sip:group@example.org")
              .id(bearer.id())
              .subchannel(Subchannel.of(1 + i % 2, "232.1.1.9", 50020))
              .build();
      writeDatagram(out, number++, 50010, SubchannelCodec.standard().encode(map));
    }
  }

  /** Each announcement is the only segment of a TCP stream with no SYN, to a user of its own. */
  private static void writeStreams(OutputStream out, int count) throws IOException {
    for (int i = 0; i < count; i++) {
      byte[] message = messageTo(MbmsUsage.announcing(bearer(1).build()), i);
      byte[] segment =
          ByteBuffer.allocate(20 + message.length)
              .putShort((short) 5060)
              .putShort((short) 40000)
              .putInt(1)
              .putInt(0)
              .putInt(0x5018FFFF)
              .putInt(0)
              .put(message)
              .array();
      writePacket(out, i, 6, 0x0A000000 + i, segment);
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
    return messageTo(body, number % USERS);
  }

  private static byte[] messageTo(MbmsUsage body, int user) {
    return messageTo(body, MEDIA, user);
  }

  private static byte[] messageTo(MbmsUsage body, MediaPlan media, int user) {
    return request(body, media, user).toBytes(ENVELOPE);
  }

  static UsageRequest request(MbmsUsage body, MediaPlan media, int user) {
    return UsageRequest.builder(body, parties(user)).media(media).build();
  }

  static Parties parties(int user) {
    return Parties.of(
        SERVER, "sip:unit" + user + "@ims.example.org", "sip:unit" + user + "@mcptt.example.org");
  }

  /** UDP over IPv4 in fragments, a millisecond after the last. */
  private static void writeDatagram(OutputStream out, int number, int port, byte[] message)
      throws IOException {
    byte[] udp =
        ByteBuffer.allocate(8 + message.length)
            .putShort((short) port)
            .putShort((short) port)
            .putShort((short) (8 + message.length))
            .putShort((short) 0)
            .put(message)
            .array();
    writePacket(out, number, 17, port == 50010 ? 0xE8010101 : 0xC0000202, udp);
  }

  private static void writePacket(
      OutputStream out, int number, int protocol, int destination, byte[] payload)
      throws IOException {
    for (int at = 0; at < payload.length; at += MTU_PAYLOAD) {
      int length = Math.min(MTU_PAYLOAD, payload.length - at);
      int moreFragments = at + length < payload.length ? 0x2000 : 0;
      out.write(
          ByteBuffer.allocate(36 + length)
              .putInt(number / 1000)
              .putInt(number % 1000 * 1000)
              .putInt(20 + length)
              .putInt(20 + length)
              .putInt(0x45000000 | (20 + length))
              .putShort((short) number)
              .putShort((short) (moreFragments | at / 8))
              .putInt(0x40000000 | protocol << 16)
              .putInt(0xC0000201)
              .putInt(destination)
              .put(payload, at, length)
              .array());
    }
  }
}
