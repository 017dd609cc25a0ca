package org.mcpttusage.trace.internal.capture;

import java.io.ByteArrayOutputStream;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** A random choice of IP versions, extension headers, ESP, tunnels and fragment sizes. */
final class RandomStack {
  private final long shape;
  private final Random random;
  private int id;

  RandomStack(Random random) {
    this.random = random;
    shape = random.nextLong();
  }

  /** The outermost packets, in any order and with some fragments twice. */
  List<byte[]> wrap(int protocol, byte[] payload) {
    Random choices = new Random(shape);
    List<byte[]> packets = new ArrayList<>(inIp(choices.nextLong(), protocol, payload));
    for (int tunnels = choices.nextInt(3); tunnels > 0; tunnels--) {
      long layer = choices.nextLong();
      int gtpExtensions = choices.nextInt(7) - 4;
      List<byte[]> outer = new ArrayList<>();
      for (byte[] packet : packets) {
        outer.addAll(
            gtpExtensions < -1
                ? inIp(layer, packet[0] >> 4 == 6 ? 41 : 4, packet)
                : inIp(layer, 17, Wire.gtp(gtpExtensions, packet)));
      }
      packets = outer;
    }
    for (int i = packets.size() > 1 ? random.nextInt(3) : 0; i > 0; i--) {
      packets.add(packets.get(random.nextInt(packets.size())));
    }
    Collections.shuffle(packets, random);
    return packets;
  }

  private List<byte[]> inIp(long layer, int protocol, byte[] payload) {
    Random choices = new Random(layer);
    boolean v6 = choices.nextBoolean();
    if (choices.nextInt(3) == 0) {
      payload = Wire.nullEsp(protocol, List.of(12, 16, 24, 32, 0).get(choices.nextInt(5)), payload);
      protocol = choices.nextBoolean() ? 50 : 17;
      payload = protocol == 50 ? payload : Wire.udp(4500, 4500, payload);
    }
    for (int type : new int[] {60, 51, 43}) {
      if (v6 && choices.nextInt(3) == 0) {
        payload = Wire.extension(type, protocol, payload);
        protocol = type;
      }
    }
    if (choices.nextInt(4) == 0) {
      return List.of(
          v6
              ? Wire.ipv6(0, Wire.extension(0, protocol, payload))
              : Wire.ipv4(protocol, 0, 0, 2, payload));
    }
    return Wire.fragments(v6, protocol, id++, 8 * (8 + choices.nextInt(180)), payload);
  }

  static byte[] file(Random random, List<byte[]> packets) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    CaptureFiles.Format format = CaptureFiles.Format.values()[random.nextInt(5)];
    CaptureFiles writer = null;
    // A VLAN is a network of its own, so all frames are in it or none is.
    List<Link> links =
        random.nextInt(9) == 0
            ? List.of(Link.VLANS)
            : Stream.of(Link.values()).filter(link -> link != Link.VLANS).toList();
    for (byte[] packet : packets) {
      if (writer == null || (format.name().startsWith("PCAPNG") && random.nextInt(10) == 0)) {
        writer =
            new CaptureFiles(
                out,
                format,
                random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                links.get(random.nextInt(links.size())));
      }
      writer.packet(packet);
    }
    return out.toByteArray();
  }
}
