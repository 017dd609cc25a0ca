package org.mcpttusage.testkit;

import java.util.List;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbs.UsageDiff;
import org.mcpttusage.testkit.internal.set.Reference;

/** Assertions for one usage body. */
public final class BodyAssert extends FindingsAssert<BodyAssert, Decoded<?>> {
  BodyAssert(Decoded<?> actual) {
    super(actual, BodyAssert.class, "body");
  }

  @Override
  List<Finding> findings() {
    return actual.findings();
  }

  @Override
  List<String> gaps() {
    return List.of();
  }

  /** Asserts that the printed XSD accepts it. */
  public BodyAssert isSchemaValid() {
    isNotNull();
    if (!actual.isSchemaValid()) {
      throw failed("be valid by the printed schema", shown(findings()));
    }
    return this;
  }

  /**
   * Asserts that it is readable and of the model's type, and that {@link UsageDiff} finds no
   * difference.
   */
  public BodyAssert meansTheSameAs(UsageBody expected) {
    isNotNull();
    UsageBody body = actual.value().orElseThrow(() -> failed("be readable", shown(findings())));
    List<String> differences =
        body.type() != expected.type()
            ? List.of("it is an " + body.type() + " body, not an " + expected.type() + " one")
            : UsageDiff.standard().between(expected, body).stream().map(Object::toString).toList();
    if (!differences.isEmpty()) {
      throw failed("mean the same as the one given", differences);
    }
    return this;
  }

  /**
   * The same for a body as bytes.
   *
   * @throws IllegalArgumentException if that body is not readable
   */
  public BodyAssert meansTheSameAs(byte[] expected) {
    return meansTheSameAs(model(Reference.CODEC.decode(expected)));
  }

  /**
   * The same for a body as text.
   *
   * @throws IllegalArgumentException if that body is not readable
   */
  public BodyAssert meansTheSameAs(String expected) {
    return meansTheSameAs(model(Reference.CODEC.decode(expected)));
  }

  private static UsageBody model(Decoded<UsageBody> expected) {
    return expected
        .value()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the expected body is not readable: " + expected.findings()));
  }
}
