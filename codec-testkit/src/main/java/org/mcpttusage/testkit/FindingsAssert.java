package org.mcpttusage.testkit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractAssert;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.trace.FindingPolicy;
import org.mcpttusage.trace.Party;

/**
 * What can be asserted of anything that has findings. None of it holds where nothing was read.
 *
 * @param <S> the assertion's own class
 * @param <A> its subject
 */
@SuppressWarnings("exports") // AssertJ is optional, so the module does not require it transitively.
public abstract class FindingsAssert<S extends FindingsAssert<S, A>, A>
    extends AbstractAssert<S, A> {
  private static final int MOST_SHOWN = 20;

  private final String noun;
  FindingPolicy policy = FindingPolicy.standard();

  FindingsAssert(A actual, Class<S> type, String noun) {
    super(actual, type);
    this.noun = noun;
  }

  /** The findings that the policy does not waive. */
  abstract List<Finding> findings();

  /** The bodies, with those that were not read. */
  abstract List<? extends Decoded<?>> bodies();

  final List<Finding> unwaived(Decoded<?> body) {
    return body.findings().stream()
        .flatMap(finding -> policy.apply(finding, Party.of(body, finding)).stream())
        .toList();
  }

  /** Has the assertions that follow judge by a policy, such as one with a baseline. */
  public S under(FindingPolicy policy) {
    this.policy = requireNonNull(policy, "policy");
    return myself;
  }

  /** Why the subject, or a part of it, was not judged. */
  abstract List<String> gaps();

  /** Asserts that all of it was read, and that no finding is an error. */
  public S isValid() {
    return isFreeOf("valid", policy::fails);
  }

  /** Asserts that all of it was read, and that there is no finding, not even a warning. */
  public S isClean() {
    return isFreeOf("clean", finding -> true);
  }

  /** Asserts that the findings have these codes, each as often as it is given, in any order. */
  public S hasFindings(Code first, Code... others) {
    requireNonNull(first, "first");
    requireNonNull(others, "others");
    isNotNull();
    List<Code> expected = Stream.concat(Stream.of(first), Stream.of(others)).sorted().toList();
    if (!findings().stream().map(Finding::code).sorted().toList().equals(expected)) {
      throw failed(
          "have the findings " + expected.stream().map(Code::id).toList(),
          findings().isEmpty() ? List.of("it has none") : shown(findings()));
    }
    return myself;
  }

  private S isFreeOf(String adjective, Predicate<Finding> faulty) {
    isNotNull();
    // These two are warnings, since the sender may be blameless; but what they name was not read.
    Predicate<Finding> unread =
        finding -> finding.code() == Code.NOT_CHECKED || finding.code() == Code.INCOMPLETE_MESSAGE;
    List<String> reasons =
        new ArrayList<>(shown(findings().stream().filter(faulty.or(unread)).toList()));
    reasons.addAll(gaps());
    if (reasons.isEmpty()
        && !bodies().isEmpty()
        && bodies().stream().allMatch(body -> body.value().isEmpty())) {
      reasons.add("no usage body was read");
      bodies().stream().limit(1).forEach(body -> reasons.addAll(shown(body.findings())));
    }
    if (!reasons.isEmpty()) {
      throw failed("be " + adjective, reasons);
    }
    return myself;
  }

  final AssertionError failed(String expectation, List<String> reasons) {
    return failure(
        "%nExpecting the %s to %s, but:%n%s",
        noun, expectation, String.join("\n", reasons).indent(2));
  }

  static List<String> shown(List<Finding> findings) {
    List<String> lines = new ArrayList<>();
    for (Finding finding : findings.subList(0, Math.min(findings.size(), MOST_SHOWN))) {
      lines.add(finding.toString());
      finding
          .excerpt()
          .map(excerpt -> (excerpt.before() + excerpt.from()).strip())
          .filter(text -> !text.isEmpty())
          .ifPresent(text -> lines.add("  | " + SafeText.escape(text)));
    }
    if (findings.size() > MOST_SHOWN) {
      lines.add("and " + (findings.size() - MOST_SHOWN) + " more");
    }
    return lines;
  }
}
