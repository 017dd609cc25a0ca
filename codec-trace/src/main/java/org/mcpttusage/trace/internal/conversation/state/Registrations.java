package org.mcpttusage.trace.internal.conversation.state;

import java.util.Map;
import org.mcpttusage.trace.internal.pipeline.Fingerprint;
import org.mcpttusage.trace.internal.pipeline.LruMap;

/** The latest new registration of each public identity, with which a client may begin afresh. */
public final class Registrations {
  private static final int MOST_IDENTITIES = 65_536;

  private record Registration(long callId, long number) {}

  private final Map<Long, Registration> byIdentity = new LruMap<>(MOST_IDENTITIES, true);

  /**
   * Notes a REGISTER, and says whether it is new. A refresh keeps its Call-ID (RFC 3261 10.2.4).
   */
  public boolean note(String identity, String callId, long number) {
    Registration registration = new Registration(Fingerprint.of(callId), number);
    Registration kept =
        byIdentity.merge(
            TraceHoles.scopeOf(identity),
            registration,
            (known, next) -> known.callId == next.callId ? known : next);
    return registration.equals(kept);
  }

  /** The number of the user's latest, or {@link TraceHoles#BEGINNING}. */
  long latestOf(User user) {
    long latest = TraceHoles.BEGINNING;
    for (long scope : user.scopes()) {
      Registration registration = byIdentity.isEmpty() ? null : byIdentity.get(scope);
      latest = registration == null ? latest : Math.max(latest, registration.number);
    }
    return latest;
  }

  /** The user's client has shown that it kept what was announced before. */
  void withdraw(User user) {
    for (long scope : user.scopes()) {
      byIdentity.remove(scope);
    }
  }
}
