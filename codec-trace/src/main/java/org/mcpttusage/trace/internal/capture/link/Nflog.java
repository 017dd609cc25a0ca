package org.mcpttusage.trace.internal.capture.link;

import org.mcpttusage.trace.internal.capture.dissect.Dissector;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/**
 * Linux's packet log: attributes in the capturing host's byte order, one of which is the packet.
 */
public final class Nflog implements Dissector {
  private static final int PAYLOAD = 9;

  @Override
  public void read(Packet packet, Layers layers) {
    // Attribute types are small numbers, so the first type shows the byte order.
    boolean little = packet.u8(6) != 0;
    for (int at = 4; layers.holds(packet, at + 4); ) {
      int length = little ? Integer.reverseBytes(packet.u16(at)) >>> 16 : packet.u16(at);
      if (packet.u8(little ? at + 2 : at + 3) == PAYLOAD) {
        layers.ip(packet.after(at + 4));
        return;
      }
      at += Math.max(4, (length + 3) & ~3);
    }
  }
}
