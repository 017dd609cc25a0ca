package org.mcpttusage.trace.internal.capture.link;

import org.mcpttusage.trace.internal.capture.dissect.Dissector;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.ip.Ip;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/** An MPLS label stack (RFC 3032). No field names the payload, so it is guessed (RFC 4385 2). */
public final class Mpls implements Dissector {
  @Override
  public void read(Packet packet, Layers layers) {
    int bottom = 0;
    while (bottom < packet.kept() && (packet.u8(bottom + 2) & 1) == 0) {
      bottom += 4;
    }
    if (!layers.holds(packet, bottom + 4)) {
      return;
    }
    Packet content = packet.after(bottom + 4).inTunnel(packet.u32(bottom) >> 12);
    if (Ip.fills(content)) {
      layers.ip(content);
    } else if (content.u8(0) >> 4 == 0 && carriesIp(content.after(4))) {
      layers.ethernet(content.after(4)); // A pseudowire with its control word.
    } else if (carriesIp(content)) {
      layers.ethernet(content);
    } else {
      layers.skipped().count("MPLS packets that do not carry IP", content);
    }
  }

  /** Whether this looks like an Ethernet frame with IP or a VLAN in it. */
  static boolean carriesIp(Packet frame) {
    int type = frame.u16(12);
    return type == 0x8100
        || type == 0x88A8
        || ((type == 0x0800 || type == 0x86DD) && Ip.fills(frame.after(14)));
  }
}
