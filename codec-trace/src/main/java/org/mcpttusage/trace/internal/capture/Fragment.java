package org.mcpttusage.trace.internal.capture;

/** A fragment of an IPv4 or IPv6 datagram. */
record Fragment(Key key, int protocol, int offset, boolean more, Packet data) {
  /** What the fragments of a datagram share. For IPv4 the id includes the protocol (RFC 791). */
  record Key(Flow hosts, long id) implements Comparable<Key> {
    @Override
    public int compareTo(Key other) {
      return id != other.id ? Long.compare(id, other.id) : hosts.compareTo(other.hosts);
    }
  }

  long end() {
    return (long) offset + data.length();
  }
}
