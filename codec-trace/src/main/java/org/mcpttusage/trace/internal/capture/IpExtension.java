package org.mcpttusage.trace.internal.capture;

/** An IPv6 extension header or AH: the next protocol, then a length in units beyond the least. */
record IpExtension(int least, int unit) implements Dissector {
  @Override
  public void read(Packet packet, Layers layers) {
    int length = least + unit * packet.u8(1);
    if (layers.holds(packet, length)) {
      layers.ipProtocol(packet.u8(0), packet.after(length));
    }
  }
}
