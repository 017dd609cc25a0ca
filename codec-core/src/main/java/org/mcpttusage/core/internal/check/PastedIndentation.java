package org.mcpttusage.core.internal.check;

import org.mcpttusage.core.Code;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.PastedCharacters;
import org.mcpttusage.core.internal.xml.ExtensionInserter;

/**
 * Reports indentation by invisible characters once, and takes it out, so that no rule takes it for
 * content.
 */
public final class PastedIndentation {
  private final FindingCollector findings;
  private boolean reported;

  private PastedIndentation(FindingCollector findings) {
    this.findings = findings;
  }

  public static void check(Node root, FindingCollector findings) {
    new PastedIndentation(findings).clean(root);
  }

  /** An extension is kept as it was sent. */
  private void clean(Node node) {
    if (node.children().isEmpty()) {
      return;
    }
    String text = node.hasText() ? node.ownText() : "";
    if (!text.isEmpty() && PastedCharacters.isIndentation(text)) {
      if (!reported) {
        findings.schemaValid(false);
        findings.add(
            Code.UNEXPECTED_CONTENT,
            node,
            "expected only XML's white space between the elements of "
                + node.tag()
                + PastedCharacters.hint(text));
      }
      reported = true;
      node.text("").children().forEach(child -> child.lead(""));
    }
    for (Node child : node.children()) {
      if (child.namespace().equals(node.namespace())
          && !node.name().equals(ExtensionInserter.ANY_EXT)) {
        clean(child);
      }
    }
  }
}
