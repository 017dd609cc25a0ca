package org.mcpttusage.trace.internal.capture.dissect;

/** A reassembly that waits for more bytes, and so holds back the messages of later frames. */
public interface PendingReassembly {
  /** Why a wait ends. The clause is used for a message that has no more exact cause. */
  record Reason(String clause, boolean isLimit) {}

  /** Stops waiting for at least the oldest missing part, but may still wait for others. */
  void giveUp(Reason reason);
}
