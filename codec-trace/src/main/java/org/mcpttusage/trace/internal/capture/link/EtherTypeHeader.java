package org.mcpttusage.trace.internal.capture.link;

import org.mcpttusage.trace.internal.capture.dissect.Dissector;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/** A header of fixed length with an EtherType in it, as that of Ethernet. */
public record EtherTypeHeader(int typeAt, int length) implements Dissector {
  @Override
  public void read(Packet packet, Layers layers) {
    if (layers.holds(packet, length)) {
      layers.etherType(packet.u16(typeAt), packet.after(length));
    }
  }
}
