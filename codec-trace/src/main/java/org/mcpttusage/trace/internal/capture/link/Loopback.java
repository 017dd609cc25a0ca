package org.mcpttusage.trace.internal.capture.link;

import java.util.Set;
import org.mcpttusage.trace.internal.capture.dissect.Dissector;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/**
 * BSD loopback. The address family is in either byte order, and its number for IPv6 varies by
 * system.
 */
public final class Loopback implements Dissector {
  private static final Set<Integer> IP_FAMILIES = Set.of(2, 10, 23, 24, 28, 30);

  @Override
  public void read(Packet frame, Layers layers) {
    if (layers.holds(frame, 4) && IP_FAMILIES.contains(frame.u8(0) | frame.u8(3))) {
      layers.ip(frame.after(4));
    }
  }
}
