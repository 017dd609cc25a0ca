package org.mcpttusage.mbs;

/** The words of {@code mbs-multicast-joining-status} (clause F.2A.3). */
public enum JoinStatus {
  /** {@code ue-session-join}: the client wants the multicast data. */
  JOIN,
  /** {@code ue-session-leave}: it no longer does. */
  LEAVE
}
