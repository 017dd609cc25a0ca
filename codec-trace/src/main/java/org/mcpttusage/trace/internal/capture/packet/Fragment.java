package org.mcpttusage.trace.internal.capture.packet;

/**
 * A fragment of an IPv4 or IPv6 datagram.
 *
 * @param key what the fragments of a datagram share; for IPv4 its number includes the protocol (RFC
 *     791)
 */
public record Fragment(FlowKey key, int protocol, int offset, boolean more, Packet data) {

  public long end() {
    return (long) offset + data.length();
  }
}
