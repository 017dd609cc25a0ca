package org.mcpttusage.trace.internal.capture.link;

import org.mcpttusage.trace.internal.capture.dissect.Dissector;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/** Geneve (RFC 8926 3.1). */
public final class Geneve implements Dissector.OverUdp {
  @Override
  public boolean recognises(Packet payload) {
    return payload.u8(0) >> 6 == 0
        && (payload.flow().destinationPort() == 6081
            || (payload.u16(2) == Layers.ETHERNET_TYPE
                && Mpls.carriesIp(payload.after(header(payload)))));
  }

  @Override
  public void read(Packet packet, Layers layers) {
    if (layers.holds(packet, header(packet))) {
      layers.etherType(packet.u16(2), packet.after(header(packet)).inTunnel(packet.u32(4) >> 8));
    }
  }

  private static int header(Packet packet) {
    return 8 + 4 * (packet.u8(0) & 63);
  }
}
