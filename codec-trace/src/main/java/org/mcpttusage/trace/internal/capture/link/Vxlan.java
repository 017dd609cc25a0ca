package org.mcpttusage.trace.internal.capture.link;

import java.util.List;
import org.mcpttusage.trace.internal.capture.dissect.Dissector;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/** VXLAN (RFC 7348), and its extension that names the next protocol. Products use many ports. */
public final class Vxlan implements Dissector.OverUdp {
  private static final List<Integer> PORTS = List.of(4789, 4790, 8472);
  private static final int HAS_ID = 8;
  private static final int HAS_PROTOCOL = 4;
  private static final int ETHERNET = 3;

  @Override
  public List<Integer> ports() {
    return PORTS;
  }

  @Override
  public boolean recognises(Packet payload) {
    return (payload.u8(0) & HAS_ID) != 0
        && (PORTS.contains(payload.flow().destinationPort())
            || (payload.u32(0) == HAS_ID << 24 && Mpls.carriesIp(payload.after(8))));
  }

  @Override
  public void read(Packet packet, Layers layers) {
    Packet content = packet.after(8).inTunnel(packet.u32(4) >> 8);
    if ((packet.u8(0) & HAS_PROTOCOL) != 0 && packet.u8(3) != ETHERNET) {
      layers.ip(content);
    } else {
      layers.ethernet(content);
    }
  }
}
