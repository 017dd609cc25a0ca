package org.mcpttusage.trace.internal.capture.link;

import org.mcpttusage.trace.internal.capture.dissect.Dissector;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/** An IEEE 802.1Q tag. */
public final class Vlan implements Dissector {
  @Override
  public void read(Packet tag, Layers layers) {
    if (layers.holds(tag, 4)) {
      layers.etherType(tag.u16(2), tag.after(4).by(tag.context().within(tag.u16(0) & 0xFFF)));
    }
  }
}
