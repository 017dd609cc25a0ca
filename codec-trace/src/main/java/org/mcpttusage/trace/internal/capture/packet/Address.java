package org.mcpttusage.trace.internal.capture.packet;

import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.internal.util.IpLiteral;

/** An IP address as a number; an IPv4 address is in the last 32 bits. */
public record Address(boolean v6, long high, long low) implements Comparable<Address> {
  public static final Address NONE = new Address(false, 0, 0);

  private static final Comparator<Address> ORDER =
      Comparator.comparingLong(Address::low)
          .thenComparingLong(Address::high)
          .thenComparing(Address::v6);

  public static Address readV4(Packet packet, int at) {
    return new Address(false, 0, packet.u32(at));
  }

  public static Address readV6(Packet packet, int at) {
    return new Address(
        true,
        packet.u32(at) << 32 | packet.u32(at + 4),
        packet.u32(at + 8) << 32 | packet.u32(at + 12));
  }

  /** The address's share of an Internet checksum (RFC 1071). */
  int sumOfGroups() {
    return IntStream.range(0, 8).map(this::group).sum();
  }

  public String text() {
    return IpLiteral.text(
        v6
            ? ByteBuffer.allocate(16).putLong(high).putLong(low).array()
            : new byte[] {(byte) (low >> 24), (byte) (low >> 16), (byte) (low >> 8), (byte) low});
  }

  public boolean isMulticast() {
    return v6 ? high >>> 56 == 0xFF : low >>> 28 == 0xE;
  }

  private int group(int index) {
    return (int) ((index < 4 ? high : low) >>> (48 - 16 * (index % 4))) & 0xFFFF;
  }

  // Written by hand for speed, as in Flow.
  @Override
  public int hashCode() {
    return 31 * Long.hashCode(high) + Long.hashCode(low);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Address that && low == that.low && high == that.high && v6 == that.v6;
  }

  @Override
  public int compareTo(Address other) {
    return ORDER.compare(this, other);
  }
}
