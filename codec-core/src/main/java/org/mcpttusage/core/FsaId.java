package org.mcpttusage.core;

/** An MBS Frequency Selection Area id of three octets (clause F.2A.3). */
public final class FsaId extends Identifier {
  private FsaId(byte[] octets) {
    super(octets, octets.length == 3, "an FSA id has 3 octets");
  }

  /** Takes a number from 0 to 0xFFFFFF. */
  public static FsaId of(int number) {
    return new FsaId(octets(number, 3, "an FSA id"));
  }

  /** Reads 6 hex digits. */
  public static FsaId parse(String hex) {
    return new FsaId(octets(hex));
  }

  /** Takes 3 octets. */
  public static FsaId fromBytes(byte[] octets) {
    return new FsaId(octets);
  }
}
