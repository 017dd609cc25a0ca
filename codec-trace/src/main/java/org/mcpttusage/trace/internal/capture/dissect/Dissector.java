package org.mcpttusage.trace.internal.capture.dissect;

import java.util.List;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/** Opens one layer of a packet, and hands its content back to the layers. */
public interface Dissector {
  void read(Packet packet, Layers layers);

  /** A protocol over UDP, which is known by its port or its look. */
  interface OverUdp extends Dissector {
    boolean recognises(Packet payload);

    /** The ports on which it may recognise even a payload that begins like RTP. */
    default List<Integer> ports() {
      return List.of();
    }
  }
}
