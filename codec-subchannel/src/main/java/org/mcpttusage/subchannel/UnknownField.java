package org.mcpttusage.subchannel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.internal.util.Hex;
import org.mcpttusage.core.internal.util.Require;
import org.mcpttusage.subchannel.internal.Rtcp;

/** A field that a message has no place for, kept as it came (clause 8.1.4). Immutable. */
public final class UnknownField {
  private final int id;
  private final byte[] value;

  private UnknownField(int id, byte[] value) {
    this.id = id;
    this.value = value;
  }

  /** Takes an id from 0 to 255, and up to 255 octets, or from id 192 on up to 65535. */
  public static UnknownField of(int id, byte[] value) {
    Require.within(id, 255, "a field id");
    Require.within(value.length, id < Rtcp.FIRST_LONG_FIELD ? 0xFF : 0xFFFF, "a field length");
    return new UnknownField(id, value.clone());
  }

  /** The field id. */
  public int id() {
    return id;
  }

  /** A copy of the value, without padding. */
  public byte[] value() {
    return value.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof UnknownField that && id == that.id && Arrays.equals(value, that.value);
  }

  @Override
  public int hashCode() {
    return 31 * id + Arrays.hashCode(value);
  }

  @Override
  public String toString() {
    return id + ":" + Hex.of(value);
  }
}
