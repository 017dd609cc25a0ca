package org.mcpttusage.core.internal.codec;

import java.util.List;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.xml.XmlWriter;

/** What one type of body adds to the shared codec. */
public interface BodyFormat<T extends UsageBody> {

  /** Runs the schema check and the procedure rules, and leaves the tree in the current dialect. */
  Dialect check(Node root, FindingCollector findings);

  /** Takes a checked, readable tree through the bindings to the model. */
  T toModel(Node root, Service service);

  /**
   * Takes a model through the bindings to a tree with MCPTT's names. Extension content is attached
   * to the nodes, but not yet inserted as elements.
   */
  Node toTree(T body);

  /** Converts the tree to the early dialect, and reports what that dialect cannot express. */
  Node toEarly(Node root, FindingCollector findings);

  /** Writes a tree that has the dialect's shape, in the dialect's spelling. */
  default byte[] document(Node root, Dialect dialect, boolean compact, FindingCollector findings) {
    return XmlWriter.document(root, compact, findings);
  }

  /** Splits a body into the fewest bodies that repeat no element that the schema allows once. */
  List<T> split(T body);
}
