package org.mcpttusage.subchannel;

import java.util.List;
import java.util.Optional;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Ignored;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.finding.DefaultFinding;

/** The outcome of decoding one packet of a datagram. */
public interface DecodedMessage {
  /**
   * The model; present whenever the meaning is certain. A faulty optional field has a finding, and
   * is left out of the model (clause 8.1.4).
   */
  Optional<SubchannelMessage> value();

  /**
   * The model.
   *
   * @throws RefusedException with the findings, if the packet is unreadable or was passed over
   */
  default SubchannelMessage valueOrThrow() {
    return value()
        .orElseThrow(
            () ->
                new RefusedException(
                    passedOver()
                        .map(what -> "the packet is one of the " + what + ", which are not read")
                        .orElse("the packet is unreadable:"),
                    findings()));
  }

  /** Everything that is wrong. Each message gives its octet's offset in the datagram, from 0. */
  List<Finding> findings();

  /** The fields that the packet has and the model lacks. */
  default List<Ignored> ignored() {
    return DefaultFinding.ignoredIn(findings());
  }

  /** Whether the packet was read, and no finding is an error. */
  boolean isValid();

  /** MBMS or MBS, if the packet's name says which. */
  Optional<BodyType> system();

  /** The service, if the packet's name says which. */
  default Optional<Service> service() {
    return system().map(system -> Service.MCPTT);
  }

  /** The coding that the packet was read in, if reading got that far. */
  Optional<Dialect> dialect();

  /**
   * What the packet is, as in "protected packets", if it was passed over with no finding. That
   * happens for SRTCP, another name, a service that is not read and an unknown subtype (clause
   * 8.1.4).
   */
  Optional<String> passedOver();

  /** Where each field stands, for showing the packet; none if its name is not known. */
  default List<Field> fields() {
    return List.of();
  }

  /** A field's place among the {@linkplain #bytes packet's octets}. */
  interface Field {
    /** The number in its first octet. */
    int id();

    /** Where it begins. */
    int offset();

    /** Where its value begins. */
    int start();

    /** The length that it states for its value, which in a faulty packet may reach past the end. */
    int length();
  }

  /** A copy of the packet's octets. */
  byte[] bytes();
}
