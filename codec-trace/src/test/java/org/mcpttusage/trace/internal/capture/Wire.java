package org.mcpttusage.trace.internal.capture;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;

/** Builds packets, from 10.0.0.1 to 10.0.0.2 or 2001:db8::1 to 2001:db8::2, without checksums. */
public final class Wire {
  public static final int SYN = 2;
  public static final int ACK = 16;
  public static final int FIN = 17;

  private Wire() {}

  public static byte[] join(byte[]... parts) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(out::writeBytes);
    return out.toByteArray();
  }

  static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  /** Big-endian 16-bit words. */
  static byte[] words(int... values) {
    ByteBuffer out = ByteBuffer.allocate(2 * values.length);
    Arrays.stream(values).forEach(value -> out.putShort((short) value));
    return out.array();
  }

  public static byte[] udp(int from, int to, byte[] payload) {
    return join(words(from, to, 8 + payload.length, 0), payload);
  }

  /** The UDP datagram or TCP segment with the checksum that it has over IPv4. */
  static byte[] withChecksum(int protocol, byte[] packet) {
    ByteBuffer summed =
        ByteBuffer.wrap(
            join(words(0x0A00, 1, 0x0A00, 2, protocol, packet.length), packet, new byte[1]));
    long sum = 0;
    while (summed.remaining() > 1) {
      sum += summed.getChar();
    }
    return ByteBuffer.wrap(packet.clone())
        .putChar(protocol == 6 ? 16 : 6, (char) (0xFFFF - sum % 0xFFFF))
        .array();
  }

  public static byte[] tcp(int from, int to, int sequence, int flags, byte[] payload) {
    return join(
        words(
            from, to, sequence >>> 16, sequence, 0, 0, 0x6000 | flags, 65535, 0, 0, 0x0101, 0x0101),
        payload);
  }

  /** A total length that does not fit is written as 0, as with segmentation offload. */
  public static byte[] ipv4(int protocol, byte[] payload) {
    return ipv4(protocol, 0, 0, 0, payload);
  }

  static byte[] ipv4(int protocol, int id, int fragmentField, int optionWords, byte[] payload) {
    int total = 20 + 4 * optionWords + payload.length;
    return join(
        words(
            0x4500 + (optionWords << 8),
            total > 65535 ? 0 : total,
            id,
            fragmentField,
            0x4000 | protocol,
            0,
            0x0A00,
            1,
            0x0A00,
            2),
        new byte[4 * optionWords],
        payload);
  }

  public static byte[] ipv6(int protocol, byte[] payload) {
    return join(
        words(0x6000, 0, payload.length, protocol << 8 | 64),
        words(0x2001, 0xDB8, 0, 0, 0, 0, 0, 1, 0x2001, 0xDB8, 0, 0, 0, 0, 0, 2),
        payload);
  }

  /** An IPv6 extension header of 8 bytes or, for AH, 24, before the payload. */
  static byte[] extension(int type, int next, byte[] payload) {
    return type == 51
        ? join(words(next << 8 | 4, 0, 0, 256, 0, 1), new byte[12], payload)
        : join(words(next << 8, 0, 0, 0), payload);
  }

  /** The IP packets for a payload, in fragments of the size, a multiple of 8, if it is longer. */
  public static List<byte[]> fragments(boolean v6, int protocol, int id, int size, byte[] payload) {
    if (payload.length <= size) {
      return List.of(v6 ? ipv6(protocol, payload) : ipv4(protocol, id, 0, 0, payload));
    }
    List<byte[]> packets = new ArrayList<>();
    for (int at = 0; at < payload.length; at += size) {
      byte[] part = Arrays.copyOfRange(payload, at, Math.min(payload.length, at + size));
      int more = at + size < payload.length ? 1 : 0;
      packets.add(
          v6
              ? ipv6(44, join(words(protocol << 8, at | more, id >>> 16, id), part))
              : ipv4(protocol, id, more << 13 | at / 8, 0, part));
    }
    return packets;
  }

  public static byte[] nullEsp(int protocol, int icvLength, byte[] payload) {
    int padding = -(payload.length + 2) & 3;
    byte[] icv = new byte[icvLength];
    new Random(Arrays.hashCode(payload)).nextBytes(icv);
    for (int i = 0; i < icv.length; i++) {
      icv[i] |= (byte) 0x80; // With no checksums, nothing else would tell it from a trailer.
    }
    return join(
        words(0, 4096, 0, 1),
        payload,
        Arrays.copyOf(hex("010203"), padding),
        words(padding << 8 | protocol),
        icv);
  }

  /** A UDP datagram of GTP-U; a negative number of extension headers omits the optional fields. */
  public static byte[] gtp(int extensions, byte[] packet) {
    byte[] optional = extensions < 0 ? new byte[0] : words(7, extensions > 0 ? 0x85 : 0);
    for (int i = 1; i <= extensions; i++) {
      optional = join(optional, words(0x0100, 0x0100 | (i < extensions ? 0x85 : 0)));
    }
    int flags = extensions < 0 ? 0x30 : extensions == 0 ? 0x32 : 0x34;
    return udp(
        2152,
        2152,
        join(words(flags << 8 | 255, optional.length + packet.length, 0, 1), optional, packet));
  }
}
