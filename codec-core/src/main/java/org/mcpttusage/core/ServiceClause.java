package org.mcpttusage.core;

import static java.util.Objects.requireNonNull;

import org.mcpttusage.core.internal.finding.Clauses;

/** Finds MCPTT's clauses in the specifications of MCVideo and MCData. */
public final class ServiceClause {
  private ServiceClause() {}

  /**
   * The clause as a finding of this service cites it: for MCVideo, "TS 24.379 14.2.2.2" becomes "TS
   * 24.281 16.3.2.2". One of another specification stays as it is.
   */
  public static String of(String clause, Service service) {
    return Clauses.of(requireNonNull(clause, "clause"), requireNonNull(service, "service"));
  }
}
