package org.mcpttusage.core.internal.codec;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.finding.Clauses;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.finding.Position;
import org.mcpttusage.core.internal.finding.SourceText;
import org.mcpttusage.core.internal.tree.BodyVariant;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.ToStrings;

/** A decoded body, with the checked tree and its text so that message checks can point into it. */
public record DecodedBody<T extends UsageBody>(
    Optional<T> value,
    List<Finding> findings,
    boolean isSchemaValid,
    @Nullable BodyVariant variant,
    Optional<Dialect> dialect,
    @Nullable Node tree,
    SourceText source,
    UnaryOperator<Position> placement)
    implements Decoded<T> {

  /** Stands for a body that could not be reached. */
  public static <T extends UsageBody> DecodedBody<T> unread(Finding why) {
    return new DecodedBody<>(
        Optional.empty(),
        List.of(why),
        false,
        null,
        Optional.empty(),
        null,
        SourceText.NONE,
        UnaryOperator.identity());
  }

  @Override
  public Optional<BodyType> type() {
    return variant == null ? Optional.empty() : Optional.of(variant.type());
  }

  @Override
  public Optional<Service> service() {
    return variant == null ? Optional.empty() : Optional.of(variant.service());
  }

  @Override
  public boolean isValid() {
    // A late finding of the conversation has no body of its own that could be unread.
    boolean late = tree == null;
    for (Finding finding : findings) {
      if (finding.severity() == Severity.ERROR) {
        return false;
      }
      late &= finding.code().stage() == Code.Stage.FLOW;
    }
    return value.isPresent() || late;
  }

  /** A further finding at one of this body's elements. */
  public Finding fault(Code code, Node node, String message) {
    return Position.move(
        source.fault(code, node.offset(), node.path(), message, code.clause(type().orElseThrow())),
        placement);
  }

  /**
   * A copy with its positions mapped to the user's file, for a body that was decoded or taken out
   * of a log.
   */
  public DecodedBody<T> moved(UnaryOperator<Position> move) {
    return new DecodedBody<>(
        value,
        findings.isEmpty()
            ? findings
            : List.copyOf(Lists.map(findings, finding -> Position.move(finding, move))),
        isSchemaValid,
        variant,
        dialect,
        tree,
        source,
        position -> move.apply(placement.apply(position)));
  }

  public DecodedBody<T> withFindings(List<Finding> others) {
    return new DecodedBody<>(
        value,
        FindingCollector.inOrder(others),
        isSchemaValid,
        variant,
        dialect,
        tree,
        source,
        placement);
  }

  public DecodedBody<T> plus(List<Finding> more) {
    if (more.isEmpty()) {
      return this;
    }
    List<Finding> all = new ArrayList<>(findings);
    more.forEach(
        finding -> all.add(variant == null ? finding : Clauses.cite(finding, variant.service())));
    return withFindings(all);
  }

  @Override
  public String toString() {
    return ToStrings.of("Decoded", "value findings", List.of(value, findings));
  }
}
