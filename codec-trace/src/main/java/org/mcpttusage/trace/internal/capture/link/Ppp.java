package org.mcpttusage.trace.internal.capture.link;

import org.mcpttusage.trace.internal.capture.dissect.Dissector;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.packet.IpProtocol;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/** PPP after a header of this length, such as that of PPPoE (RFC 2516 6). */
public record Ppp(int lead) implements Dissector {
  @Override
  public void read(Packet packet, Layers layers) {
    // The address and control bytes may be left out, and the protocol be one odd byte (RFC 1661
    // 6.5, 6.6).
    int at = packet.u16(lead) == 0xFF03 ? lead + 2 : lead;
    boolean compressed = packet.u8(at) % 2 == 1;
    int protocol = compressed ? packet.u8(at) : packet.u16(at);
    int header = at + (compressed ? 1 : 2);
    if (!layers.holds(packet, header)) {
      return;
    } else if (protocol == 0x21 || protocol == 0x57) {
      layers.ip(packet.after(header));
    } else if (protocol == 0x281 || protocol == 0x283) {
      layers.ipProtocol(IpProtocol.MPLS, packet.after(header));
    } else if (protocol < 0x8000) {
      layers.skipped().count("PPP packets that do not carry plain IP", packet);
    }
  }
}
