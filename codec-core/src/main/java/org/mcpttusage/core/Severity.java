package org.mcpttusage.core;

/** How grave a {@link Finding} is. */
public enum Severity {
  /** Breaks XML, the printed schema or a "shall", and no other clause allows it. */
  ERROR,
  /** Breaks a "should", or is likely to fail against a peer. */
  WARNING
}
