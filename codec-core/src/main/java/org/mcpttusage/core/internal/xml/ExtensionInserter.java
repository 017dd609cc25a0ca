package org.mcpttusage.core.internal.xml;

import org.mcpttusage.core.Code;
import org.mcpttusage.core.Extension;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.schemas.ContainerType;
import org.mcpttusage.schemas.ElementDeclaration;

/** Inserts the extension content attached to the nodes into the tree, where the schema puts it. */
public final class ExtensionInserter {
  public static final String ANY_EXT = "anyExt";

  private ExtensionInserter() {}

  public static Extensions extensionsOn(Node node) {
    return node.extensions() instanceof Extensions extensions ? extensions : Extensions.none();
  }

  public static void insert(Node node, ContainerType type, FindingCollector findings) {
    for (Node child : node.children()) {
      if (!child.children().isEmpty() || child.extensions() != null) {
        insert(child, type.child(child.name()).container(), findings);
      }
    }
    if (!(node.extensions() instanceof Extensions extensions)) {
      return;
    }
    node.attributes(
        extensions.attributes().entrySet().stream()
            .map(e -> new Node.Attribute(e.getKey(), e.getValue()))
            .collect(Lists.toList()));
    node.declarations(extensions.namespaces());
    Node anyExt = node.child(ANY_EXT);
    for (Extension extension : extensions.anyExt()) {
      anyExt = anyExt == null ? node.add(ANY_EXT, node.offset()) : anyExt;
      anyExt.add(ExtensionElement.toNode(extension, node.namespace(), node.offset()));
    }
    boolean beforeAnyExt =
        anyExt != null
            && type.position(ElementDeclaration.FOREIGN.name(), 0) < type.position(ANY_EXT, 0);
    for (Extension extension : extensions.elements()) {
      Node element = ExtensionElement.toNode(extension, node.namespace(), node.offset());
      node.add(node.children().size() - (beforeAnyExt ? 1 : 0), element);
      if (element.namespace().isEmpty() || element.namespace().equals(node.namespace())) {
        findings.addUnreadable(
            Code.UNKNOWN_ELEMENT,
            element,
            "the extension "
                + element.tag()
                + " needs a namespace of its own, or belongs in anyExt");
      }
    }
  }
}
