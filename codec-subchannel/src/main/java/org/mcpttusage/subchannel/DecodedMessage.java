package org.mcpttusage.subchannel;

import java.util.List;
import java.util.Optional;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Finding;

/** The outcome of decoding one packet of a datagram. */
public interface DecodedMessage {
  /** The model; present whenever the meaning is certain. */
  Optional<SubchannelMessage> value();

  /** Everything that is wrong. Each message gives its octet's offset in the datagram, from 0. */
  List<Finding> findings();

  /** Whether it was read, and no finding is an error. */
  boolean isValid();

  /** MBMS or MBS, if its name says. */
  Optional<BodyType> system();

  /** The coding that it was read in, if reading got that far. */
  Optional<Dialect> dialect();

  /**
   * What it is, if it was passed over with no finding, as in "protected packets". That is so for
   * SRTCP, another name and an unknown subtype (clause 8.1.4).
   */
  Optional<String> passedOver();

  /** A copy of its octets. */
  byte[] bytes();
}
