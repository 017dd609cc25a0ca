package org.mcpttusage.trace.internal.capture;

/**
 * What the layers around a packet have said.
 *
 * @param flow the innermost addresses and, once known, ports
 * @param network a hash of the VLANs and tunnels, in each of which the same addresses may be in use
 * @param packetId the innermost IP identification, which tells a copy from a packet sent again
 * @param depth how many layers of encapsulation have been opened
 */
record Way(Flow flow, long network, long packetId, int depth) {
  static final Way NONE = new Way(new Flow(Address.NONE, 0, Address.NONE, 0), 0, 0, 0);

  Way between(Flow other) {
    return new Way(other, network, packetId, depth);
  }

  Way numbered(long id) {
    return new Way(flow, network, id, depth);
  }

  Way within(long id) {
    return new Way(flow, network * 0x9E3779B97F4A7C15L + id, packetId, depth);
  }

  Way deeper() {
    return new Way(flow, network, packetId, depth + 1);
  }
}
