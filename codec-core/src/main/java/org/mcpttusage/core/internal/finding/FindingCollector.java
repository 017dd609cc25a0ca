package org.mcpttusage.core.internal.finding;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.tree.BodyVariant;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.PastedCharacters;

/** Collects the findings of one body, and whether the body is still readable and schema-valid. */
public final class FindingCollector {

  private final List<Finding> found = new ArrayList<>();
  private final Limits limits;
  private SourceText source = SourceText.NONE;
  private @Nullable BodyVariant variant;
  private boolean readable = true;
  private boolean schemaValid = true;
  private boolean inExtension;

  public FindingCollector(Limits limits) {
    this.limits = limits;
  }

  public Limits limits() {
    return limits;
  }

  public SourceText source() {
    return source;
  }

  public void source(SourceText source) {
    this.source = source;
  }

  /** The body that the root names, once that is known. */
  public @Nullable BodyVariant variant() {
    return variant;
  }

  public void variant(@Nullable BodyVariant variant) {
    this.variant = variant;
  }

  public boolean isMbs() {
    return variant != null && variant.type() == BodyType.MBS;
  }

  public Service service() {
    return variant == null ? Service.MCPTT : variant.service();
  }

  /** Reports a fault that leaves the meaning certain. */
  public void add(Code code, Node node, String message) {
    add(
        code,
        node.offset(),
        node.path(),
        code == Code.INVALID_VALUE ? message + PastedCharacters.hint(node.text()) : message);
  }

  public void add(Code code, int offset, String path, String message) {
    StopReadingException.check(Limit.FINDINGS, limits, found.size() + 1L, offset);
    found.add(
        source.fault(
            code,
            offset,
            path,
            message,
            variant == null
                ? code.clause()
                : Clauses.of(code.clause(variant.type()), variant.service())));
  }

  /** Says which child or attribute of its element the latest finding is about. */
  public void about(String part) {
    detail(DefaultFinding.Detail.about(part));
  }

  /** Says that the model lacks what the latest finding is about. An extension is kept whole. */
  public void ignored(String part, String content, boolean changesMeaning) {
    DefaultFinding.Detail about = DefaultFinding.Detail.about(part);
    detail(inExtension ? about : about.ignoring(content, changesMeaning));
  }

  private void detail(DefaultFinding.Detail detail) {
    found.add(DefaultFinding.with(found.remove(found.size() - 1), detail));
  }

  /** Whether the checks are inside an extension's content. */
  public boolean inExtension() {
    return inExtension;
  }

  public void inExtension(boolean inside) {
    inExtension = inside;
  }

  /** Reports a fault after which there is no model. Later rules pass over the node's value. */
  public void addUnreadable(Code code, Node node, String message) {
    add(code, node, message);
    node.value(null);
    readable = false;
  }

  public void unreadable() {
    readable = false;
  }

  public void stop(StopReadingException stop) {
    found.add(stop.toFault(source));
    readable = false;
    schemaValid = false;
  }

  public boolean readable() {
    return readable;
  }

  public boolean schemaValid() {
    return schemaValid;
  }

  public void schemaValid(boolean schemaValid) {
    this.schemaValid = schemaValid;
  }

  public List<Finding> toList() {
    return inOrder(found);
  }

  public static List<Finding> inOrder(List<Finding> findings) {
    return findings.size() < 2
        ? List.copyOf(findings)
        : findings.stream()
            .sorted(Comparator.comparingInt(Finding::line).thenComparingInt(Finding::column))
            .collect(Lists.toList());
  }
}
