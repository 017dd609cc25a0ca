package org.mcpttusage.core.internal.check;

import java.util.List;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.tree.BodyTerms;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.tree.SchemaWords;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Spelling;
import org.mcpttusage.core.internal.xml.ExtensionElement;
import org.mcpttusage.schemas.ContainerType;
import org.mcpttusage.schemas.ElementDeclaration;
import org.mcpttusage.schemas.SchemaTable;

/** Reports children that the content model has no place for, and guesses what was meant. */
final class UnknownElements {
  private UnknownElements() {}

  /** Returns the bits of the declared children that a misspelling stands for. */
  static int report(
      List<Node> unknown,
      Node parent,
      ContainerType type,
      int seen,
      SchemaTable table,
      FindingCollector findings) {
    findings.schemaValid(false);
    List<String> names =
        type.children().stream()
            .map(ElementDeclaration::name)
            .filter(name -> !name.equals(ElementDeclaration.FOREIGN.name()))
            .collect(Lists.toList());
    boolean chosen = type.kind() == ContainerType.Kind.CHOICE && seen != 0;
    boolean cancels = lacksServiceAreas(parent, type);
    int guessed = 0;
    for (Node child : unknown) {
      child.value(null);
      String twin = BodyTerms.twin(child.name());
      String meant =
          chosen ? null : names.contains(twin) ? twin : Spelling.nearest(child.name(), names);
      String message = child.tag() + " is not allowed in " + parent.tag();
      if (meant == null) {
        findings.add(
            Code.UNKNOWN_ELEMENT,
            child,
            message + " and is ignored; " + advice(child, names, chosen, table));
        findings.ignored("", xmlOf(child, table), cancels || showsKnownName(child));
        continue;
      }
      ElementDeclaration declared = type.child(meant);
      int bit = 1 << type.position(meant, 0);
      boolean absent = ((seen | guessed) & bit) == 0;
      String hint =
          meant.equals(child.name())
              ? "; it must be in the namespace \"" + table.namespace() + "\""
              : "; did you mean <" + meant + ">?";
      if (absent && declared.required() && declared.allowance().optional() == null) {
        findings.addUnreadable(Code.UNKNOWN_ELEMENT, child, message + hint);
      } else {
        findings.add(
            Code.UNKNOWN_ELEMENT,
            child,
            message
                + " and is ignored"
                + (absent && meant.endsWith("-service-areas")
                    ? ", which makes this a cancellation"
                    : "")
                + hint);
      }
      findings.ignored("", xmlOf(child, table), true);
      if (absent || declared.mayRepeat()) {
        child.guess(declared.name());
        guessed |= bit;
      }
    }
    return guessed;
  }

  /** Whether it is a bearer or session that cancels, in which anything ignored may be its areas. */
  static boolean lacksServiceAreas(Node node, ContainerType type) {
    return type.children().stream()
        .map(ElementDeclaration::name)
        .filter(name -> name.endsWith("-service-areas"))
        .anyMatch(
            areas ->
                node.children().stream()
                    .noneMatch(
                        child ->
                            child.name().equals(areas)
                                && child.namespace().equals(node.namespace())));
  }

  private static boolean showsKnownName(Node element) {
    return SchemaWords.ALL.resemblesElement(element.name())
        || element.children().stream().anyMatch(UnknownElements::showsKnownName);
  }

  static String xmlOf(Node element, SchemaTable table) {
    return new ExtensionElement(element, table.namespace()).toXml();
  }

  /** Whether the element was reported here or as a repeat, and is not to be kept. */
  static boolean isIgnored(Node child) {
    return child.value() == null;
  }

  private static String advice(Node child, List<String> names, boolean chosen, SchemaTable table) {
    if (chosen) {
      return "an entry holds only one of " + String.join(", ", names);
    } else if (!names.isEmpty()
        && (!child.namespace().equals(table.namespace()) || table.global(child.name()) != null)) {
      return "it belongs in an anyExt";
    }
    return names.isEmpty() ? "expected no children" : "expected one of " + String.join(", ", names);
  }
}
