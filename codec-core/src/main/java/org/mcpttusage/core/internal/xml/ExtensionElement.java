package org.mcpttusage.core.internal.xml;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Extension;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.finding.StopReadingException;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.XsdLexical;

/** An extension: a private copy of a subtree, with the namespace bindings that it needs. */
public final class ExtensionElement implements Extension {
  public static final QName XSI_TYPE =
      new QName(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI, "type");

  private final Node node;

  /**
   * Copies an element. Elements in the body's namespace lose their prefix, as in the rest of the
   * body.
   */
  public ExtensionElement(Node element, String bodyNamespace) {
    this.node = copy(element, bodyNamespace, false, element.offset());
  }

  public static ExtensionElement parse(String xml) {
    FindingCollector findings = new FindingCollector(Limits.standard());
    try {
      return new ExtensionElement(
          XmlReader.STANDARD.read(BodyCharset.accept(xml, findings), findings), "");
    } catch (StopReadingException stop) {
      throw new IllegalArgumentException(stop.getMessage(), stop);
    }
  }

  /** A copy that can be put into a tree, where it will be reported at the given offset. */
  public static Node toNode(Extension extension, String bodyNamespace, int offset) {
    return copy(
        (extension instanceof ExtensionElement kept ? kept : parse(extension.toXml())).node,
        bodyNamespace,
        false,
        offset);
  }

  private static Node copy(Node from, String bodyNamespace, boolean inVerbatim, int offset) {
    boolean own = from.namespace().equals(bodyNamespace) && from.attribute(XSI_TYPE) == null;
    Node copy = new Node(from.namespace(), from.name(), own ? "" : from.prefix(), offset);
    copy.attributes(from.attributes());
    Map<String, String> bindings = mentioned(from, true);
    from.declarations()
        .forEach(
            (prefix, namespace) -> {
              if (!prefix.isEmpty() && !namespace.isEmpty() && !namespace.equals(bodyNamespace)) {
                bindings.put(prefix, namespace);
              }
            });
    String type = from.attribute(XSI_TYPE);
    if (type != null && type.indexOf(':') < 0) {
      bindings.put("", requireNonNullElse(from.resolve(""), ""));
    }
    copy.declarations(Map.copyOf(bindings));
    boolean verbatim =
        inVerbatim
            || from.children().isEmpty()
            || XmlWriter.isVerbatim(from, ExtensionElement::isLayout);
    for (Node child : from.children()) {
      copy.add(copy(child, bodyNamespace, verbatim, offset)).lead(verbatim ? child.lead() : "");
    }
    return copy.text(verbatim ? from.text() : "");
  }

  private static boolean isLayout(String text) {
    return text.isEmpty() || (XsdLexical.isBlank(text) && text.indexOf('\n') >= 0);
  }

  /**
   * The bindings of prefixes that the element's attribute values, and its text if asked, seem to
   * use.
   */
  public static Map<String, String> mentioned(Node element, boolean inText) {
    Map<String, String> bindings = new HashMap<>();
    element.attributes().forEach(attribute -> addMentioned(attribute.value(), element, bindings));
    if (inText) {
      addMentioned(element.ownText(), element, bindings);
    }
    return bindings;
  }

  private static void addMentioned(String text, Node element, Map<String, String> bindings) {
    for (int colon = text.indexOf(':'); colon >= 0; colon = text.indexOf(':', colon + 1)) {
      int start = colon;
      while (start > 0 && XmlNames.isNameChar(text.charAt(start - 1))) {
        start--;
      }
      String prefix = text.substring(start, colon);
      String namespace =
          prefix.isEmpty() || XmlNames.isReserved(prefix) ? null : element.resolve(prefix);
      if (namespace != null && !namespace.isEmpty()) {
        bindings.put(prefix, namespace);
      }
    }
  }

  /** The value, with its namespace in place of its prefix if it is a qualified name. */
  public static String meaning(String value, Map<String, String> bindings) {
    int colon = value.indexOf(':');
    String namespace = colon <= 0 ? null : bindings.get(value.substring(0, colon));
    return namespace == null ? value : "{" + namespace + "}" + value.substring(colon + 1);
  }

  @Override
  public QName name() {
    return new QName(node.namespace(), node.name(), node.prefix());
  }

  @Override
  public String text() {
    return node.ownText();
  }

  @Override
  public String toXml() {
    return XmlWriter.fragment(node);
  }

  /** The parts of an element that count for equality. */
  private static List<Object> shape(Node element) {
    Map<QName, String> attributes = new HashMap<>();
    element
        .attributes()
        .forEach(a -> attributes.put(a.name(), meaning(a.value(), element.declarations())));
    List<Object> shape = new ArrayList<>(List.of(element.namespace(), element.name(), attributes));
    boolean withText = element.children().isEmpty() || element.hasText();
    for (Node child : element.children()) {
      shape.add(withText ? child.lead() : "");
      shape.add(shape(child));
    }
    shape.add(withText ? meaning(element.text(), element.declarations()) : "");
    return shape;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ExtensionElement that && shape(node).equals(shape(that.node));
  }

  @Override
  public int hashCode() {
    return shape(node).hashCode();
  }

  @Override
  public String toString() {
    return toXml();
  }
}
