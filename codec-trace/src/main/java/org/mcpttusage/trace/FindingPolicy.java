package org.mcpttusage.trace;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.util.ToStrings;

/**
 * Says which findings are waived and which fail a run. The command line, plans and the test kit's
 * assertions all judge by one. Immutable; the {@code with} methods return a changed copy.
 */
public final class FindingPolicy {
  private static final FindingPolicy STANDARD =
      new FindingPolicy(Set.of(), Set.of(), false, Baseline.empty());

  private final Set<Code> allowed;
  private final Set<Code> denied;
  private final boolean strict;
  private final Baseline baseline;

  private FindingPolicy(Set<Code> allowed, Set<Code> denied, boolean strict, Baseline baseline) {
    this.allowed = Set.copyOf(allowed);
    this.denied = Set.copyOf(denied);
    this.strict = strict;
    this.baseline = requireNonNull(baseline, "baseline");
  }

  /** The policy that waives nothing, and fails on errors alone. */
  public static FindingPolicy standard() {
    return STANDARD;
  }

  /** Waives every finding with one of these codes. */
  public FindingPolicy withAllowed(Set<Code> codes) {
    return new FindingPolicy(requireNonNull(codes, "codes"), denied, strict, baseline);
  }

  /** Makes errors of these warnings, unless they are waived. */
  public FindingPolicy withDenied(Set<Code> codes) {
    return new FindingPolicy(allowed, requireNonNull(codes, "codes"), strict, baseline);
  }

  /** Makes every warning fail too, or not. */
  public FindingPolicy withStrict(boolean strict) {
    return new FindingPolicy(allowed, denied, strict, baseline);
  }

  /** Waives these known deviations. */
  public FindingPolicy withBaseline(Baseline baseline) {
    return new FindingPolicy(allowed, denied, strict, baseline);
  }

  /** Whether every finding with this code is waived. */
  public boolean allows(Code code) {
    return allowed.contains(requireNonNull(code, "code"));
  }

  /** Whether every warning fails too. */
  public boolean isStrict() {
    return strict;
  }

  /** The finding as it counts, which is as an error if it is denied; empty if it is waived. */
  public Optional<Finding> apply(Finding finding, Party party) {
    requireNonNull(party, "party");
    if (allows(finding.code())
        || (!baseline.entries().isEmpty()
            && baseline.entries().contains(Baseline.Entry.of(finding, party)))) {
      return Optional.empty();
    }
    return Optional.of(denied.contains(finding.code()) ? DefaultFinding.denied(finding) : finding);
  }

  /** Whether a finding that {@link #apply} gave fails the run. */
  public boolean fails(Finding applied) {
    return strict || applied.severity() == Severity.ERROR;
  }

  private List<?> values() {
    return List.of(allowed, denied, strict, baseline);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FindingPolicy that && values().equals(that.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  @Override
  public String toString() {
    return ToStrings.of("FindingPolicy", "allowed denied strict baseline", values());
  }
}
