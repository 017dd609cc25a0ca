package org.mcpttusage.testkit;

import static java.util.Objects.requireNonNull;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Difference;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbs.UsageDiff;
import org.mcpttusage.testkit.internal.set.Reference;

/** Assertions for one usage body. */
public final class BodyAssert extends FindingsAssert<BodyAssert, Decoded<?>> {
  private UsageDiff diff = UsageDiff.standard();

  BodyAssert(Decoded<?> actual) {
    super(actual, BodyAssert.class, "body");
  }

  @Override
  List<Finding> findings() {
    return unwaived(actual);
  }

  @Override
  List<Decoded<?>> bodies() {
    return List.of(actual);
  }

  @Override
  List<String> gaps() {
    return List.of();
  }

  /** Asserts that the printed XSD accepts it. */
  public BodyAssert isSchemaValid() {
    isNotNull();
    if (!actual.isSchemaValid()) {
      throw failed("be valid by the printed schema", shown(actual.findings()));
    }
    return this;
  }

  /** Has {@code meansTheSameAs} skip these paths; see {@link UsageDiff#ignoring}. */
  public BodyAssert ignoring(String... paths) {
    requireNonNull(paths, "paths");
    for (String path : paths) {
      diff = diff.ignoring(path);
    }
    return this;
  }

  /**
   * Asserts that it is readable, and that {@link UsageDiff} finds no difference from the model's
   * XML: no other type or value, and no ignored content or error that the policy does not waive.
   *
   * @throws IllegalArgumentException if the model cannot be written as a readable body
   */
  public BodyAssert meansTheSameAs(UsageBody expected) {
    return meansTheSameAs(
        Reference.CODEC
            .withAllowed(EnumSet.allOf(Code.class))
            .encode(requireNonNull(expected, "expected")));
  }

  /**
   * The same for a body as bytes.
   *
   * @throws IllegalArgumentException if that body is not readable
   */
  public BodyAssert meansTheSameAs(byte[] expected) {
    return isSameAs(Reference.CODEC.decode(requireNonNull(expected, "expected")));
  }

  /**
   * The same for a body as text.
   *
   * @throws IllegalArgumentException if that body is not readable
   */
  public BodyAssert meansTheSameAs(String expected) {
    return isSameAs(Reference.CODEC.decode(requireNonNull(expected, "expected")));
  }

  private BodyAssert isSameAs(Decoded<UsageBody> expected) {
    isNotNull();
    if (expected.value().isEmpty()) {
      throw new IllegalArgumentException(
          "the expected body is not readable: " + expected.findings());
    } else if (actual.value().isEmpty()) {
      throw failed("be readable", shown(actual.findings()));
    }
    Set<Code> waived = new HashSet<>(Reference.codes(actual));
    waived.addAll(Reference.codes(expected));
    Stream.concat(findings().stream(), unwaived(expected).stream())
        .forEach(finding -> waived.remove(finding.code()));
    List<Difference> differences = diff.withAllowed(waived).between(expected, actual);
    if (!differences.isEmpty()) {
      throw failed(
          "mean the same as the one given", differences.stream().map(Object::toString).toList());
    }
    return this;
  }
}
