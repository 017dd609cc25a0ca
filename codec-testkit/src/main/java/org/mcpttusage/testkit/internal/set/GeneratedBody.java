package org.mcpttusage.testkit.internal.set;

import java.util.function.Supplier;
import org.mcpttusage.testkit.TestBody;

/**
 * A test body with its part in finding the cause of a failure. A large set does not fit into
 * memory, so it holds only the way to its bytes.
 *
 * @param content gives a fresh array
 */
public record GeneratedBody(
    String name,
    String feature,
    String clause,
    TestBody.Expectation expectation,
    Role role,
    boolean isSchemaValid,
    Supplier<byte[]> content)
    implements TestBody {
  /** How a body differs from the others. */
  public enum Role {
    /** Ordinary values in the plain spelling. Its failure explains the same failure elsewhere. */
    CONTROL,
    /** A control with one change. */
    VARIATION,
    /** Many features at once. Any other body's failure may explain its own. */
    MIXTURE
  }

  @Override
  public byte[] bytes() {
    return content.get();
  }

  @Override
  public String toString() {
    return name;
  }
}
