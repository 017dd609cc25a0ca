package org.mcpttusage.core.internal.bind;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.function.Supplier;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.Hex;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.schemas.Binding;

/** Fills and reads the bindings through their generated methods, with no reflection. */
record PlainEngine<B extends Binding>(Supplier<B> roots, BodyType type)
    implements BindingEngine<B> {
  @Override
  public B bind(Node root) {
    return new Reader(root).fill(roots.get());
  }

  @Override
  public Node unbind(B binding) {
    Node root = new Node(type.namespace(), type.rootName(), "", 0);
    new Writer(root).take(binding);
    return root;
  }

  private record Reader(Node node) implements Binding.Input {
    @Override
    public String text() {
      return requireNonNull(node.value());
    }

    @Override
    public byte[] octets() {
      return Hex.parse(text());
    }

    @Override
    public BigInteger integer() {
      String text = text();
      return text.length() < 19 ? BigInteger.valueOf(Long.parseLong(text)) : new BigInteger(text);
    }

    @Override
    public @Nullable String attribute(String name) {
      return node.attribute(name);
    }

    @Override
    public <T extends Binding> T fill(T binding) {
      binding.extensions(node.extensions());
      binding.readOwn(this);
      for (Node child : node.children()) {
        if (child.isRead()) {
          binding.readChild(requireNonNull(child.known()), new Reader(child));
        }
      }
      return binding;
    }
  }

  private record Writer(Node node) implements Binding.Output {
    void take(Binding binding) {
      node.extensions(binding.extensions());
      binding.write(this);
    }

    @Override
    public void text(String text) {
      node.text(text);
    }

    @Override
    public void attribute(String name, String value) {
      node.attributes(Lists.plus(node.attributes(), new Node.Attribute(new QName(name), value)));
    }

    @Override
    public void value(String name, Object value) {
      node.add(name, 0).text(value.toString());
    }

    @Override
    public void octets(String name, byte[] value) {
      value(name, Hex.of(value));
    }

    @Override
    public void element(String name, Binding child) {
      new Writer(node.add(name, 0)).take(child);
    }
  }
}
