package org.mcpttusage.core.internal.check;

import java.util.ArrayList;
import java.util.List;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.xml.ExtensionInserter;
import org.mcpttusage.schemas.ContainerType;
import org.mcpttusage.schemas.ElementDeclaration;
import org.mcpttusage.schemas.SchemaTable;
import org.mcpttusage.schemas.Type;
import org.mcpttusage.schemas.ValueType;

/** Checks a tree against the schema's tables, identifies each node, and reports every fault. */
public final class SchemaCheck {
  private final SchemaTable table;
  private final FindingCollector findings;
  private final ExtensionCheck extensions;

  public SchemaCheck(SchemaTable table, FindingCollector findings) {
    this.table = table;
    this.findings = findings;
    this.extensions = new ExtensionCheck(this, table, findings);
  }

  public void element(Node node, ElementDeclaration declared) {
    node.known(declared.name());
    Type type =
        node.attributes().isEmpty()
            ? declared.type()
            : AttributeCheck.typeInForce(node, declared.type(), table, findings);
    if (isEncryptedGroup(node)) {
      Conflicts.report(
          node,
          "TS 24.379 4.7.2 has the groups of a MuSiK download encrypted",
          "allows only a URI in " + node.tag() + "; decrypt the body to have it read",
          findings);
      findings.unreadable();
      node.value(null);
      node.children().get(0).known(null);
    } else if (type instanceof ValueType value) {
      if (!node.attributes().isEmpty() || !value.attributes().isEmpty()) {
        AttributeCheck.closed(node, value.attributes(), findings);
      }
      ValueCheck.check(node, value, declared.allowance(), findings);
    } else {
      container(node, (ContainerType) type);
    }
  }

  private static boolean isEncryptedGroup(Node node) {
    return node.children().size() == 1
        && node.name().equals("group")
        && node.isEncrypted()
        && !node.hasText();
  }

  private void container(Node node, ContainerType type) {
    if (!type.openAttributes() && !node.attributes().isEmpty()) {
      AttributeCheck.closed(node, List.of(), findings);
    }
    if (type.kind() == ContainerType.Kind.EMPTY ? !node.ownText().isEmpty() : node.hasText()) {
      invalid(
          Code.UNEXPECTED_CONTENT,
          node,
          "expected "
              + (type.kind() == ContainerType.Kind.EMPTY ? "nothing" : "only elements")
              + " in "
              + node.tag()
              + ", found the text "
              + SafeText.quote(node.ownText().strip())
              + ", which is ignored");
      findings.ignored(
          "text()", node.ownText().strip(), UnknownElements.lacksServiceAreas(node, type));
    }
    if (type.kind() == ContainerType.Kind.OPEN) {
      extensions.anyExt(node, type);
    } else {
      extensions.keep(node, type, children(node, type));
    }
  }

  /** Sorts an anyExt's content again, by the elements that this table specifies for it. */
  public void recheckAnyExt(Node owner, ContainerType type) {
    Node anyExt =
        owner.children().stream()
            .filter(
                child ->
                    child.name().equals(ExtensionInserter.ANY_EXT)
                        && child.namespace().equals(table.namespace()))
            .findFirst()
            .orElse(null);
    if (anyExt != null) {
      extensions.anyExt(anyExt, type.child(ExtensionInserter.ANY_EXT).container());
      owner.extensions(null);
      extensions.keep(owner, type, true);
    }
  }

  /** Checks the children, and says whether any is an extension point. */
  private boolean children(Node node, ContainerType type) {
    List<Node> children = node.children();
    int[] positions = new int[children.size()];
    int seen = 0;
    int conflicting = 0;
    int last = 0;
    boolean ordered = true;
    boolean extended = false;
    List<Node> unknown = null;
    for (int i = 0; i < positions.length; i++) {
      Node child = children.get(i);
      int position = position(child, type, last);
      int bit = 1 << position;
      positions[i] = -1;
      if (position < 0 || (type.kind() == ContainerType.Kind.CHOICE && (seen & ~bit) != 0)) {
        unknown = unknown == null ? new ArrayList<>() : unknown;
        unknown.add(child);
        child.known(null);
        continue;
      }
      ElementDeclaration declared = type.child(position);
      boolean foreign = declared.name().equals(ElementDeclaration.FOREIGN.name());
      if (foreign) {
        extensions.foreign(child);
      } else {
        element(child, declared);
      }
      extended |= foreign || declared.name().equals(ExtensionInserter.ANY_EXT);
      if ((seen & bit) != 0 && !declared.repeats()) {
        if (!declared.mayRepeat()) {
          repeated(child, node);
          continue;
        } else if ((conflicting & bit) == 0) {
          conflicting |= bit;
          Conflicts.report(
              child, declared.allowance().several(), "allows only one " + child.tag(), findings);
        }
      }
      seen |= bit;
      positions[i] = position;
      ordered &= position >= last;
      last = position;
    }
    if (unknown != null) {
      seen |= UnknownElements.report(unknown, node, type, seen, table, findings);
    }
    if (!ordered) {
      findings.schemaValid(false);
      ElementOrder.report(node, positions, type, table, findings);
    }
    missing(node, type, seen);
    return extended;
  }

  private int position(Node child, ContainerType type, int likeliest) {
    if (!child.namespace().equals(table.namespace())) {
      return child.namespace().isEmpty() ? -1 : type.position(ElementDeclaration.FOREIGN.name(), 0);
    }
    int position = type.position(child.name(), likeliest);
    for (int i = 0; position < 0 && i < type.size(); i++) {
      if (child.name().equals(type.child(i).allowance().misprint())) {
        invalid(
            Code.PROSE_NAME,
            child,
            child.tag()
                + " is a misprint in the prose; the schema's name is <"
                + type.child(i).name()
                + ">");
        position = i;
      }
    }
    return position;
  }

  private void repeated(Node child, Node parent) {
    findings.schemaValid(false);
    reportRepeat(child, parent, findings);
  }

  public static void reportRepeat(Node child, Node parent, FindingCollector findings) {
    findings.addUnreadable(
        Code.REPEATED_ELEMENT,
        child,
        "expected at most one " + child.tag() + " in " + parent.tag() + ", found another");
    child.known(null);
  }

  private void missing(Node node, ContainerType type, int seen) {
    for (int i = 0; i < type.size(); i++) {
      ElementDeclaration declared = type.child(i);
      if (declared.required() && (seen & 1 << i) == 0) {
        findings.schemaValid(false);
        String message = "expected <" + declared.name() + "> in " + node.tag() + ", found none";
        if (declared.allowance().optional() != null) {
          Conflicts.report(
              node,
              declared.allowance().optional(),
              "requires <" + declared.name() + ">",
              findings);
        } else if (declared.name().equals("version")) {
          findings.add(Code.MISSING_ELEMENT, node, message + "; read as version 1");
        } else {
          findings.addUnreadable(Code.MISSING_ELEMENT, node, message);
        }
        findings.about(declared.name());
      }
    }
  }

  private void invalid(Code code, Node node, String message) {
    findings.schemaValid(false);
    findings.add(code, node, message);
  }
}
