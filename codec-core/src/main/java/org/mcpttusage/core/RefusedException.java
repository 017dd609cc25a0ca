package org.mcpttusage.core;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A body cannot be read, or a model cannot be encoded, split, mapped or sent as asked. The message
 * gives every reason.
 */
public final class RefusedException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final transient @Nullable List<Finding> findings;

  /** Creates a refusal; the findings, if any, are appended to the reason. */
  public RefusedException(String reason, List<Finding> findings) {
    super(
        findings.stream()
            .map(f -> "\n  " + f)
            .collect(Collectors.joining("", requireNonNull(reason, "reason"), "")));
    this.findings = List.copyOf(findings);
  }

  /** The broken rules; empty where the reason is not a rule. */
  public List<Finding> findings() {
    return findings == null ? List.of() : findings;
  }
}
