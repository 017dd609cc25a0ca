package org.mcpttusage.trace.internal.capture.link;

import org.mcpttusage.trace.internal.capture.dissect.Dissector;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/** The header of ERSPAN types II and III (draft-foschiano-erspan). */
public final class Erspan implements Dissector {
  private static final int IP_FRAME = 2;

  @Override
  public void read(Packet packet, Layers layers) {
    boolean third = packet.u8(0) >> 4 == 2;
    int header = third ? 12 + 8 * (packet.u8(11) & 1) : 8;
    if (!layers.holds(packet, header)) {
      return;
    }
    Packet content = packet.after(header).by(packet.context().within(packet.u16(0) & 0xFFF));
    if (third && (packet.u8(10) >> 2 & 31) == IP_FRAME) {
      layers.ip(content);
    } else {
      layers.ethernet(content);
    }
  }
}
