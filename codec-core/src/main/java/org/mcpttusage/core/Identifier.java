package org.mcpttusage.core;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.internal.util.Hex;

/**
 * An identifier made of octets, written as hex (clauses F.2.3 and F.2A.3). Identifiers of one class
 * sort as their hex does. Immutable.
 */
public abstract sealed class Identifier implements Comparable<Identifier>
    permits DeliveryId, ServiceArea, MbsServiceArea, FsaId {
  private final byte[] octets;

  Identifier(byte[] octets, boolean lengthFits, String expected) {
    if (!lengthFits) {
      throw new IllegalArgumentException(expected + ", not " + octets.length);
    }
    this.octets = octets.clone();
  }

  /** A copy of the octets. */
  public final byte[] toBytes() {
    return octets.clone();
  }

  /** The octets in upper-case hex. */
  @Override
  public final String toString() {
    return Hex.of(octets);
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Identifier that
        && getClass() == that.getClass()
        && Arrays.equals(octets, that.octets);
  }

  @Override
  public final int hashCode() {
    return Arrays.hashCode(octets);
  }

  @Override
  public final int compareTo(Identifier other) {
    int byKind =
        getClass().getName().compareTo(requireNonNull(other, "other").getClass().getName());
    return byKind != 0 ? byKind : toString().compareTo(other.toString());
  }

  final int length() {
    return octets.length;
  }

  final int leadingNumber(int length) {
    return new BigInteger(1, Arrays.copyOf(octets, length)).intValue();
  }

  static byte[] octets(int number, int length, String what) {
    if (number < 0 || number >= 1 << (8 * length)) {
      throw new IllegalArgumentException(
          what + " must fit " + length + " octets, and " + number + " does not");
    }
    return Arrays.copyOfRange(ByteBuffer.allocate(4).putInt(number).array(), 4 - length, 4);
  }

  static byte[] octets(String hex) {
    return Hex.parse(hex);
  }
}
