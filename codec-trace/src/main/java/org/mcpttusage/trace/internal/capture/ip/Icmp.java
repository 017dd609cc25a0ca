package org.mcpttusage.trace.internal.capture.ip;

import org.mcpttusage.trace.internal.capture.dissect.Dissector;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/**
 * An ICMP error quotes the start of a packet. The quote is only a copy if the capture has that
 * packet.
 */
public final class Icmp implements Dissector {
  @Override
  public void read(Packet packet, Layers layers) {
    Packet quoted = packet.after(8);
    if (layers.audit().hasCarried(Ip.hosts(quoted))) {
      quoted.settle();
    } else {
      quoted.explain("packets that only an ICMP message quotes");
    }
  }
}
