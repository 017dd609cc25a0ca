package org.mcpttusage.core.internal.xml;

import org.mcpttusage.schemas.Binding;

/** One way to move a body between nodes and its bindings. */
interface Engine<B extends Binding> {
  B bind(Node root);

  Node unbind(B binding);
}
