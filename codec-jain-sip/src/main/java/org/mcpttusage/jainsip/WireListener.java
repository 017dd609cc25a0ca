package org.mcpttusage.jainsip;

import java.net.InetSocketAddress;

/**
 * Sees what an endpoint sends and receives. It is called on the endpoint's threads, so be quick.
 */
public interface WireListener {
  /** A UDP datagram, just before it is sent, or just after it is received. */
  default void datagram(InetSocketAddress from, InetSocketAddress to, byte[] payload) {}

  /** The next bytes of a TCP connection, which need not be a whole message. */
  default void segment(InetSocketAddress from, InetSocketAddress to, byte[] bytes) {}

  /** Something could not be sent, or was ignored. The text is safe to log. */
  default void problem(String description) {}
}
