package org.mcpttusage.sip.procedure;

import java.util.List;
import org.mcpttusage.core.DeliveryId;

/** A client's word on the suspension of a bearer, or the deletion of an MBS session. */
public interface Suspension {
  /** How far it has come. */
  enum Stage {
    /** The client has been given notice of it. */
    EXPECTED,
    /** The notice is revoked. */
    REVOKED,
    /** The client has stopped listening after the notice (14.2.3 note 4). */
    OCCURRED,
    /** The client acknowledges {@link ServedUser#deannounce} (TS 23.289 7.3.2.12). */
    ACKNOWLEDGED
  }

  /** The bearer or MBS session. */
  DeliveryId id();

  /** How far it has come. */
  Stage stage();

  /** Those that share its channel, on which less traffic may avert it. */
  List<DeliveryId> otherIds();
}
