package org.mcpttusage.sip.procedure;

import java.util.HashMap;
import java.util.Map;
import org.mcpttusage.core.internal.util.Uris;

/**
 * The host's knowledge of its registered users, by which messages are screened (clauses 14.2.4 and
 * 14B.2.3).
 */
public interface Directory {
  /** Whether this public user identity belongs to an MCPTT user that the function serves. */
  boolean serves(String publicIdentity);

  /** Whether this public user identity is bound to this MCPTT ID. */
  boolean isBound(String publicIdentity, String mcpttId);

  /** A fixed directory that binds each public identity to one MCPTT ID, comparing them as URIs. */
  static Directory of(Map<String, String> mcpttIdByPublicIdentity) {
    Map<String, String> bindings = new HashMap<>();
    mcpttIdByPublicIdentity.forEach(
        (identity, mcpttId) -> bindings.put(Uris.key(identity), mcpttId));
    return new Directory() {
      @Override
      public boolean serves(String publicIdentity) {
        return bindings.containsKey(Uris.key(publicIdentity));
      }

      @Override
      public boolean isBound(String publicIdentity, String mcpttId) {
        String bound = bindings.get(Uris.key(publicIdentity));
        return bound != null && Uris.same(bound, mcpttId);
      }
    };
  }
}
