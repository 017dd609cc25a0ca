package org.mcpttusage.core;

/**
 * The incompatible shapes of the MBMS body (clause F.2.2). The MBS body has only the current one.
 * Later releases may add dialects, so give a switch over it a default.
 */
public enum Dialect {
  /** {@code GPMS} in the announcement, and an element for each service area. */
  CURRENT,
  /** {@code GPMS} under the root, and the service areas as one hex string with a count octet. */
  EARLY,
  /**
   * The early shape as the open-source MCOP client reads it, against the early schema: one
   * announcement, the frequency as a hex list, and {@code 0} to cancel. Only for writing; decoding
   * never reports it.
   */
  MCOP
}
