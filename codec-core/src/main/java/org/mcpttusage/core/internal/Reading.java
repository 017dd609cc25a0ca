package org.mcpttusage.core.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.xml.Node;

/** A decoded body, with the checked tree and its text so that message checks can point into it. */
public record Reading<T extends UsageBody>(
    Optional<T> value,
    List<Finding> findings,
    boolean isSchemaValid,
    Optional<BodyType> type,
    Optional<Dialect> dialect,
    @Nullable Node tree,
    Source source)
    implements Decoded<T> {

  /** Stands for a body that could not be reached. */
  public static <T extends UsageBody> Reading<T> unread(Finding why) {
    return new Reading<>(
        Optional.empty(),
        List.of(why),
        false,
        Optional.empty(),
        Optional.empty(),
        null,
        Source.NONE);
  }

  @Override
  public boolean isValid() {
    for (Finding finding : findings) {
      if (finding.severity() == Severity.ERROR) {
        return false;
      }
    }
    return true;
  }

  /** A further finding at one of this body's elements. */
  public Fault fault(Code code, Node node, String message) {
    return source.fault(code, node.offset(), node.path(), message, code.clause(type.orElseThrow()));
  }

  public Reading<T> plus(List<Finding> more) {
    if (more.isEmpty()) {
      return this;
    }
    List<Finding> all = new ArrayList<>(findings);
    all.addAll(more);
    return new Reading<>(value, Findings.inOrder(all), isSchemaValid, type, dialect, tree, source);
  }

  @Override
  public String toString() {
    return Text.describe("Decoded", "value findings", List.of(value, findings));
  }
}
