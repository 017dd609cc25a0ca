package org.mcpttusage.trace.internal.capture.link;

import org.mcpttusage.trace.internal.capture.dissect.Dissector;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.ip.Ip;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/** User data of 3GPP TS 29.281 5.1 and 5.2. */
public final class GtpU implements Dissector.OverUdp {
  @Override
  public boolean recognises(Packet payload) {
    return payload.u8(0) >> 4 == 3
        && payload.u8(1) == 255
        && (payload.flow().uses(2152) || payload.u16(2) + 8 == payload.length());
  }

  @Override
  public void read(Packet packet, Layers layers) {
    int flags = packet.u8(0);
    int header = (flags & 7) == 0 ? 8 : 12;
    while ((flags & 4) != 0 && packet.u8(header - 1) != 0) {
      if (packet.u8(header) == 0) {
        layers.skipped().countShort(packet);
        return;
      }
      header += packet.u8(header) * 4;
    }
    if (!layers.holds(packet, header + 1)) {
      return;
    }
    Packet content = packet.after(header).inTunnel(packet.u32(4));
    if (Mpls.carriesIp(content) && !Ip.fills(content)) {
      layers.ethernet(content);
    } else if (content.u8(0) >> 4 == 4 || content.u8(0) >> 4 == 6) {
      layers.ip(content);
    } else if (Sync.carriesData(content)) {
      Sync.readData(content, layers);
    } else if (Rohc.opens(content)) {
      Rohc.readPacket(content, layers);
    } else if (!Sync.isInformation(content)) {
      layers.skipped().count("GTP-U packets that do not carry IP", content);
    }
  }
}
