package org.mcpttusage.trace;

import java.util.List;
import java.util.Map;

/** What {@link TraceDiff} found, and what it left out. */
public interface TraceComparison {
  /** Those of the bodies in order, and then those of the packets. */
  List<TraceDifference> differences();

  /**
   * How many pairs of SIP messages have the same bodies, and differences that only {@link
   * TraceDiff#withMessages} would list.
   */
  long unlistedMessages();

  /**
   * How many things of each kind were not compared, as in "an encrypted MCPTT ID". The wording may
   * change.
   */
  Map<String, Long> notCompared();
}
