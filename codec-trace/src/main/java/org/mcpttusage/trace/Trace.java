package org.mcpttusage.trace;

import java.util.List;
import org.mcpttusage.core.Finding;

/** A whole input, as judged. */
public interface Trace {
  /** In the order of the input. */
  List<TraceEntry> entries();

  /** What was not checked. */
  TraceSummary summary();

  /** The findings of all the entries. */
  default List<Finding> findings() {
    return entries().stream().flatMap(entry -> entry.findings().stream()).toList();
  }

  /** Whether a usage body or packet was read, nothing was found, and no file ends early. */
  default boolean isClean() {
    return entries().stream()
            .anyMatch(entry -> !entry.bodies().isEmpty() || entry.packet().isPresent())
        && findings().isEmpty()
        && summary().endedEarly().isEmpty();
  }
}
