package org.mcpttusage.core;

/** The words of table F.2.3-2, and their MBS twins in clause F.2A.3. */
public enum SuspensionStatus {
  /** Delivery is about to stop: {@code suspending}, or in MBS {@code deleting}. */
  SUSPENDING,
  /** That is revoked: {@code not-suspending}, or in MBS {@code not-deleting}. */
  NOT_SUSPENDING
}
