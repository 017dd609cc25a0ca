package org.mcpttusage.trace.internal.capture.ip;

import org.mcpttusage.trace.internal.capture.dissect.Dissector;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.dissect.SkippedPackets;
import org.mcpttusage.trace.internal.capture.packet.Address;
import org.mcpttusage.trace.internal.capture.packet.Flow;
import org.mcpttusage.trace.internal.capture.packet.FlowKey;
import org.mcpttusage.trace.internal.capture.packet.Fragment;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/** IPv4 (RFC 791) and IPv6 (RFC 8200). */
public final class Ip implements Dissector {
  @Override
  public void read(Packet packet, Layers layers) {
    int version = packet.u8(0) >> 4;
    if (!layers.holds(packet, version == 6 ? 40 : 20)) {
      return;
    } else if (version != 4 && version != 6) {
      layers.skipped().count(SkippedPackets.MALFORMED, packet);
      return;
    }
    Flow hosts = hosts(packet);
    if (!packet.marks().isEmpty()) {
      layers.audit().carries(hosts);
    }
    if (version == 4) {
      readV4(packet.by(packet.context().between(hosts).numbered(packet.u16(4))), layers);
    } else {
      Packet payload = packet.after(40).by(packet.context().between(hosts).numbered(0));
      layers.ipProtocol(
          packet.u8(6), packet.u16(4) == 0 ? payload : payload.withLength(packet.u16(4)));
    }
  }

  public static Flow hosts(Packet packet) {
    return packet.u8(0) >> 4 == 6
        ? new Flow(Address.readV6(packet, 8), 0, Address.readV6(packet, 24), 0)
        : new Flow(Address.readV4(packet, 12), 0, Address.readV4(packet, 16), 0);
  }

  /** Whether an IP header is here whose length matches the packet's, apart from link padding. */
  public static boolean fills(Packet packet) {
    int version = packet.u8(0) >> 4;
    int length =
        version == 6
            ? packet.u16(4) + 40
            : version == 4 && packet.u8(0) >= 0x45 ? packet.u16(2) : 0;
    return length >= 20
        && (packet.length() == Packet.UNKNOWN
            || (length <= packet.length() && packet.length() - length < 64));
  }

  private static void readV4(Packet packet, Layers layers) {
    int header = (packet.u8(0) & 15) * 4;
    // Segmentation offload leaves the total length for the network card to fill in.
    int total = packet.u16(2) == 0 ? packet.length() : packet.u16(2);
    if (header < 20 || total < header) {
      layers.skipped().count(SkippedPackets.MALFORMED, packet);
      return;
    } else if (!layers.holds(packet, header)) {
      return;
    }
    Packet payload = packet.withLength(total).after(header);
    int protocol = packet.u8(9);
    int offset = (packet.u16(6) & 0x1FFF) * 8;
    boolean more = (packet.u16(6) & 0x2000) != 0;
    if (offset == 0 && !more) {
      layers.ipProtocol(protocol, payload);
    } else {
      layers.fragment(
          new Fragment(
              FlowKey.of(packet.context(), protocol << 16 | packet.u16(4)),
              protocol,
              offset,
              more,
              payload));
    }
  }

  /** RFC 8200 4.5. A fragment with offset 0 and no successor is a whole packet (RFC 6946). */
  public static void readV6Fragment(Packet header, Layers layers) {
    if (!layers.holds(header, 8)) {
      return;
    }
    Packet payload = header.after(8).by(header.context().numbered(header.u32(4)));
    if ((header.u16(2) & 0xFFF9) == 0) {
      layers.ipProtocol(header.u8(0), payload);
    } else {
      layers.fragment(
          new Fragment(
              FlowKey.of(header.context(), header.u32(4)),
              header.u8(0),
              header.u16(2) & 0xFFF8,
              (header.u16(2) & 1) != 0,
              payload));
    }
  }

  public static void readTunnelled(Packet packet, Layers layers) {
    layers.ip(packet.inTunnel(packet.flow().ends()));
  }
}
