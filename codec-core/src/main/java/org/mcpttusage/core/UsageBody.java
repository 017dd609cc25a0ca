package org.mcpttusage.core;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** What an MBMS body (clause F.2) and an MBS body (clause F.2A) have in common. */
public interface UsageBody {
  /** Which body this is. */
  BodyType type();

  /** Whose body this is. */
  default Service service() {
    return Service.MCPTT;
  }

  /** The same body for this service. */
  default UsageBody withService(Service service) {
    throw new UnsupportedOperationException("this body is not the library's");
  }

  /** Every bearer and MBS session that the body announces or cancels, in order. */
  List<? extends Delivery> deliveries();

  /** The listening reports; more than one is a schema conflict. */
  List<? extends ListeningReport<?>> listeningReports();

  /** The suspension report, which MBS calls the de-announcement status. */
  Optional<? extends SuspensionReport<?>> suspensionReport();

  /**
   * The download of the key for groups that have no explicit one; the groups listed lose theirs.
   */
  Optional<MusikDownload> defaultMusik();

  /** The download of a key for the groups listed. */
  Optional<MusikDownload> explicitMusik();

  /** The body's version, which is 1 unless a peer says otherwise. */
  BigInteger version();

  /** The root's extension content. */
  Extensions extensions();
}
