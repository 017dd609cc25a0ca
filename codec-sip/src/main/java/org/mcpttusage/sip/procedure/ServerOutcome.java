package org.mcpttusage.sip.procedure;

import java.util.List;
import java.util.Optional;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.sip.LocationReport;

/**
 * What the participating function makes of a received message (clauses 14.2.3, 14.2.4, 14B.2.3 and
 * 14B.2.5).
 */
public interface ServerOutcome {
  /** The result of the screening. Only {@code ACCEPTED} changes state. */
  enum Verdict {
    /** The reports are applied. */
    ACCEPTED(200),
    /** Clause 14.2.4: the sender is not served here, or a client has sent an announcement. */
    FORBIDDEN(403),
    /** The asserted identity is not bound to the MCPTT ID. The specification names no response. */
    NOT_BOUND(403),
    /** There is no readable usage or location report, or a usage report has no MCPTT ID. */
    UNREADABLE(400),
    /** The server holds no state for this user, or for this client of it. */
    UNKNOWN_USER(404),
    /** The reports would take the user's state past {@link Limit#USER_ENTRIES}. */
    OVER_LIMIT(413);

    private final int responseCode;

    Verdict(int responseCode) {
      this.responseCode = responseCode;
    }

    /** The SIP status code to answer with. */
    public int responseCode() {
      return responseCode;
    }
  }

  /** The result of the screening. */
  Verdict verdict();

  /** The verdict's cause in plain words, safe to log. */
  String reason();

  /** Whose state was changed; empty unless the message was accepted. */
  Optional<String> mcpttId();

  /** The statuses that hold from now on, for the media plane. */
  List<Status> began();

  /** The statuses that no longer hold, for the media plane. */
  List<Status> ended();

  /** Which of the user's clients reported, by the identity that it is served under. */
  default Optional<String> publicIdentity() {
    return Optional.empty();
  }

  /** The listening reports as they were sent, with their reception quality and unicast status. */
  default List<ListeningReport<?>> listeningReports() {
    return List.of();
  }

  /** What the message says of suspensions and de-announcements. */
  default List<Suspension> suspensions() {
    return List.of();
  }

  /**
   * The statuses that were reported but do not begin, since their id is not in force, the
   * announcement has switched them off, or they repeat an acknowledgement.
   */
  default List<Status> ignored() {
    return List.of();
  }

  /** The message's location report, by which the host may choose what to announce (14.2.2.1). */
  default Optional<LocationReport> location() {
    return Optional.empty();
  }

  /**
   * The bearers already announced to the client that cover its reported location. {@link
   * LocationReport#covering} picks among any others.
   */
  default List<Bearer> coveringBearers() {
    return List.of();
  }

  /**
   * The text for a Warning header field of the response (TS 24.379 4.4), as when a signature fails.
   */
  default Optional<String> warning() {
    return Optional.empty();
  }
}
