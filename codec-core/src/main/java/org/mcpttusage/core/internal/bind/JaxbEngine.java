package org.mcpttusage.core.internal.bind;

import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.JAXBException;
import java.util.Map;
import org.glassfish.jaxb.runtime.v2.JAXBContextFactory;
import org.glassfish.jaxb.runtime.v2.runtime.MarshallerImpl;
import org.glassfish.jaxb.runtime.v2.runtime.unmarshaller.TagName;
import org.glassfish.jaxb.runtime.v2.runtime.unmarshaller.UnmarshallerImpl;
import org.glassfish.jaxb.runtime.v2.runtime.unmarshaller.XmlVisitor;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.Pool;
import org.mcpttusage.schemas.Binding;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;

/**
 * Fills and reads the bindings with the JAXB runtime, through its exported visitor classes. Only
 * Binder loads it, by name.
 */
final class JaxbEngine<B extends Binding> implements BindingEngine<B> {
  private final Class<B> rootClass;
  private final String namespace;
  private final JAXBContext context;
  private final Pool<Input> inputs = new Pool<>(Input::new);
  private final Pool<Output> outputs = new Pool<>(Output::new);

  JaxbEngine(Class<B> rootClass, BodyType type) {
    this.rootClass = rootClass;
    this.namespace = type.namespace();
    try {
      // The factory is named directly, since service lookup fails under other class loaders.
      this.context = new JAXBContextFactory().createContext(new Class<?>[] {rootClass}, Map.of());
    } catch (JAXBException e) {
      throw broken(e);
    }
  }

  @Override
  public B bind(Node root) {
    Input input = inputs.take();
    B binding;
    input.mark.set();
    try {
      input.visitor.startDocument(null, null);
      input.element(root);
      input.visitor.endDocument();
      binding = rootClass.cast(input.visitor.getContext().getResult());
    } catch (SAXException | JAXBException e) {
      throw broken(e);
    } finally {
      input.mark.clear();
    }
    inputs.give(input);
    return binding;
  }

  @Override
  public Node unbind(B binding) {
    Output output = outputs.take();
    try {
      output.marshaller.marshal(binding, output.nodes);
    } catch (JAXBException e) {
      throw broken(e);
    }
    Node root = output.nodes.takeRoot();
    outputs.give(output);
    return root;
  }

  private static IllegalStateException broken(Exception cause) {
    return new IllegalStateException("JAXB failed on checked content", cause);
  }

  private final class Input extends TagName {
    private final AttributesImpl attributes = new AttributesImpl();
    private final JaxbThreadContext mark = new JaxbThreadContext();
    private final XmlVisitor visitor;

    Input() {
      try {
        UnmarshallerImpl unmarshaller = (UnmarshallerImpl) context.createUnmarshaller();
        unmarshaller.setEventHandler(event -> false);
        visitor = unmarshaller.createUnmarshallerHandler(null, false, null);
      } catch (JAXBException e) {
        throw broken(e);
      }
      uri = namespace;
      atts = attributes;
    }

    @Override
    public String getQname() {
      return local;
    }

    // JAXB compares names by identity. Known names are literals of the tables, so they are
    // interned.
    void element(Node node) throws SAXException {
      if (attributes.getLength() > 0) {
        attributes.clear();
      }
      for (Node.Attribute attribute : node.attributes()) {
        if (attribute.name().getNamespaceURI().isEmpty()) {
          String name = attribute.name().getLocalPart().intern();
          attributes.addAttribute("", name, name, "CDATA", attribute.value());
        }
      }
      local = node.known();
      visitor.startElement(this);
      if (node.extensions() != null
          && visitor.getContext().getCurrentState().getTarget() instanceof Binding binding) {
        binding.extensions(node.extensions());
      }
      for (Node child : node.children()) {
        if (child.isRead()) {
          element(child);
        }
      }
      if (visitor.getPredictor().expectText()) {
        visitor.text(node.value());
      }
      local = node.known();
      visitor.endElement(this);
    }
  }

  private final class Output {
    private final NodeOutput nodes = new NodeOutput(namespace);
    private final MarshallerImpl marshaller;

    Output() {
      try {
        marshaller = (MarshallerImpl) context.createMarshaller();
      } catch (JAXBException e) {
        throw broken(e);
      }
      marshaller.setListener(nodes.listener());
    }
  }
}
