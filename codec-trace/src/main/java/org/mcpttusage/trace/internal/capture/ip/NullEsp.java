package org.mcpttusage.trace.internal.capture.ip;

import org.jspecify.annotations.Nullable;
import org.mcpttusage.sip.internal.text.StartLine;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.dissect.SkippedPackets;
import org.mcpttusage.trace.internal.capture.packet.IpProtocol;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/**
 * The content of an ESP packet with null encryption (RFC 2410). No field says that the encryption
 * is null, or how long the integrity check value is, so both are inferred, much as in RFC 5879.
 */
public record NullEsp(int protocol, Packet payload) {
  private static final int HEADER = 8;
  private static final int[] ICV_LENGTHS = {12, 16, 24, 32, 0};

  public static void read(Packet packet, Layers layers) {
    NullEsp content = open(packet);
    if (content != null) {
      layers.ipProtocol(content.protocol, content.payload.by(packet.context().deeper()));
    } else {
      layers
          .skipped()
          .count(packet.isCut() ? SkippedPackets.CUT_SHORT : "encrypted ESP packets", packet);
    }
  }

  /** The content, or null if the packet seems to be encrypted. */
  private static @Nullable NullEsp open(Packet packet) {
    if (packet.kept() < HEADER) {
      return null;
    }
    Packet body = packet.after(HEADER);
    if (body.isCut()) {
      return withoutTrailer(body);
    }
    NullEsp likely = null;
    for (int icv : ICV_LENGTHS) {
      int trailer = body.kept() - icv - 2;
      int length = trailer < 0 ? -1 : trailer - body.u8(trailer);
      if (length >= 0 && isPadding(body, length, trailer)) {
        NullEsp content = new NullEsp(body.u8(trailer + 1), body.withLength(length));
        if (content.ownLength() == length) {
          return content;
        } else if (content.isPlausible()
            && (likely == null
                || packet.flow().hasValidChecksum(content.protocol, content.payload))) {
          // TCP has no length of its own, and bytes of the ICV may happen to look like a trailer.
          likely = content;
        }
      }
    }
    return likely;
  }

  /** RFC 4303 2.4: the padding counts up from 1. */
  private static boolean isPadding(Packet body, int from, int end) {
    for (int at = from; at < end; at++) {
      if (body.u8(at) != at - from + 1) {
        return false;
      }
    }
    return true;
  }

  /**
   * The length that the inner header gives, or -1. An exact match is the best evidence there is.
   */
  private int ownLength() {
    return switch (protocol) {
      case IpProtocol.UDP -> payload.u16(4) >= 8 ? payload.u16(4) : -1;
      case IpProtocol.IPV4 -> isV4(payload) ? payload.u16(2) : -1;
      case IpProtocol.IPV6 -> payload.u8(0) >> 4 == 6 ? payload.u16(4) + 40 : -1;
      default -> -1;
    };
  }

  private boolean isPlausible() {
    int length = payload.length();
    return switch (protocol) {
      // RFC 4303 2.7: a tunnel may pad a packet to hide its length.
      case IpProtocol.IPV4, IpProtocol.IPV6 -> ownLength() > 0 && ownLength() < length;
      case IpProtocol.TCP -> isTcp(payload);
      case IpProtocol.DESTINATION_OPTIONS ->
          (payload.u8(1) + 1) * 8 <= length
              && (payload.u8(0) == IpProtocol.UDP || payload.u8(0) == IpProtocol.TCP);
      case IpProtocol.ICMP, IpProtocol.ICMPV6 ->
          length >= 8 && (payload.u8(0) & 127) < 16 && payload.u8(1) < 16;
      default -> false;
    };
  }

  private static boolean isV4(Packet packet) {
    return packet.u8(0) >= 0x45 && packet.u8(0) <= 0x4F && packet.u16(2) >= 20;
  }

  /** Whether a TCP header fits here, with no reserved bits and no urgent pointer. */
  private static boolean isTcp(Packet packet) {
    int header = (packet.u8(12) >> 4) * 4;
    return header >= 20
        && header <= packet.kept()
        && (packet.u8(12) & 14) == 0
        && packet.u16(18) == 0;
  }

  /** With the trailer cut off, only readable SIP shows that the packet is not encrypted. */
  private static @Nullable NullEsp withoutTrailer(Packet body) {
    if (beginsSip(body, 8)) {
      return new NullEsp(IpProtocol.UDP, body);
    } else if (isTcp(body) && beginsSip(body, (body.u8(12) >> 4) * 4)) {
      return new NullEsp(IpProtocol.TCP, body.withLength(Packet.UNKNOWN));
    } else if (StartLine.find(body.bytes(), body.start(), body.end()) < 0) {
      return null;
    }
    return isV4(body) || body.u8(0) >> 4 == 6 ? new NullEsp(IpProtocol.IPV4, body) : null;
  }

  private static boolean beginsSip(Packet body, int at) {
    return at < body.kept() && StartLine.begins(body.bytes(), body.start() + at, body.end());
  }
}
