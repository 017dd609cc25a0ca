package org.mcpttusage.core;

/** An MBMS service area id of two octets (TS 23.003 15.3). Area 0 is the whole network. */
public final class ServiceArea extends Identifier {
  private ServiceArea(byte[] octets) {
    super(octets, octets.length == 2, "an MBMS service area id has 2 octets");
  }

  /** Takes a number from 0 to 65535. */
  public static ServiceArea of(int number) {
    return new ServiceArea(octets(number, 2, "a service area id"));
  }

  /** Reads 4 hex digits. */
  public static ServiceArea parse(String hex) {
    return new ServiceArea(octets(hex));
  }

  /** Takes 2 octets. */
  public static ServiceArea fromBytes(byte[] octets) {
    return new ServiceArea(octets);
  }

  /** The id as a number. */
  public int number() {
    return leadingNumber(2);
  }
}
