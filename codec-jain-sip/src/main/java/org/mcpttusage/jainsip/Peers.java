package org.mcpttusage.jainsip;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.mcpttusage.core.SafeText;

/** The addresses that the user has named, which are all that may be sent to. Thread-safe. */
final class Peers {
  private static final int MOST_SOURCES = 4096;

  private final Set<InetSocketAddress> named = new HashSet<>();
  private final Set<InetAddress> hosts = new HashSet<>();

  /** The other ports of named hosts that requests have come from, the latest last. */
  private final Set<InetSocketAddress> sources = new LinkedHashSet<>();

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

  /** Whether a datagram from there is read. If so, its response may go back. */
  synchronized boolean admits(InetSocketAddress source) {
    if (!hosts.contains(source.getAddress())) {
      return false;
    }
    sources.remove(source);
    if (sources.add(source) && sources.size() > MOST_SOURCES) {
      sources.remove(sources.iterator().next());
    }
    return true;
  }

  synchronized boolean maySendTo(InetSocketAddress destination) {
    return named.contains(destination) || sources.contains(destination);
  }

  static String text(InetSocketAddress address) {
    String host =
        address.isUnresolved()
            ? SafeText.shorten(address.getHostString())
            : address.getAddress().getHostAddress();
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
  }
}
