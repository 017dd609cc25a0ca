package org.mcpttusage.trace.internal.pipeline;

import org.mcpttusage.core.Code;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.trace.RuleOff;

/** A rule that was off for one reason. */
public record RuleOffCount(Code code, String reason, long users) implements RuleOff {
  @Override
  public String toString() {
    return code.id() + " was off for " + Words.count(users, "user") + ", since " + reason;
  }
}
