package org.mcpttusage.trace;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Stream;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.finding.DefaultFinding;

/** A whole input, as judged. */
public interface Trace {
  /** In the order of the input. */
  List<TraceEntry> entries();

  /** What was not checked. */
  TraceSummary summary();

  /** The findings of all the entries. Each one's {@code toString} names its file and frame. */
  default List<Finding> findings() {
    return findings(FindingPolicy.standard());
  }

  /** The same as a policy leaves them. */
  default List<Finding> findings(FindingPolicy policy) {
    requireNonNull(policy, "policy");
    return entries().stream().flatMap(entry -> findingsWithSource(entry, policy)).toList();
  }

  private static Stream<Finding> findingsWithSource(TraceEntry entry, FindingPolicy policy) {
    String source =
        SafeText.escape(entry.source())
            + (entry.frame().isPresent() ? " frame " + entry.frame().getAsLong() : "");
    return entry.findings().stream()
        .flatMap(finding -> policy.apply(finding, entry.partyOf(finding)).stream())
        .map(finding -> DefaultFinding.within(source, finding));
  }

  /**
   * Whether a usage body or packet was read, nothing was found, no file ends early, and no key is
   * wrong.
   */
  default boolean isClean() {
    return entries().stream()
            .anyMatch(entry -> !entry.bodies().isEmpty() || entry.packet().isPresent())
        && findings().isEmpty()
        && summary().endedEarly().isEmpty()
        && !summary().hasWrongKey();
  }
}
