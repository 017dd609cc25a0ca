package org.mcpttusage.trace.internal.capture.packet;

/**
 * What the outer layers say about a packet.
 *
 * @param flow the innermost addresses and, once known, ports
 * @param network a hash of the VLANs and tunnels, in each of which the same addresses may be in use
 * @param packetId the innermost IP identification, which tells a copy from a packet sent again
 * @param depth how many layers of encapsulation have been opened
 */
public record PacketContext(Flow flow, long network, long packetId, int depth) {
  public static final PacketContext NONE =
      new PacketContext(new Flow(Address.NONE, 0, Address.NONE, 0), 0, 0, 0);

  public PacketContext between(Flow other) {
    return new PacketContext(other, network, packetId, depth);
  }

  public PacketContext numbered(long id) {
    return new PacketContext(flow, network, id, depth);
  }

  public PacketContext within(long id) {
    return new PacketContext(flow, network * 0x9E3779B97F4A7C15L + id, packetId, depth);
  }

  public PacketContext deeper() {
    return new PacketContext(flow, network, packetId, depth + 1);
  }
}
