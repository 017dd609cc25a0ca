package org.mcpttusage.trace.internal.capture;

/** An IEEE 802.1Q tag. */
final class Vlan implements Dissector {
  @Override
  public void read(Packet tag, Layers layers) {
    if (layers.holds(tag, 4)) {
      layers.etherType(tag.u16(2), tag.after(4).by(tag.way().within(tag.u16(0) & 0xFFF)));
    }
  }
}
