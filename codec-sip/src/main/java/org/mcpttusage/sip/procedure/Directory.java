package org.mcpttusage.sip.procedure;

/**
 * The host's knowledge of its registered users, by which messages are screened (clauses 14.2.4 and
 * 14B.2.3).
 */
public interface Directory {
  /** Whether this public user identity belongs to an MCPTT user that the function serves. */
  boolean serves(String publicIdentity);

  /** Whether this public user identity is bound to this MCPTT ID. */
  boolean isBound(String publicIdentity, String mcpttId);
}
