package org.mcpttusage.core.internal.check;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.xml.ExtensionElement;
import org.mcpttusage.core.internal.xml.ExtensionInserter;
import org.mcpttusage.core.internal.xml.XmlNames;
import org.mcpttusage.schemas.ContainerType;
import org.mcpttusage.schemas.ElementDeclaration;
import org.mcpttusage.schemas.ProseAllowance;
import org.mcpttusage.schemas.SchemaTable;
import org.mcpttusage.schemas.Type;

/** Keeps the elements that wildcards match, and checks them only where the schema declares them. */
final class ExtensionCheck {
  private final SchemaCheck schema;
  private final SchemaTable table;
  private final FindingCollector findings;

  ExtensionCheck(SchemaCheck schema, SchemaTable table, FindingCollector findings) {
    this.schema = schema;
    this.table = table;
    this.findings = findings;
  }

  void foreign(Node node) {
    boolean outer = findings.inExtension();
    findings.inExtension(true);
    lax(node);
    findings.inExtension(outer);
    node.known(null);
  }

  private void lax(Node node) {
    ElementDeclaration global = globalFor(node);
    String typeName = node.attribute(ExtensionElement.XSI_TYPE);
    Type type =
        global != null || typeName == null ? null : AttributeCheck.named(node, typeName, table);
    if (global != null || type != null) {
      schema.element(
          node,
          global != null
              ? global
              : new ElementDeclaration(
                  node.name(), requireNonNull(type), false, false, ProseAllowance.NONE));
      return;
    }
    if (typeName != null && !AttributeCheck.isAnyType(node, typeName)) {
      Conflicts.report(
          node,
          "F.2.3 has a recipient ignore unknown elements",
          "cannot resolve the xsi:type " + SafeText.quote(typeName),
          findings);
    }
    node.children().forEach(this::lax);
  }

  /** Sorts an anyExt's content into the elements specified for that anyExt, and extensions. */
  void anyExt(Node node, ContainerType type) {
    int seen = 0;
    for (Node child : node.children()) {
      ElementDeclaration global = globalFor(child);
      int position = global == null ? -1 : type.position(global.name(), 0);
      if (position < 0 || findings.inExtension()) {
        String home = global == null || findings.inExtension() ? null : homeOf(global.name());
        if (home != null) {
          findings.add(
              Code.MISPLACED_EXTENSION,
              child,
              "expected "
                  + child.tag()
                  + " in the anyExt of <"
                  + home
                  + ">; here it has no effect");
        }
        foreign(child);
      } else {
        schema.element(child, type.child(position));
        if ((seen & 1 << position) != 0) {
          SchemaCheck.reportRepeat(child, node, findings);
        }
        seen |= 1 << position;
      }
    }
    // The bindings have an anyExt only where an element is specified for it.
    node.known(seen == 0 ? null : ExtensionInserter.ANY_EXT);
  }

  /** Attaches a container's extension content to its node, for the model to pick up. */
  void keep(Node node, ContainerType type, boolean hasExtensionPoints) {
    if (findings.inExtension() || (!hasExtensionPoints && node.attributes().isEmpty())) {
      return;
    }
    if (node.attributes().isEmpty() && !hasUnknownContent(node)) {
      return;
    }
    MisplacedElements.report(node, type, table, findings);
    Extensions.Builder kept = Extensions.builder();
    for (Node.Attribute attribute : node.attributes()) {
      if (XmlNames.isSchemaLocation(attribute.name())
          || (type.openAttributes() && !AttributeCheck.isTyping(attribute.name()))) {
        kept.attribute(attribute.name(), attribute.value());
      }
    }
    if (!node.attributes().isEmpty()) {
      ExtensionElement.mentioned(node, false).forEach(kept::namespace);
    }
    for (Node child : node.children()) {
      boolean own = child.namespace().equals(table.namespace());
      if (own
          && child.name().equals(ExtensionInserter.ANY_EXT)
          && !UnknownElements.isIgnored(child)) {
        for (Node content : child.children()) {
          if (content.known() == null) {
            kept.anyExt(new ExtensionElement(content, table.namespace()));
          }
        }
      } else if (!own && !UnknownElements.isIgnored(child)) {
        kept.element(new ExtensionElement(child, table.namespace()));
      }
    }
    Extensions extensions = kept.build();
    node.extensions(extensions.isEmpty() ? null : extensions);
  }

  private static boolean hasUnknownContent(Node node) {
    for (Node child : node.children()) {
      if (child.known() == null
          || (child.name().equals(ExtensionInserter.ANY_EXT) && hasUnknownContent(child))) {
        return true;
      }
    }
    return false;
  }

  private @Nullable ElementDeclaration globalFor(Node node) {
    return node.namespace().equals(table.namespace()) ? table.global(node.name()) : null;
  }

  private @Nullable String homeOf(String name) {
    return homeOf(
        name, requireNonNull(table.global(requireNonNull(findings.variant()).rootName())));
  }

  private static @Nullable String homeOf(String name, ElementDeclaration owner) {
    if (owner.type() instanceof ContainerType type) {
      for (ElementDeclaration child : type.children()) {
        boolean carries =
            child.name().equals(ExtensionInserter.ANY_EXT)
                && child.container().position(name, 0) >= 0;
        String home = carries ? owner.name() : homeOf(name, child);
        if (home != null) {
          return home;
        }
      }
    }
    return null;
  }
}
