package org.mcpttusage.sip.procedure;

import java.util.List;
import java.util.Optional;
import org.mcpttusage.sip.UsageRequest;

/** What a received message did to a client (clauses 14.3.2 and 14B.3.2). */
public interface ClientOutcome {
  /** The announcements stored or replaced. */
  List<StoredAnnouncement> stored();

  /** The announcements discarded, whose subchannels are no longer to be listened to. */
  List<StoredAnnouncement> discarded();

  /** The reports now due, in the order to send them. */
  List<UsageRequest> reports();

  /** Why the message changed nothing, if it was not acted on. */
  Optional<String> ignoredBecause();

  /**
   * The SIP status code to answer with: 200, or else 400 for a message that is of no use, 403 for
   * one that is from or for someone else, and 413 for one that would pass a limit.
   */
  default int responseCode() {
    return ignoredBecause().isPresent() ? 400 : 200;
  }

  /**
   * The text for a Warning header field of the response (TS 24.379 4.4), as when a signature fails.
   */
  default Optional<String> warning() {
    return Optional.empty();
  }
}
