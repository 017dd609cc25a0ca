package org.mcpttusage.trace.internal.sharing.export;

import org.mcpttusage.core.internal.util.IpLiteral;

/** An IP address literal and a port. */
public record Endpoint(String address, int port) {
  /** The address in 4 octets, or in 16 if either end has an IPv6 address (RFC 4291 2.5.5.2). */
  byte[] octetsBeside(Endpoint peer) {
    boolean mapped = IpLiteral.isV4(address) && !IpLiteral.isV4(peer.address);
    return IpLiteral.octets(mapped ? "::ffff:" + address : address);
  }
}
