package org.mcpttusage.trace.internal.capture.link;

import org.mcpttusage.trace.internal.capture.dissect.Dissector;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/** The TaZmen Sniffer Protocol, in which routers mirror Ethernet frames. */
public final class Tzsp implements Dissector.OverUdp {
  private static final int PADDING = 0;
  private static final int END = 1;

  @Override
  public boolean recognises(Packet payload) {
    return payload.u8(0) == 1
        && payload.u8(1) <= 1
        && payload.u16(2) == 1
        && (payload.flow().uses(37008) || Mpls.carriesIp(content(payload)));
  }

  @Override
  public void read(Packet packet, Layers layers) {
    layers.ethernet(content(packet).inTunnel(packet.flow().ends()));
  }

  private static Packet content(Packet packet) {
    int at = 4;
    while (at < packet.kept() && packet.u8(at) != END) {
      at += packet.u8(at) == PADDING ? 1 : 2 + packet.u8(at + 1);
    }
    return packet.after(at + 1);
  }
}
