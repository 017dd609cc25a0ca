package org.mcpttusage.core;

/** An MBS service area id (clause F.2A.3). No octet coding is specified, so it is opaque. */
public final class MbsServiceArea extends Identifier {
  private MbsServiceArea(byte[] octets) {
    super(octets, octets.length > 0, "an MBS service area id has at least 1 octet");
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
