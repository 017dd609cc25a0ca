package org.mcpttusage.core;

/**
 * The two incompatible shapes of the MBMS body (clause F.2.2). The MBS body has only the current
 * one.
 */
public enum Dialect {
  /** {@code GPMS} in the announcement, and an element for each service area. */
  CURRENT,
  /** {@code GPMS} under the root, and the service areas as one hex string with a count octet. */
  EARLY
}
