package org.mcpttusage.core;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import java.util.Optional;
import org.mcpttusage.core.internal.util.Hex;
import org.mcpttusage.core.internal.util.Require;

/**
 * An MBS service area id (clause F.2A.3). TS 24.379 gives no octet coding, so it is opaque. The
 * {@code of} methods write the codings that a 5G core uses. The {@code as} methods read them back,
 * but only the network knows whether an id has such a coding.
 */
public final class MbsServiceArea extends Identifier {
  private static final long LAST_NR_CELL = (1L << 36) - 1;

  /** A 5GS tracking area identity, whose code has 24 bits. */
  public record TrackingArea(Plmn plmn, int code) {
    /** Refuses null. */
    public TrackingArea {
      requireNonNull(plmn, "plmn");
    }
  }

  /** An NR cell global identity, whose cell identity has 36 bits. */
  public record NrCell(Plmn plmn, long identity) {
    /** Refuses null. */
    public NrCell {
      requireNonNull(plmn, "plmn");
    }
  }

  private MbsServiceArea(byte[] octets) {
    super(octets, octets.length > 0, "an MBS service area id has at least 1 octet");
  }

  /**
   * The id with the two octets of this MBMS service area, as the mapping of clause L.3.4 makes it.
   */
  public static MbsServiceArea of(ServiceArea area) {
    return new MbsServiceArea(area.toBytes());
  }

  /** Six octets, as in TS 24.501 9.11.3.8: the PLMN, and then the tracking area code. */
  public static MbsServiceArea ofTrackingArea(Plmn plmn, int code) {
    return parse(
        requireNonNull(plmn, "plmn").toHex() + Hex.of(octets(code, 3, "a tracking area code")));
  }

  /**
   * Eight octets, as the NCGI of TS 29.061 16.4.7.2: the PLMN, four zero bits and the cell
   * identity.
   */
  public static MbsServiceArea ofNrCell(Plmn plmn, long identity) {
    return parse(
        requireNonNull(plmn, "plmn").toHex()
            + String.format(
                Locale.ROOT,
                "%010X",
                Require.within(identity, LAST_NR_CELL, "an NR cell identity")));
  }

  /** Reads pairs of hex digits. */
  public static MbsServiceArea parse(String hex) {
    return new MbsServiceArea(octets(hex));
  }

  /** Takes one or more octets. */
  public static MbsServiceArea fromBytes(byte[] octets) {
    return new MbsServiceArea(octets);
  }

  /** The reverse of {@link #ofTrackingArea}; empty if the octets do not fit that coding. */
  public Optional<TrackingArea> asTrackingArea() {
    return plmn(6).map(plmn -> new TrackingArea(plmn, (int) afterPlmn()));
  }

  /** The reverse of {@link #ofNrCell}; empty if the octets do not fit that coding. */
  public Optional<NrCell> asNrCell() {
    return plmn(8)
        .filter(plmn -> afterPlmn() <= LAST_NR_CELL)
        .map(plmn -> new NrCell(plmn, afterPlmn()));
  }

  private Optional<Plmn> plmn(int length) {
    return length() == length ? Plmn.fromHex(toString().substring(0, 6)) : Optional.empty();
  }

  private long afterPlmn() {
    return Long.parseLong(toString().substring(6), 16);
  }
}
