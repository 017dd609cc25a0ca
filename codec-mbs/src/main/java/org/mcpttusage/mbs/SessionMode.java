package org.mcpttusage.mbs;

/** The service type of an MBS session (clause F.2A.3). */
public enum SessionMode {
  /** Sent in an area for anyone to receive. */
  BROADCAST,
  /** Sent to the clients that have joined. */
  MULTICAST
}
