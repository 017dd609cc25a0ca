package org.mcpttusage.trace.internal.capture.link;

import java.util.Map;
import org.mcpttusage.trace.internal.capture.dissect.Dissector;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.packet.Flow;
import org.mcpttusage.trace.internal.capture.packet.FlowRoute;
import org.mcpttusage.trace.internal.capture.packet.Packet;
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.pipeline.LruMap;

/** A compressed SIP message (RFC 3320 7), which is counted and not read. */
public final class SigComp implements Dissector.OverUdp {
  private static final int MOST_PORTS = 1024;

  private final Map<Integer, Boolean> sipPorts = new LruMap<>(MOST_PORTS);

  /** Whether the first five bits are ones, which is true of no text. */
  public static boolean opens(Packet data) {
    return data.kept() >= 3 && (data.u8(0) & 0xF8) == 0xF8;
  }

  /** Whether the flow uses a well-known SIP port. */
  public static boolean isOnSipPort(Flow flow) {
    return flow.uses(5060) || flow.uses(5061);
  }

  public void noteSip(Flow flow) {
    sipPorts.put(flow.destinationPort(), true);
  }

  @Override
  public boolean recognises(Packet payload) {
    Flow flow = payload.flow();
    return opens(payload)
        && (isOnSipPort(flow)
            || sipPorts.containsKey(flow.sourcePort())
            || sipPorts.containsKey(flow.destinationPort()));
  }

  @Override
  public void read(Packet payload, Layers layers) {
    layers.skipped().count("SigComp messages", payload);
    layers
        .audit()
        .missed(HoleCause.UNREAD_MESSAGE, payload.frame(), new FlowRoute("UDP", payload.flow()));
  }
}
