package org.mcpttusage.trace.internal.capture.link;

import org.mcpttusage.trace.internal.capture.dissect.Dissector;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.ip.Ip;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/** What a server sends to the BM-SC: whole multicast IP packets over UDP (TS 29.468 7.2). */
public final class Mb2U implements Dissector.OverUdp {
  @Override
  public boolean recognises(Packet payload) {
    return Ip.fills(payload) && Ip.hosts(payload).destination().isMulticast();
  }

  @Override
  public void read(Packet payload, Layers layers) {
    Ip.readTunnelled(payload, layers);
  }
}
