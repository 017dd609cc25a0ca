package org.mcpttusage.core.internal.bind;

import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.schemas.Binding;

/** One way to move a body between nodes and its bindings. */
interface BindingEngine<B extends Binding> {
  B bind(Node root);

  Node unbind(B binding);
}
