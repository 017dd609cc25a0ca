package org.mcpttusage.mbs;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Plmn;
import org.mcpttusage.core.internal.util.ToStrings;

/** A {@code PlmnId} with its {@code TriggerId} (clause F.2A.3). Immutable. */
public final class PlmnTrigger {
  private final String digits;
  private final Optional<String> triggerId;

  private PlmnTrigger(String digits, @Nullable String triggerId) {
    this.digits = requireNonNull(digits, "digits");
    this.triggerId = Optional.ofNullable(triggerId);
  }

  /**
   * Takes six digits and a name that is unique in the list; a null name is an error to the codec.
   */
  public static PlmnTrigger of(String digits, @Nullable String triggerId) {
    return new PlmnTrigger(digits, triggerId);
  }

  /**
   * The same for a network. Clause F.2A.3 does not say how a two-digit MNC is padded, so it gets a
   * 0 at its left, as in the domain names of TS 23.003 28.2: 001-01 is {@code 001001}.
   */
  public static PlmnTrigger of(Plmn plmn, @Nullable String triggerId) {
    return new PlmnTrigger(
        plmn.mcc() + (plmn.mnc().length() == 2 ? "0" : "") + plmn.mnc(), triggerId);
  }

  /** Whether {@link #of(Plmn, String)} gives these digits for the network. */
  public boolean isOf(Plmn plmn) {
    return of(plmn, null).digits.equals(digits);
  }

  /** Six digits. Nothing says how a two-digit MNC is padded, so they are not taken apart. */
  public String digits() {
    return digits;
  }

  /** The name; absent only if the sender broke the schema. */
  public Optional<String> triggerId() {
    return triggerId;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PlmnTrigger that
        && digits.equals(that.digits)
        && triggerId.equals(that.triggerId);
  }

  @Override
  public int hashCode() {
    return Objects.hash(digits, triggerId);
  }

  @Override
  public String toString() {
    return ToStrings.of("PlmnTrigger", "digits triggerId", List.of(digits, triggerId));
  }
}
