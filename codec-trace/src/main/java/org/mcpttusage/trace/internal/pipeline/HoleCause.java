package org.mcpttusage.trace.internal.pipeline;

/** Why a trace cannot show something that a rule needs. */
public enum HoleCause {
  LATE_START("the trace begins in the middle of the conversation"),
  UNREAD_MESSAGE("a message was not read"),
  UNREAD_PACKET("a packet that was not read may have been a Bearer Announcement"),
  LOST_REQUEST("the trace shows a response without its request"),
  DROPPED("the capture or log says that it dropped something"),
  INTERRUPTED("a part of the input is missing or was not read"),
  SEVERAL_DEVICES("several devices may share one identity"),
  PROXY("a proxy has changed or withheld a message"),
  ENCRYPTED_ID("the user's ID is encrypted or absent"),
  NO_TIMES("the input has no times"),
  TIME_JUMP("the trace's time jumps"),
  EARLY_END("the trace ends less than 32 s after the message"),
  LIMIT("history was dropped to keep within the limits");

  private final String reason;

  HoleCause(String reason) {
    this.reason = reason;
  }

  /** The reason, as words that can follow "since". */
  public String reason() {
    return reason;
  }
}
