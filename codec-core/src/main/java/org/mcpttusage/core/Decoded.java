package org.mcpttusage.core;

import java.util.List;
import java.util.Optional;
import org.mcpttusage.core.internal.finding.DefaultFinding;

/**
 * The outcome of decoding one body. A recipient ignores what it does not know (clause F.2.3), so a
 * body can have errors and still have a value.
 *
 * @param <T> the model
 */
public interface Decoded<T extends UsageBody> {
  /** The model; present whenever the body's meaning is certain. */
  Optional<T> value();

  /**
   * The model.
   *
   * @throws RefusedException with the findings, if the body is unreadable
   */
  default T valueOrThrow() {
    return value().orElseThrow(() -> new RefusedException("the body is unreadable:", findings()));
  }

  /** Everything that is wrong, in the order of the input. */
  List<Finding> findings();

  /** What the body has and the model lacks. A converter must not pass the model off as whole. */
  default List<Ignored> ignored() {
    return DefaultFinding.ignoredIn(findings());
  }

  /** Whether the body was read, and no finding is an error. */
  boolean isValid();

  /** Whether the printed XSD of the body's type and dialect accepts it. */
  boolean isSchemaValid();

  /** The type that the root element names, if reading got that far. */
  Optional<BodyType> type();

  /** The service that the root element names, if reading got that far. */
  default Optional<Service> service() {
    return type().map(type -> Service.MCPTT);
  }

  /** The shape that the body was read in, if reading got that far. */
  Optional<Dialect> dialect();
}
