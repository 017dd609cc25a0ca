package org.mcpttusage.trace.internal.capture;

import java.util.BitSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.subchannel.internal.Rtcp;
import org.mcpttusage.trace.internal.audit.EvidenceMarks;
import org.mcpttusage.trace.internal.capture.dissect.Dissector;
import org.mcpttusage.trace.internal.capture.ip.Ip;
import org.mcpttusage.trace.internal.capture.link.EtherTypeHeader;
import org.mcpttusage.trace.internal.capture.packet.IpProtocol;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/**
 * Quickly recognises the frames that most captures consist of: RTP directly over UDP and IP. It may
 * miss some, but must never match a frame that a dissector would read.
 */
final class PlainRtp {
  private static final int UDP_HEADER = 8;
  private static final int RTP_HEADER = 12;

  private final BitSet tunnelPorts = new BitSet();

  PlainRtp(Dissector.OverUdp... tunnels) {
    Stream.of(tunnels).flatMap(tunnel -> tunnel.ports().stream()).forEach(tunnelPorts::set);
  }

  boolean fills(Packet frame, @Nullable Dissector link) {
    int ip =
        link instanceof EtherTypeHeader header
            ? afterLink(frame, header)
            : link instanceof Ip ? 0 : -1;
    if (ip < 0 || frame.marks() != EvidenceMarks.NONE) {
      return false;
    } else if (frame.u8(ip) == 0x45) {
      boolean fragment = (frame.u16(ip + 6) & 0x3FFF) != 0;
      return !fragment
          && frame.u8(ip + 9) == IpProtocol.UDP
          && isDatagram(frame, ip + 20, frame.u16(ip + 2) - 20);
    }
    return frame.u8(ip) >> 4 == 6
        && frame.u8(ip + 6) == IpProtocol.UDP
        && isDatagram(frame, ip + 40, frame.u16(ip + 4));
  }

  private static int afterLink(Packet frame, EtherTypeHeader header) {
    boolean tagged = frame.u16(header.typeAt()) == 0x8100;
    int type = frame.u16(tagged ? header.length() + 2 : header.typeAt());
    return type == 0x0800 || type == 0x86DD ? header.length() + (tagged ? 4 : 0) : -1;
  }

  private boolean isDatagram(Packet frame, int udp, int length) {
    int payload = frame.start() + udp + UDP_HEADER;
    int end = Math.min(frame.end(), frame.start() + udp + length);
    return end - payload >= RTP_HEADER
        && frame.u16(udp + 4) == length
        && frame.u8(udp + UDP_HEADER) >> 6 == 2
        && !Rtcp.begins(frame.bytes(), payload, end)
        && !Rtcp.isOnePacket(frame.bytes(), payload, end)
        && !tunnelPorts.get(frame.u16(udp))
        && !tunnelPorts.get(frame.u16(udp + 2));
  }
}
