package org.mcpttusage.core;

import java.util.Optional;

/**
 * A Temporary Mobile Group Identity: a service id, then optionally a PLMN (TS 24.008 10.5.6.13).
 */
public final class Tmgi extends DeliveryId {
  private Tmgi(byte[] octets) {
    super(octets, octets.length == 3 || octets.length == 6, "a TMGI has 3 or 6 octets");
  }

  /** A TMGI of three octets, with no PLMN. */
  public static Tmgi of(int serviceId) {
    return new Tmgi(octets(serviceId, 3, "a service id"));
  }

  /** A TMGI of six octets. */
  public static Tmgi of(int serviceId, Plmn plmn) {
    return parse(of(serviceId) + plmn.toHex());
  }

  /** Reads 6 or 12 hex digits. */
  public static Tmgi parse(String hex) {
    return new Tmgi(octets(hex));
  }

  /** Takes 3 or 6 octets. */
  public static Tmgi fromBytes(byte[] octets) {
    return new Tmgi(octets);
  }

  /** The MBMS service id, from 0 to 0xFFFFFF. */
  public int serviceId() {
    return leadingNumber(3);
  }

  /** The network; empty if the TMGI has none, or its octets are not decimal digits. */
  public Optional<Plmn> plmn() {
    return length() == 6 ? Plmn.fromHex(toString().substring(6)) : Optional.empty();
  }
}
