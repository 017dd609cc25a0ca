package org.mcpttusage.core;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** What an announced MBMS bearer and an announced MBS session have in common (clause L.3.4). */
public interface Delivery {
  /** What updates, cancellations and reports refer to it by (14.2.2.2 note 4). */
  DeliveryId id();

  /** Where it can be received; empty in a cancellation. */
  List<? extends Identifier> serviceAreas();

  /** Whether this withdraws an earlier announcement, which is said by naming no area (14B.3.2). */
  default boolean isCancellation() {
    return serviceAreas().isEmpty();
  }

  /**
   * The carrier, where there are several (TS 29.468): a channel number, and not hertz. That is an
   * EARFCN for a bearer, and an NR-ARFCN for a session.
   */
  OptionalLong frequency();

  /**
   * The number, from 1, of the SDP media line of its general purpose subchannel, if it has that.
   */
  OptionalInt gpms();

  /**
   * Whether the client is to report a coming suspension or de-announcement; absent means yes. In
   * XML, {@code report-suspension} or {@code mbs-session-de-announcement-acknowledgement}.
   */
  Optional<Boolean> reportSuspension();
}
