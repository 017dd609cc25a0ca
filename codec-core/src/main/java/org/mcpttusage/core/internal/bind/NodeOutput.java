package org.mcpttusage.core.internal.bind;

import static java.util.Objects.requireNonNull;

import jakarta.xml.bind.Marshaller;
import javax.xml.namespace.QName;
import org.glassfish.jaxb.runtime.v2.runtime.output.Pcdata;
import org.glassfish.jaxb.runtime.v2.runtime.output.XmlOutputAbstractImpl;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.schemas.Binding;

/** Receives what the JAXB marshaller writes, as nodes. */
final class NodeOutput extends XmlOutputAbstractImpl {
  private final String namespace;
  private @Nullable Node open;
  private @Nullable Node closed;

  NodeOutput(String namespace) {
    this.namespace = namespace;
  }

  /** JAXB calls the listener before it closes a binding's element, or just after for the root. */
  Marshaller.Listener listener() {
    return new Marshaller.Listener() {
      @Override
      public void afterMarshal(Object source) {
        if (source instanceof Binding binding
            && binding.extensions() instanceof Extensions extensions) {
          requireNonNull(open != null ? open : closed).extensions(extensions);
        }
      }
    };
  }

  Node takeRoot() {
    Node root = requireNonNull(closed);
    closed = null;
    return root;
  }

  @Override
  public void beginStartTag(int prefix, String localName) {
    Node node = new Node(namespace, localName, "", 0);
    open = open == null ? node : open.add(node);
  }

  @Override
  public void attribute(int prefix, String localName, String value) {
    Node node = requireNonNull(open);
    node.attributes(Lists.plus(node.attributes(), new Node.Attribute(new QName(localName), value)));
  }

  @Override
  public void endStartTag() {}

  @Override
  public void endTag(int prefix, String localName) {
    closed = requireNonNull(open);
    open = closed.parent();
  }

  @Override
  public void text(String value, boolean needsSeparatingWhitespace) {
    requireNonNull(open).text(value);
  }

  @Override
  public void text(Pcdata value, boolean needsSeparatingWhitespace) {
    text(value.toString(), needsSeparatingWhitespace);
  }
}
