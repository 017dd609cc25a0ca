package org.mcpttusage.trace.internal.capture;

import java.util.List;

/** Opens one layer of a packet, and hands its content back to the layers. */
interface Dissector {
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
