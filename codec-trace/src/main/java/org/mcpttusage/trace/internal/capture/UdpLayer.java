package org.mcpttusage.trace.internal.capture;

/** Tells SIP datagrams from tunnels and from everything else. */
final class UdpLayer {
  private static final int GTP_U = 2152;
  private static final int IPSEC_NAT_TRAVERSAL = 4500;
  private static final int VXLAN = 4789;

  private final Timeline timeline;
  private final Unread unread;
  private final IpLayer ip;

  UdpLayer(Timeline timeline, Unread unread, IpLayer ip) {
    this.timeline = timeline;
    this.unread = unread;
    this.ip = ip;
  }

  void read(Flow hosts, Packet datagram) {
    int length = datagram.u16(4) == 0 ? datagram.length() : datagram.u16(4); // RFC 2675 4
    if (datagram.kept() < 8 || length < 8) {
      unread.countShort(datagram);
      return;
    }
    Flow flow = hosts.withPorts(datagram);
    Packet payload = datagram.withLength(length).after(8);
    byte[] bytes = payload.bytes();
    int start = SipText.skipLineEnds(bytes, payload.start(), payload.end());
    if (SipText.begins(bytes, start, payload.end())) {
      timeline.add(
          payload.frame(),
          flow,
          "UDP",
          bytes,
          start,
          payload.end(),
          payload.isCut() ? payload.whyCut() : null);
    } else if (payload.isCut() && SipText.mayBegin(bytes, start, payload.end())) {
      unread.count(Unread.CUT_SHORT);
    } else if (uses(flow, GTP_U) && payload.u8(0) >> 4 == 3 && payload.u8(1) == 255) {
      readGtpUserData(payload);
    } else if (uses(flow, IPSEC_NAT_TRAVERSAL) && payload.kept() >= 8 && payload.u32(0) != 0) {
      // RFC 3948 2: four zero bytes mark IKE, and a keep-alive is a single byte.
      ip.readPayload(hosts, Protocol.ESP, payload);
    } else if (flow.destinationPort() == VXLAN && payload.u8(0) == 8) {
      unread.count("VXLAN packets");
    }
  }

  private static boolean uses(Flow flow, int port) {
    return flow.sourcePort() == port || flow.destinationPort() == port;
  }

  /** 3GPP TS 29.281 5.1 and 5.2. */
  private void readGtpUserData(Packet packet) {
    int flags = packet.u8(0);
    int header = (flags & 7) == 0 ? 8 : 12;
    while ((flags & 4) != 0 && packet.u8(header - 1) != 0) {
      if (packet.u8(header) == 0) {
        unread.countShort(packet);
        return;
      }
      header += packet.u8(header) * 4;
    }
    int version = packet.u8(header) >> 4;
    if (packet.kept() <= header) {
      unread.countShort(packet);
    } else if (version == 4 || version == 6) {
      ip.read(packet.after(header).deeper());
    } else {
      unread.count("GTP-U packets that do not carry IP");
    }
  }
}
