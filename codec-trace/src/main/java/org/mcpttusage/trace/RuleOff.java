package org.mcpttusage.trace;

import org.mcpttusage.core.Code;

/** A conversation rule that could not be applied, since the trace does not show what it needs. */
public interface RuleOff {
  /** The rule. */
  Code code();

  /** Why, as in "a message was not read". The wording may change. */
  String reason();

  /** For how many users. A user counts once in each trace. */
  long users();
}
