package org.mcpttusage.core.internal.check;

import org.mcpttusage.core.Code;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Spelling;
import org.mcpttusage.core.internal.xml.ExtensionInserter;
import org.mcpttusage.schemas.ContainerType;
import org.mcpttusage.schemas.ElementDeclaration;
import org.mcpttusage.schemas.SchemaTable;

/**
 * Reports an extension that is likely to be one of the body's own elements, in the wrong namespace,
 * in the anyExt or misspelt there. The schema allows it, and a recipient misses what it says.
 */
final class MisplacedElements {
  private MisplacedElements() {}

  static void report(Node owner, ContainerType type, SchemaTable table, FindingCollector findings) {
    for (Node child : owner.children()) {
      boolean kept = !UnknownElements.isIgnored(child);
      if (kept && !child.namespace().equals(table.namespace())) {
        // A vendor may use any name in its own namespace. Only the areas' absence says so much.
        if (child.name().endsWith("-service-areas")) {
          standsIn(child, owner, type, table, findings);
        }
      } else if (kept && child.name().equals(ExtensionInserter.ANY_EXT)) {
        for (Node content : child.children()) {
          if (content.known() == null
              && content.namespace().equals(table.namespace())
              && !standsIn(content, owner, type, table, findings)) {
            misspelt(content, child, type.child(child.name()).container(), table, findings);
          }
        }
      }
    }
  }

  private static boolean standsIn(
      Node extension,
      Node owner,
      ContainerType type,
      SchemaTable table,
      FindingCollector findings) {
    String name = extension.name();
    boolean standsIn =
        type.position(name, 0) >= 0 && !name.equals(ExtensionInserter.ANY_EXT) && !owner.has(name);
    if (standsIn) {
      add(
          extension,
          "expected <"
              + name
              + "> directly in "
              + owner.tag()
              + ", in the namespace \""
              + table.namespace()
              + "\"; here it has no effect"
              + (name.endsWith("-service-areas") ? ", which makes this a cancellation" : ""),
          table,
          findings);
    }
    return standsIn;
  }

  private static void misspelt(
      Node extension,
      Node anyExt,
      ContainerType type,
      SchemaTable table,
      FindingCollector findings) {

    String meant =
        Spelling.nearest(extension.name(), Lists.map(type.children(), ElementDeclaration::name));
    if (meant != null && !anyExt.has(meant) && table.global(extension.name()) == null) {
      add(
          extension,
          extension.tag()
              + " is an unknown extension, and has no effect; did you mean <"
              + meant
              + ">?",
          table,
          findings);
    }
  }

  private static void add(
      Node extension, String message, SchemaTable table, FindingCollector findings) {
    findings.add(Code.MISPLACED_EXTENSION, extension, message);
    findings.ignored("", UnknownElements.xmlOf(extension, table), true);
  }
}
