package org.mcpttusage.core;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A mobile network's country code and network code (TS 23.003 2.2). Immutable. */
public final class Plmn {
  private static final Pattern MCC_AND_MNC = Pattern.compile("[0-9]{3}-[0-9]{2,3}");

  private final String mcc;
  private final String mnc;

  private Plmn(String mcc, String mnc) {
    this.mcc = mcc;
    this.mnc = mnc;
  }

  /**
   * Takes an MCC of three digits and an MNC of two or three; "01" and "001" are different networks.
   */
  public static Plmn of(String mcc, String mnc) {
    return checked(requireNonNull(mcc, "mcc"), requireNonNull(mnc, "mnc"))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "expected an MCC of 3 digits and an MNC of 2 or 3, found "
                        + SafeText.quote(mcc)
                        + " and "
                        + SafeText.quote(mnc)));
  }

  /** The mobile country code. */
  public String mcc() {
    return mcc;
  }

  /** The mobile network code. */
  public String mnc() {
    return mnc;
  }

  // TS 24.008 10.5.6.13, high nibble first: MCC2 MCC1, MNC3 MCC3, MNC2 MNC1. MNC3 is F if absent.
  String toHex() {
    return pick(mcc + mnc + "F", 1, 0, 5, 2, 4, 3);
  }

  static Optional<Plmn> fromHex(String hex) {
    return checked(pick(hex, 1, 0, 3), hex.charAt(2) == 'F' ? pick(hex, 5, 4) : pick(hex, 5, 4, 2));
  }

  private static Optional<Plmn> checked(String mcc, String mnc) {
    return MCC_AND_MNC.matcher(mcc + "-" + mnc).matches()
        ? Optional.of(new Plmn(mcc, mnc))
        : Optional.empty();
  }

  private static String pick(String digits, int... positions) {
    StringBuilder picked = new StringBuilder();
    for (int position : positions) {
      picked.append(digits.charAt(position));
    }
    return picked.toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Plmn that && mcc.equals(that.mcc) && mnc.equals(that.mnc);
  }

  @Override
  public int hashCode() {
    return Objects.hash(mcc, mnc);
  }

  /** As in {@code 001-01}. */
  @Override
  public String toString() {
    return mcc + "-" + mnc;
  }
}
