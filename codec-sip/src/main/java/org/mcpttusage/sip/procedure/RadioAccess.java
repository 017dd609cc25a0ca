package org.mcpttusage.sip.procedure;

/** The system that a client is camped on (TS 23.289 7.3.3.9). */
public enum RadioAccess {
  /** 4G, where it receives MBMS bearers. */
  LTE,
  /** 5G, where it receives MBS sessions. */
  NR
}
