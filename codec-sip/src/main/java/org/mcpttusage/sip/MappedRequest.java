package org.mcpttusage.sip;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.internal.util.ToStrings;
import org.mcpttusage.mbs.Mapped;

/** A message that {@link MessageMapping} has converted. Two are equal if all that they give is. */
public final class MappedRequest {
  private final byte[] bytes;
  private final byte[] body;
  private final UsageMessage message;
  private final List<Mapped.Loss> losses;
  private final List<Mapped.Assumption> assumptions;

  MappedRequest(
      byte[] bytes,
      byte[] body,
      UsageMessage message,
      List<Mapped.Loss> losses,
      Set<Mapped.Assumption> assumptions) {
    this.bytes = bytes;
    this.body = body;
    this.message = message;
    this.losses = List.copyOf(losses);
    this.assumptions = List.copyOf(assumptions);
  }

  /** A copy of the whole message as it goes on the wire. */
  public byte[] toBytes() {
    return bytes.clone();
  }

  /** A copy of all that follows the header fields, for a stack that writes those itself. */
  public byte[] body() {
    return body.clone();
  }

  /** The new message as its receiver reads it, with its bodies and findings. */
  public UsageMessage message() {
    return message;
  }

  /** What the original said and the new message cannot. */
  public List<Mapped.Loss> losses() {
    return losses;
  }

  /** What the new bodies need and the original does not say. */
  public List<Mapped.Assumption> assumptions() {
    return assumptions;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MappedRequest that
        && Arrays.equals(bytes, that.bytes)
        && losses.equals(that.losses)
        && assumptions.equals(that.assumptions);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes);
  }

  @Override
  public String toString() {
    return ToStrings.of(
        "MappedRequest", "message losses assumptions", List.of(message, losses, assumptions));
  }
}
