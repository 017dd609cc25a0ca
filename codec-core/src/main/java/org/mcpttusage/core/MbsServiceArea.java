package org.mcpttusage.core;

/** An MBS service area id (clause F.2A.3). No octet coding is specified, so it is opaque. */
public final class MbsServiceArea extends Identifier {
  private MbsServiceArea(byte[] octets) {
    super(octets, octets.length > 0, "an MBS service area id has at least 1 octet");
  }

  /**
   * The id with the two octets of this MBMS service area, as the mapping of clause L.3.4 makes it.
   */
  public static MbsServiceArea of(ServiceArea area) {
    return new MbsServiceArea(area.toBytes());
  }

  /** Reads pairs of hex digits. */
  public static MbsServiceArea parse(String hex) {
    return new MbsServiceArea(octets(hex));
  }

  /** Takes one or more octets. */
  public static MbsServiceArea fromBytes(byte[] octets) {
    return new MbsServiceArea(octets);
  }
}
