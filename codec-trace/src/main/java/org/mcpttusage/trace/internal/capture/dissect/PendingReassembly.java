package org.mcpttusage.trace.internal.capture.dissect;

/** Something that holds bytes until more arrive, and so holds back the messages of later frames. */
public interface PendingReassembly {
  /** Why waiting ends; the clause is for a message that has no more exact cause. */
  record Reason(String clause, boolean isLimit) {}

  /** Stops waiting for at least the oldest thing that is missing. It may then wait for another. */
  void giveUp(Reason reason);
}
