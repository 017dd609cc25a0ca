package org.mcpttusage.trace.internal.capture;

import org.jspecify.annotations.Nullable;

/** An IP address and a port. */
public final class Endpoint {
  private final Address address;
  private final int port;

  Endpoint(Address address, int port) {
    this.address = address;
    this.port = port;
  }

  /** The address in dotted form or, for IPv6, in that of RFC 5952. */
  public String address() {
    return address.text();
  }

  /** The port, or 0 if it is unknown. */
  public int port() {
    return port;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Endpoint that && address.equals(that.address) && port == that.port;
  }

  @Override
  public int hashCode() {
    return 31 * address.hashCode() + port;
  }

  @Override
  public String toString() {
    return (address.v6() ? "[" + address() + "]" : address()) + ":" + port;
  }
}
