package org.mcpttusage.testkit.internal.set;

import org.mcpttusage.testkit.TestBody;

/** A test body with its part in finding the cause of a failure. */
@SuppressWarnings("ArrayRecordComponent") // Bodies are told apart by name; bytes() copies.
public record GeneratedBody(
    String name,
    String feature,
    String clause,
    TestBody.Expectation expectation,
    Role role,
    boolean isSchemaValid,
    byte[] bytes)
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
    return bytes.clone();
  }

  @Override
  public String toString() {
    return name;
  }
}
