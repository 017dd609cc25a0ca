package org.mcpttusage.core.internal.diff;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Difference;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Ignored;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.util.Lists;

/**
 * What a comparison needs of a reading besides its model, which hides what was mended or ignored.
 *
 * @param findings the errors and what was ignored; if it is unreadable, the cause
 */
public record Faults(boolean readable, List<Finding> findings) {
  public static final String UNREADABLE = "/unreadable";
  public static final Faults NONE = new Faults(true, List.of());

  /** Those of a body or packet itself, without those of its message or conversation. */
  public static Faults of(Optional<?> value, List<Finding> findings) {
    if (value.isEmpty()) {
      return new Faults(false, findings);
    }
    Set<Finding> ignored =
        new HashSet<>(Lists.map(DefaultFinding.ignoredIn(findings), Ignored::finding));
    return among(
        findings,
        finding ->
            ignored.contains(finding)
                || (isError(finding)
                    && !isOfMessage(finding)
                    && finding.code().stage() != Code.Stage.FLOW));
  }

  /** Those of the message around the bodies. */
  public static Faults ofMessage(List<Finding> findings) {
    return among(findings, finding -> isError(finding) && isOfMessage(finding));
  }

  private static Faults among(List<Finding> findings, Predicate<Finding> counts) {
    List<Finding> kept =
        findings.isEmpty() ? findings : findings.stream().filter(counts).collect(Lists.toList());
    return kept.isEmpty() ? NONE : new Faults(true, kept);
  }

  private static boolean isError(Finding finding) {
    return finding.severity() == Severity.ERROR;
  }

  private static boolean isOfMessage(Finding finding) {
    return finding.code().stage() == Code.Stage.MESSAGE;
  }

  /**
   * All that differs between two readings. An unreadable one is one difference, whatever is allowed
   * or ignored, since nothing shows it to be the same.
   */
  public List<Difference> differences(
      Faults other, DiffRules rules, Supplier<List<Difference>> ofModels) {
    if (!readable || !other.readable) {
      return List.of(TreeDiff.Entry.of(UNREADABLE, cause(), other.cause()));
    } else if (findings.isEmpty() && other.findings.isEmpty()) {
      return ofModels.get();
    }
    List<Difference> before = entries(rules, true);
    List<Difference> after = other.entries(rules, false);
    List<Difference> found = new ArrayList<>(ofModels.get());
    TreeDiff.pair(before, after, Faults::key, (a, b) -> {});
    found.addAll(rules.filter(before));
    found.addAll(rules.filter(after));
    return List.copyOf(found);
  }

  /** An error is the same by its code, since its message has values that the models compare. */
  private static Object key(Difference entry) {
    return entry.path().startsWith("/error[")
        ? entry.path()
        : List.of(entry.path(), entry.before().or(entry::after));
  }

  private List<Difference> entries(DiffRules rules, boolean first) {
    List<Difference> entries = new ArrayList<>();
    for (Finding finding : findings) {
      if (!rules.allowed().contains(finding.code())) {
        List<Ignored> ignored = DefaultFinding.ignoredIn(List.of(finding));
        String path =
            ignored.isEmpty()
                ? "/error[" + finding.code().id() + "]"
                : ((DefaultFinding) finding).place();
        String value =
            ignored.isEmpty()
                ? finding.message()
                : ignored.get(0).content() + ", which is ignored (" + finding.code().id() + ")";
        entries.add(TreeDiff.Entry.of(path, first ? value : null, first ? null : value));
      }
    }
    return entries;
  }

  /** Why it is unreadable, or null. */
  public @Nullable String cause() {
    return readable
        ? null
        : findings.stream()
            .sorted(Comparator.comparing(Finding::severity))
            .map(finding -> finding.code().id() + ": " + finding.message())
            .findFirst()
            .orElse("it was passed over");
  }
}
