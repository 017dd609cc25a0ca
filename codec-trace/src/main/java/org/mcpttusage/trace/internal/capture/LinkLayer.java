package org.mcpttusage.trace.internal.capture;

/** Finds the IP packet in a frame. Link types are tcpdump's LINKTYPE_ values. */
final class LinkLayer {
  private static final int BSD_NULL = 0;
  private static final int ETHERNET = 1;
  private static final int RAW_BSD = 12;
  private static final int RAW_OPENBSD = 14;
  private static final int PPP_ETHER = 51;
  private static final int RAW = 101;
  private static final int BSD_LOOP = 108;
  private static final int LINUX_SLL = 113;
  private static final int RAW_IPV4 = 228;
  private static final int RAW_IPV6 = 229;
  private static final int LINUX_SLL2 = 276;

  private final IpLayer ip;
  private final Unread unread;

  LinkLayer(IpLayer ip, Unread unread) {
    this.ip = ip;
    this.unread = unread;
  }

  void read(int linkType, Packet frame) {
    switch (linkType) {
      case ETHERNET -> readTyped(frame, 12, 14);
      case LINUX_SLL -> readTyped(frame, 14, 16);
      case LINUX_SLL2 -> readTyped(frame, 0, 20);
      case RAW, RAW_BSD, RAW_OPENBSD, RAW_IPV4, RAW_IPV6 -> ip.read(frame);
      case BSD_NULL, BSD_LOOP -> readLoopback(frame);
      case PPP_ETHER -> readPppoe(frame);
      default -> unread.count("frames of link type " + linkType);
    }
  }

  private void readTyped(Packet frame, int typeAt, int headerLength) {
    int type = frame.u16(typeAt);
    int header = headerLength;
    while (type == 0x8100 || type == 0x88A8 || type == 0x9100) { // VLAN tags
      type = frame.u16(header + 2);
      header += 4;
    }
    if (frame.kept() < header) {
      unread.countShort(frame);
      return;
    }
    switch (type) {
      case 0x0800, 0x86DD -> ip.read(frame.after(header));
      case 0x8864 -> readPppoe(frame.after(header));
      case 0x8847, 0x8848 -> unread.count("MPLS packets");
      default -> {}
    }
  }

  /** RFC 2516 6. The PPP protocol may be compressed to one odd byte (RFC 1661 6.5). */
  private void readPppoe(Packet packet) {
    int header = packet.u8(6) % 2 == 1 ? 7 : 8;
    int protocol = header == 7 ? packet.u8(6) : packet.u16(6);
    if (packet.kept() < header) {
      unread.countShort(packet);
    } else if (protocol == 0x21 || protocol == 0x57) {
      ip.read(packet.after(header));
    }
  }

  /** The address family is in either byte order, and its number for IPv6 varies by system. */
  private void readLoopback(Packet frame) {
    if (frame.kept() < 4) {
      unread.countShort(frame);
      return;
    }
    switch (frame.u8(0) | frame.u8(3)) {
      case 2, 10, 23, 24, 28, 30 -> ip.read(frame.after(4));
      default -> {}
    }
  }
}
