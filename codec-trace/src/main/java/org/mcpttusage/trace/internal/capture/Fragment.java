package org.mcpttusage.trace.internal.capture;

/**
 * A fragment of an IPv4 or IPv6 datagram.
 *
 * @param key what the fragments of a datagram share; for IPv4 its number includes the protocol (RFC
 *     791)
 */
record Fragment(Channel key, int protocol, int offset, boolean more, Packet data) {

  long end() {
    return (long) offset + data.length();
  }
}
