package org.mcpttusage.trace.internal.capture.link;

import org.mcpttusage.trace.internal.capture.dissect.Dissector;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.ip.Ip;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/** The SYNC protocol (TS 25.446 5.5), in which the BM-SC frames every packet for M1. */
public final class Sync implements Dissector.OverUdp {
  private static final int USER_DATA = 1;
  private static final int COMPRESSED_USER_DATA = 2;
  private static final int DATA_HEADER = 11;
  private static final int INFORMATION_LENGTH = 18;

  /** Whether this is a PDU of type 0 or 3, which carries only counters. */
  static boolean isInformation(Packet pdu) {
    return (pdu.u8(0) == 0
            ? pdu.length() == INFORMATION_LENGTH
            : pdu.u8(0) == 3 << 4 && pdu.length() > INFORMATION_LENGTH)
        && pdu.marks().isEmpty()
        && !Mpls.carriesIp(pdu);
  }

  static boolean carriesData(Packet pdu) {
    Packet content = pdu.after(DATA_HEADER);
    return switch (pdu.u8(0) >> 4) {
      case USER_DATA -> Ip.fills(content) || Rohc.opens(content);
      // An octet of PDCP information and the uncompressed IP header come first.
      case COMPRESSED_USER_DATA ->
          Ip.hosts(content.after(1)).destination().isMulticast()
              && (content.u8(1) == 0x45 || content.u8(1) >> 4 == 6);
      default -> false;
    };
  }

  static void readData(Packet pdu, Layers layers) {
    Packet content = pdu.after(DATA_HEADER).inTunnel(pdu.flow().ends());
    if (pdu.u8(0) >> 4 == COMPRESSED_USER_DATA) {
      Rohc.countCompressed(content, layers);
    } else if (Ip.fills(content)) {
      layers.ip(content);
    } else {
      Rohc.readPacket(content, layers);
    }
  }

  @Override
  public boolean recognises(Packet payload) {
    return carriesData(payload);
  }

  @Override
  public void read(Packet payload, Layers layers) {
    readData(payload, layers);
  }
}
