package org.mcpttusage.trace.internal.sharing.export;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.mcpttusage.trace.internal.pipeline.LruMap;

/** Puts datagrams and messages into IP packets, and keeps the state of each TCP connection. */
public final class PacketFramer {
  /** What fits into an IPv4 packet. */
  static final int LONGEST_DATAGRAM = 65_507;

  private static final int TCP = 6;
  private static final int UDP = 17;
  private static final int SYN = 2;
  private static final int PUSH = 8;
  private static final int ACK = 16;
  private static final int WINDOW = 0xFFFF;
  private static final int LONGEST_SEGMENT = 60_000;
  private static final int MOST_CONNECTIONS = 65_536;
  private static final byte[] EMPTY = new byte[0];

  /** One direction of a connection. */
  private static final class Side {
    final Endpoint end;
    int next;
    int unacknowledged;

    Side(Endpoint end, int firstSequence) {
      this.end = end;
      this.next = firstSequence;
    }
  }

  private record Connection(Side opener, Side listener) {}

  private final Map<List<Endpoint>, Connection> connections = new LruMap<>(MOST_CONNECTIONS, true);
  private int packets;

  /** Throws IllegalArgumentException if no IP packet can hold the payload. */
  public byte[] udp(Endpoint from, Endpoint to, byte[] payload) {
    int most = LONGEST_DATAGRAM + (from.octetsBeside(to).length == 4 ? 0 : 20);
    if (payload.length > most) {
      throw new IllegalArgumentException(
          "expected at most " + most + " bytes in a UDP datagram, found " + payload.length);
    }
    ByteBuffer datagram = ByteBuffer.allocate(8 + payload.length).putInt(ports(from, to));
    datagram.putInt(datagram.capacity() << 16).put(payload);
    return ip(from, to, UDP, datagram.array(), 6);
  }

  /** The packets that carry a message, after a handshake if the connection is new. */
  public List<byte[]> tcp(Endpoint from, Endpoint to, byte[] message) {
    List<byte[]> frames = new ArrayList<>();
    Connection known = connections.get(List.of(to, from));
    Connection connection =
        known != null
            ? known
            : connections.computeIfAbsent(List.of(from, to), unused -> open(from, to, frames));
    boolean opener = connection.opener.end.equals(from);
    Side sender = opener ? connection.opener : connection.listener;
    Side receiver = opener ? connection.listener : connection.opener;
    int at = 0;
    do {
      int end = Math.min(message.length, at + LONGEST_SEGMENT);
      if (sender.unacknowledged + end - at >= WINDOW) {
        frames.add(segment(receiver, sender, ACK, EMPTY));
      }
      frames.add(segment(sender, receiver, PUSH | ACK, Arrays.copyOfRange(message, at, end)));
      at = end;
    } while (at < message.length);
    return frames;
  }

  /** A connection that is opened again must not repeat its first sequence numbers. */
  private Connection open(Endpoint from, Endpoint to, List<byte[]> frames) {
    Side opener = new Side(from, packets << 12);
    Side listener = new Side(to, ~packets << 12);
    frames.add(segment(opener, listener, SYN, EMPTY));
    frames.add(segment(listener, opener, SYN | ACK, EMPTY));
    frames.add(segment(opener, listener, ACK, EMPTY));
    return new Connection(opener, listener);
  }

  private byte[] segment(Side sender, Side receiver, int flags, byte[] data) {
    ByteBuffer segment =
        ByteBuffer.allocate(20 + data.length).putInt(ports(sender.end, receiver.end));
    segment.putInt(sender.next).putInt((flags & ACK) == 0 ? 0 : receiver.next);
    segment.putInt(5 << 28 | flags << 16 | WINDOW).putInt(0).put(data);
    sender.next += data.length + ((flags & SYN) == 0 ? 0 : 1);
    sender.unacknowledged += data.length;
    receiver.unacknowledged = 0;
    return ip(sender.end, receiver.end, TCP, segment.array(), 16);
  }

  private static int ports(Endpoint from, Endpoint to) {
    return from.port() << 16 | to.port();
  }

  private byte[] ip(Endpoint from, Endpoint to, int protocol, byte[] content, int checksumAt) {
    byte[] source = from.octetsBeside(to);
    byte[] destination = to.octetsBeside(from);
    int length = content.length;
    char checksum = checksum(sum(source) + sum(destination) + protocol + length + sum(content));
    ByteBuffer.wrap(content)
        .putChar(checksumAt, checksum == 0 && protocol == UDP ? 0xFFFF : checksum);
    packets++;
    ByteBuffer packet;
    if (source.length == 4) {
      packet = ByteBuffer.allocate(20 + length).putInt(0x45 << 24 | (20 + length));
      packet.putInt(packets << 16).putInt(64 << 24 | protocol << 16).put(source).put(destination);
      packet.putChar(10, checksum(sum(Arrays.copyOf(packet.array(), 20))));
    } else {
      packet = ByteBuffer.allocate(40 + length).putInt(6 << 28);
      packet.putInt(length << 16 | protocol << 8 | 64).put(source).put(destination);
    }
    return packet.put(content).array();
  }

  private static long sum(byte[] bytes) {
    long sum = 0;
    for (int i = 1; i < bytes.length; i += 2) {
      sum += (bytes[i - 1] & 0xFF) << 8 | (bytes[i] & 0xFF);
    }
    return bytes.length % 2 == 0 ? sum : sum + ((bytes[bytes.length - 1] & 0xFF) << 8);
  }

  /** The Internet checksum (RFC 1071) of words with this sum. */
  private static char checksum(long sum) {
    return sum > 0xFFFF ? checksum((sum & 0xFFFF) + (sum >>> 16)) : (char) ~sum;
  }
}
