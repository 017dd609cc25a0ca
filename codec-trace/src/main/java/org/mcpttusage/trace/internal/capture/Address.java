package org.mcpttusage.trace.internal.capture;

import java.util.Comparator;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** An IP address as a number; one of IPv4 is in the last 32 bits. */
record Address(boolean v6, long high, long low) implements Comparable<Address> {
  static final Address NONE = new Address(false, 0, 0);

  private static final Comparator<Address> ORDER =
      Comparator.comparingLong(Address::low)
          .thenComparingLong(Address::high)
          .thenComparing(Address::v6);

  static Address readV4(Packet packet, int at) {
    return new Address(false, 0, packet.u32(at));
  }

  static Address readV6(Packet packet, int at) {
    return new Address(
        true,
        packet.u32(at) << 32 | packet.u32(at + 4),
        packet.u32(at + 8) << 32 | packet.u32(at + 12));
  }

  /** The address's share of an Internet checksum (RFC 1071). */
  int sumOfGroups() {
    return IntStream.range(0, 8).map(this::group).sum();
  }

  String text() {
    if (!v6) {
      return dotted();
    } else if (high == 0 && low >>> 32 == 0xFFFF) {
      return "::ffff:" + dotted(); // RFC 5952 5
    }
    // RFC 5952 4.2: the first of the longest runs of two or more zero groups is left out.
    int runEnd = 0;
    int longest = 0;
    int run = 0;
    for (int i = 0; i < 8; i++) {
      run = group(i) == 0 ? run + 1 : 0;
      if (run > longest) {
        longest = run;
        runEnd = i + 1;
      }
    }
    return longest < 2 ? groups(0, 8) : groups(0, runEnd - longest) + "::" + groups(runEnd, 8);
  }

  private String dotted() {
    return (low >> 24 & 255) + "." + (low >> 16 & 255) + "." + (low >> 8 & 255) + "." + (low & 255);
  }

  private String groups(int from, int end) {
    StringJoiner text = new StringJoiner(":");
    for (int i = from; i < end; i++) {
      text.add(Integer.toHexString(group(i)));
    }
    return text.toString();
  }

  private int group(int index) {
    return (int) ((index < 4 ? high : low) >>> (48 - 16 * (index % 4))) & 0xFFFF;
  }

  @Override
  public int compareTo(Address other) {
    return ORDER.compare(this, other);
  }
}
