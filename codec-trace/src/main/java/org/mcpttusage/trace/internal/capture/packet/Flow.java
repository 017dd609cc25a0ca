package org.mcpttusage.trace.internal.capture.packet;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** One direction between two hosts. Comparable, so that colliding hashes cannot slow a map. */
public record Flow(Address source, int sourcePort, Address destination, int destinationPort)
    implements Comparable<Flow> {
  private static final Comparator<Flow> ORDER =
      Comparator.comparing(Flow::source)
          .thenComparing(Flow::destination)
          .thenComparingInt(Flow::sourcePort)
          .thenComparingInt(Flow::destinationPort);

  /** The same hosts with the ports that begin a UDP or TCP header. */
  public Flow withPorts(Packet header) {
    return new Flow(source, header.u16(0), destination, header.u16(2));
  }

  /** A hash of the two addresses, in either order, that identifies a tunnel. */
  public long ends() {
    return (long) source.hashCode() + destination.hashCode();
  }

  public boolean uses(int port) {
    return sourcePort == port || destinationPort == port;
  }

  /** RFC 768 and RFC 9293 3.1. Only for settling doubts: offloading leaves many checksums wrong. */
  public boolean hasValidChecksum(int protocol, Packet packet) {
    long sum = (long) source.sumOfGroups() + destination.sumOfGroups() + protocol + packet.length();
    for (int at = 0; at < packet.length(); at += 2) {
      sum += packet.u16(at);
    }
    return sum % 0xFFFF == 0;
  }

  public Flow reversed() {
    return new Flow(destination, destinationPort, source, sourcePort);
  }

  // A record's own hashCode and equals are slow until the optimising compiler has seen them.
  @Override
  public int hashCode() {
    return ((source.hashCode() * 31 + sourcePort) * 31 + destination.hashCode()) * 31
        + destinationPort;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Flow that
        && sourcePort == that.sourcePort
        && destinationPort == that.destinationPort
        && source.equals(that.source)
        && destination.equals(that.destination);
  }

  @Override
  public int compareTo(Flow other) {
    return ORDER.compare(this, other);
  }
}
