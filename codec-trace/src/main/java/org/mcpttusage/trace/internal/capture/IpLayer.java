package org.mcpttusage.trace.internal.capture;

/** Opens IPv4, IPv6 and the tunnels in them, down to UDP and TCP. */
final class IpLayer {
  private final CaptureLimits limits;
  private final Timeline timeline;
  private final Unread unread;
  private final Fragments fragments;
  private final UdpLayer udp;
  private final TcpLayer tcp;

  IpLayer(CaptureLimits limits, Timeline timeline, Unread unread) {
    this.limits = limits;
    this.timeline = timeline;
    this.unread = unread;
    fragments = new Fragments(limits, timeline, unread, this);
    udp = new UdpLayer(timeline, unread, this);
    tcp = new TcpLayer(limits, timeline, unread);
  }

  void read(Packet packet) {
    int version = packet.u8(0) >> 4;
    if (packet.kept() < (version == 6 ? 40 : 20)) {
      unread.countShort(packet);
    } else if (version == 4) {
      readV4(packet);
    } else if (version == 6) {
      Flow hosts = new Flow(Address.readV6(packet, 8), 0, Address.readV6(packet, 24), 0);
      Packet payload = packet.after(40);
      readPayload(
          hosts, packet.u8(6), packet.u16(4) == 0 ? payload : payload.withLength(packet.u16(4)));
    } else {
      unread.count(Unread.MALFORMED);
    }
  }

  private void readV4(Packet packet) {
    int header = (packet.u8(0) & 15) * 4;
    // Segmentation offload leaves the total length for the network card to fill in.
    int total = packet.u16(2) == 0 ? packet.length() : packet.u16(2);
    if (header < 20 || total < header) {
      unread.count(Unread.MALFORMED);
      return;
    } else if (packet.kept() < header) {
      unread.countShort(packet);
      return;
    }
    Flow hosts = new Flow(Address.readV4(packet, 12), 0, Address.readV4(packet, 16), 0);
    Packet payload = packet.withLength(total).after(header);
    int protocol = packet.u8(9);
    int offset = (packet.u16(6) & 0x1FFF) * 8;
    boolean more = (packet.u16(6) & 0x2000) != 0;
    if (offset == 0 && !more) {
      readPayload(hosts, protocol, payload);
    } else {
      fragments.add(
          new Fragment(
              new Fragment.Key(hosts, protocol << 16 | packet.u16(4)),
              protocol,
              offset,
              more,
              payload));
    }
  }

  /** Reads what follows an IP header, a reassembly or an ESP header. */
  void readPayload(Flow hosts, int firstProtocol, Packet payload) {
    if (payload.depth() > limits.encapsulationDepth()) {
      unread.count("packets encapsulated more than " + limits.encapsulationDepth() + " deep");
      return;
    }
    int protocol = firstProtocol;
    Packet packet = payload;
    for (int header = extensionLength(protocol, packet);
        header > 0;
        header = extensionLength(protocol, packet)) {
      if (packet.kept() < header) {
        unread.countShort(packet);
        return;
      } else if (protocol == Protocol.FRAGMENT && (packet.u16(2) & 0xFFF9) != 0) {
        // RFC 8200 4.5; one with no offset and no successor is a whole packet (RFC 6946).
        fragments.add(
            new Fragment(
                new Fragment.Key(hosts, packet.u32(4)),
                packet.u8(0),
                packet.u16(2) & 0xFFF8,
                (packet.u16(2) & 1) != 0,
                packet.after(header)));
        return;
      }
      protocol = packet.u8(0);
      packet = packet.after(header);
    }
    switch (protocol) {
      case Protocol.UDP -> udp.read(hosts, packet);
      case Protocol.TCP -> tcp.read(hosts, packet);
      case Protocol.IPV4, Protocol.IPV6 -> read(packet.deeper());
      case Protocol.ESP -> readEsp(hosts, packet);
      case Protocol.GRE -> unread.count("GRE packets");
      case Protocol.SCTP -> unread.count("SCTP packets");
      default -> {}
    }
  }

  private static int extensionLength(int protocol, Packet packet) {
    return switch (protocol) {
      case Protocol.HOP_BY_HOP, Protocol.ROUTING, Protocol.DESTINATION_OPTIONS ->
          (packet.u8(1) + 1) * 8;
      case Protocol.AH -> (packet.u8(1) + 2) * 4;
      case Protocol.FRAGMENT -> 8;
      default -> 0;
    };
  }

  private void readEsp(Flow hosts, Packet packet) {
    NullEsp content = NullEsp.open(hosts, packet);
    if (content != null) {
      readPayload(hosts, content.protocol(), content.payload().deeper());
    } else {
      unread.count(packet.isCut() ? Unread.CUT_SHORT : "encrypted ESP packets");
    }
  }

  /** A number that grows whenever a packet leads to anything but being ignored. */
  long outcomes() {
    return timeline.messages() + unread.total() + fragments.added() + tcp.sipSegments();
  }
}
