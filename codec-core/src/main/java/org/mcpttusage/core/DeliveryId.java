package org.mcpttusage.core;

/**
 * What names an MBMS bearer or an MBS session; clause L.3.4 pairs the two. They are never equal.
 */
public abstract sealed class DeliveryId extends Identifier permits Tmgi, MbsSessionId {
  DeliveryId(byte[] octets, boolean lengthFits, String expected) {
    super(octets, lengthFits, expected);
  }

  /** MBMS for a TMGI, and MBS for an MBS session id, whichever body carries it. */
  public final BodyType system() {
    return this instanceof Tmgi ? BodyType.MBMS : BodyType.MBS;
  }
}
