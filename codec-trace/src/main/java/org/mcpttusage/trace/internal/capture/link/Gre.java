package org.mcpttusage.trace.internal.capture.link;

import org.mcpttusage.trace.internal.capture.dissect.Dissector;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/** GRE (RFC 2784, 2890 and 2637). */
public final class Gre implements Dissector {
  private static final int CHECKSUM = 0x8000;
  private static final int KEY = 0x2000;
  private static final int SEQUENCE = 0x1000;
  private static final int ACKNOWLEDGEMENT = 0x0080;
  private static final int ERSPAN = 0x88BE;

  @Override
  public void read(Packet packet, Layers layers) {
    int flags = packet.u16(0);
    int header = 4 + 4 * Integer.bitCount(flags & (CHECKSUM | KEY | SEQUENCE | ACKNOWLEDGEMENT));
    if (!layers.holds(packet, header)) {
      return;
    }
    // In version 1, half of the key is the length.
    long key =
        (flags & KEY) == 0 || (flags & 7) != 0 ? 0 : packet.u32((flags & CHECKSUM) == 0 ? 4 : 8);
    // ERSPAN's type I has no sequence number and no header.
    int type =
        packet.u16(2) == ERSPAN && (flags & SEQUENCE) == 0 ? Layers.ETHERNET_TYPE : packet.u16(2);
    layers.etherType(type, packet.after(header).inTunnel(packet.flow().ends() + key));
  }
}
