package org.mcpttusage.trace.internal.conversation.entry;

import org.mcpttusage.core.Code;
import org.mcpttusage.core.SafeText;

/**
 * A finding about an earlier message, and who must act on it.
 *
 * @param subject what tells its kinds apart in a baseline
 */
public record Charge(Code code, String clause, String subject, String message, Blame blame) {
  public static Charge of(Code code, String subject, String message, Blame blame) {
    return new Charge(code, code.clause(), subject, message, blame);
  }

  /** The message, with the address of a proxy that it speaks of. */
  String text() {
    return blame.proxy().isEmpty()
        ? message
        : message + "; the proxy is at " + SafeText.escape(blame.proxy());
  }
}
