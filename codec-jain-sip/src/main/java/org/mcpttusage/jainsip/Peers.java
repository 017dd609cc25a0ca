package org.mcpttusage.jainsip;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashSet;
import java.util.Set;
import org.mcpttusage.core.SafeText;

/**
 * The addresses that the user has named, whose hosts are all that is heard and sent to.
 * Thread-safe.
 */
final class Peers {

  private final Set<InetSocketAddress> named = new HashSet<>();
  private final Set<InetAddress> hosts = new HashSet<>();

  synchronized void name(InetSocketAddress peer) {
    if (peer.isUnresolved()
        || peer.getPort() == 0
        || peer.getAddress().isAnyLocalAddress()
        || peer.getAddress().isMulticastAddress()) {
      throw new IllegalArgumentException(
          "expected the unicast address and port of a peer, found " + text(peer));
    }
    named.add(peer);
    hosts.add(peer.getAddress());
  }

  synchronized boolean isNamed(InetSocketAddress address) {
    return named.contains(address);
  }

  synchronized boolean isNamedHost(InetAddress host) {
    return hosts.contains(host);
  }

  static String text(InetSocketAddress address) {
    String host =
        address.isUnresolved()
            ? SafeText.shorten(address.getHostString())
            : address.getAddress().getHostAddress();
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
  }
}
