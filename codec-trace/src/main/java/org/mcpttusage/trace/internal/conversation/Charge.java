package org.mcpttusage.trace.internal.conversation;

import org.mcpttusage.core.Code;

/**
 * A finding about an earlier message, and who must act on it.
 *
 * @param subject what tells its kinds apart in a baseline
 */
record Charge(Code code, String clause, String subject, String message, Blame blame) {
  static Charge of(Code code, String subject, String message, Blame blame) {
    return new Charge(code, code.clause(), subject, message, blame);
  }
}
