package org.mcpttusage.core.internal.finding;

import org.mcpttusage.core.Code;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.internal.util.Words;

/** A fault after which reading cannot go on. It always ends up as a finding. */
public final class StopReadingException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Code code;
  private final int offset;
  private final String reason;

  public StopReadingException(Code code, int offset, String reason) {
    super(reason, null, false, false);
    this.code = code;
    this.offset = offset;
    this.reason = reason;
  }

  public static StopReadingException past(Limit limit, Limits limits, int offset) {
    return new StopReadingException(
        Code.LIMIT,
        offset,
        "expected at most "
            + limits.get(limit)
            + " "
            + limit.unit()
            + ", found more (limit "
            + Words.word(limit)
            + ")");
  }

  /** Throws if the amount exceeds the limit. */
  public static void check(Limit limit, Limits limits, long amount, int offset) {
    if (amount > limits.get(limit)) {
      throw past(limit, limits, offset);
    }
  }

  public Code code() {
    return code;
  }

  public String reason() {
    return reason;
  }

  public DefaultFinding toFault(SourceText source) {
    return source.fault(code, offset, "", reason, code.clause());
  }
}
