package org.mcpttusage.core;

import java.util.Optional;

/**
 * The id of an MBS session: a TMGI or a source-specific multicast address (14B.2.2.2 note 1). No
 * octet coding is specified, so the octets are kept as they are.
 */
public final class MbsSessionId extends DeliveryId {
  private MbsSessionId(byte[] octets) {
    super(octets, octets.length > 0, "an MBS session id has at least 1 octet");
  }

  /** The session id with the octets of this TMGI (clause L.3.4). */
  public static MbsSessionId of(Tmgi tmgi) {
    return new MbsSessionId(tmgi.toBytes());
  }

  /** Reads pairs of hex digits. */
  public static MbsSessionId parse(String hex) {
    return new MbsSessionId(octets(hex));
  }

  /** Takes one or more octets. */
  public static MbsSessionId fromBytes(byte[] octets) {
    return new MbsSessionId(octets);
  }

  /** The same octets as a TMGI, if there are 3 or 6. */
  public Optional<Tmgi> asTmgi() {
    return length() == 3 || length() == 6
        ? Optional.of(Tmgi.fromBytes(toBytes()))
        : Optional.empty();
  }
}
