package org.mcpttusage.trace.internal.capture.ip;

import org.mcpttusage.trace.internal.capture.dissect.Dissector;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/** An IPv6 extension header or AH: the next protocol, then a length in units beyond 8 octets. */
public record IpExtension(int unit) implements Dissector {
  @Override
  public void read(Packet packet, Layers layers) {
    int length = 8 + unit * packet.u8(1);
    if (layers.holds(packet, length)) {
      layers.ipProtocol(packet.u8(0), packet.after(length));
    }
  }
}
