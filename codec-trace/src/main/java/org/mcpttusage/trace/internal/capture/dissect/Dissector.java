package org.mcpttusage.trace.internal.capture.dissect;

import java.util.List;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/** Reads one layer of a packet, and passes its content to {@link Layers}. */
public interface Dissector {
  void read(Packet packet, Layers layers);

  /** A protocol over UDP, which is recognised by its port or its first bytes. */
  interface OverUdp extends Dissector {
    boolean recognises(Packet payload);

    /** The ports on which the protocol is recognised even if the payload begins like RTP. */
    default List<Integer> ports() {
      return List.of();
    }
  }
}
