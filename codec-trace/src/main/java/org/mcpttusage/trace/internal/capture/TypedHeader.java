package org.mcpttusage.trace.internal.capture;

/** A header of fixed length with an EtherType in it, as that of Ethernet. */
record TypedHeader(int typeAt, int length) implements Dissector {
  @Override
  public void read(Packet packet, Layers layers) {
    if (layers.holds(packet, length)) {
      layers.etherType(packet.u16(typeAt), packet.after(length));
    }
  }
}
