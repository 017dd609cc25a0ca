package org.mcpttusage.trace.internal.capture.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.mcpttusage.trace.internal.capture.dissect.Dissector;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.packet.Address;
import org.mcpttusage.trace.internal.capture.packet.Flow;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/**
 * What Wireshark's "Export PDUs" writes, which is how decrypted TLS arrives: tags, then the
 * content.
 */
public final class ExportedPdu implements Dissector {
  private static final int DISSECTOR_NAME = 12;
  private static final int V4_SOURCE = 20;
  private static final int V4_DESTINATION = 21;
  private static final int V6_SOURCE = 22;
  private static final int V6_DESTINATION = 23;
  private static final int PORT_TYPE = 24;
  private static final int SOURCE_PORT = 25;
  private static final int DESTINATION_PORT = 26;
  private static final int SCTP = 1;
  private static final int TCP = 2;

  @Override
  public void read(Packet packet, Layers layers) {
    Address source = Address.NONE;
    Address destination = Address.NONE;
    int sourcePort = 0;
    int destinationPort = 0;
    int portType = 0;
    String name = "";
    int at = 0;
    for (int tag = -1; tag != 0; at += 4 + packet.u16(at + 2)) {
      if (!layers.holds(packet, at + 4 + packet.u16(at + 2))) {
        return;
      }
      tag = packet.u16(at);
      switch (tag) {
        case DISSECTOR_NAME ->
            name =
                new String(packet.bytes(), packet.start() + at + 4, packet.u16(at + 2), ISO_8859_1)
                    .trim();
        case V4_SOURCE -> source = Address.readV4(packet, at + 4);
        case V4_DESTINATION -> destination = Address.readV4(packet, at + 4);
        case V6_SOURCE -> source = Address.readV6(packet, at + 4);
        case V6_DESTINATION -> destination = Address.readV6(packet, at + 4);
        case PORT_TYPE -> portType = packet.u16(at + 6);
        case SOURCE_PORT -> sourcePort = packet.u16(at + 6);
        case DESTINATION_PORT -> destinationPort = packet.u16(at + 6);
        default -> {}
      }
    }
    // Each PDU gets its own packet id, so that no PDU is dropped as a copy.
    Packet content =
        packet
            .after(at)
            .by(
                packet
                    .context()
                    .between(new Flow(source, sourcePort, destination, destinationPort))
                    .numbered(-packet.frame().number()));
    if (name.matches("ip|ipv6")) {
      layers.ip(content);
    } else if (name.startsWith("eth")) {
      layers.ethernet(content);
    } else if (portType == TCP && name.equals("sip")) {
      layers.tcpMessage(content);
    } else if (portType == TCP) {
      layers.tcpPayload(content); // A TLS record need not be a whole message.
    } else if (!layers.message(content, portType == SCTP ? "SCTP" : "UDP")) {
      content.explain("exported PDUs that begin with no SIP start line");
    }
  }
}
