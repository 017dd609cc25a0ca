package org.mcpttusage.compiler;

import static java.util.Objects.requireNonNull;

import java.io.StringWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.xml.XMLConstants;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Element;

/**
 * Widens an XSD into the schema that the JAXB classes are generated from.
 *
 * <p>Wildcards are removed: extension content rides on the bindings' superclass, which spares JAXB
 * a DOM and the service lookups that come with it. An anyExt with known content gets a type for it.
 */
final class BindingSchema {
  private static final String JAXB = "https://jakarta.ee/xml/ns/jaxb";

  /** By a child that only such a type has. In a fixed order, for reproducible builds. */
  private static final Map<String, String> SUPERCLASSES =
      new TreeMap<>(
          Map.of("report-suspension", "BearerBinding", "mbms-service-area-id", "AreasBinding"));

  private final Element schema;
  private final Prose prose;
  private final Map<String, String> globalTypes = new HashMap<>();

  private BindingSchema(Element schema, Prose prose) {
    this.schema = schema;
    this.prose = prose;
  }

  static String derive(Element schema, Prose prose) throws TransformerException {
    new BindingSchema(schema, prose).widen();
    StringWriter text = new StringWriter();
    TransformerFactory.newDefaultInstance()
        .newTransformer()
        .transform(new DOMSource(schema), new StreamResult(text));
    return text.toString();
  }

  private void widen() {
    List<Element> globals =
        Dom.descendants(schema, "element").stream()
            .filter(e -> e.getParentNode().equals(schema))
            .toList();
    globals.forEach(e -> globalTypes.put(e.getAttribute("name"), e.getAttribute("type")));
    for (String open : List.of("any", "anyAttribute", "group", "attributeGroup")) {
      Dom.descendants(schema, open).forEach(BindingSchema::remove);
    }
    for (Element type : Dom.descendants(schema, "complexType")) {
      widen(type);
    }
    SUPERCLASSES.forEach(this::giveSuperclass);
    globals.forEach(BindingSchema::remove);
    declareRoot(globals.get(0));
  }

  private void widen(Element type) {
    String typeName = type.getAttribute("name");
    for (Element element : Dom.descendants(type, "element")) {
      String name = element.getAttribute("name");
      prose
          .entry("several", typeName, name)
          .ifPresent(e -> element.setAttribute("maxOccurs", "unbounded"));
      prose
          .entry("optional", typeName, name)
          .ifPresent(e -> element.setAttribute("minOccurs", "0"));
      prose
          .entry("spelling", typeName, name)
          .filter(e -> e.hasAttribute("type"))
          .ifPresent(e -> element.setAttribute("type", "xs:" + e.getAttribute("type")));
      prose.entry("text", typeName, name).ifPresent(e -> element.setAttribute("type", "xs:string"));
      if (name.equals("anyExt")) {
        remove(element);
      }
    }
    prose.entry("carries", typeName, "anyExt").ifPresent(entry -> declareCarried(type, entry));
  }

  /**
   * Derives the type from an empty one that stands for a hand-written class, so that twins are
   * converted once.
   */
  private void giveSuperclass(String child, String className) {
    for (Element element : Dom.descendants(schema, "element")) {
      if (element.getAttribute("name").equals(child)) {
        Element base = append(schema, "complexType");
        base.setAttribute("name", className);
        Element existing = schema.getOwnerDocument().createElementNS(JAXB, "jaxb:class");
        existing.setAttribute("ref", "org.mcpttusage.schemas." + className);
        append(append(base, "annotation"), "appinfo").appendChild(existing);
        schema.setAttributeNS(JAXB, "jaxb:version", "3.0");

        Element sequence = (Element) element.getParentNode();
        Element extension =
            append(append((Element) sequence.getParentNode(), "complexContent"), "extension");
        extension.setAttributeNS(
            XMLConstants.XMLNS_ATTRIBUTE_NS_URI,
            "xmlns:own",
            schema.getAttribute("targetNamespace"));
        extension.setAttribute("base", "own:" + className);
        extension.appendChild(sequence);
      }
    }
  }

  private void declareCarried(Element owner, Element entry) {
    appendOptional(Dom.descendants(owner, "sequence").get(0), "anyExt", entry.getAttribute("as"));
    Element type = append(schema, "complexType");
    type.setAttribute("name", entry.getAttribute("as"));
    Element sequence = append(type, "sequence");
    for (String global : Prose.words(entry, "globals")) {
      appendOptional(sequence, global, requireNonNull(globalTypes.get(global), global));
    }
  }

  /** An anonymous type makes the generated class a root element, with no JAXBElement around it. */
  private void declareRoot(Element root) {
    for (Element type : Dom.descendants(schema, "complexType")) {
      if (type.getAttribute("name").equals(root.getAttribute("type"))) {
        type.removeAttribute("name");
        root.removeAttribute("type");
        schema.appendChild(root).appendChild(type);
        return;
      }
    }
  }

  private void appendOptional(Element sequence, String name, String type) {
    Element element = append(sequence, "element");
    element.setAttribute("name", name);
    element.setAttribute("type", type);
    element.setAttribute("minOccurs", "0");
  }

  private Element append(Element parent, String localName) {
    return (Element)
        parent.appendChild(
            schema.getOwnerDocument().createElementNS(schema.getNamespaceURI(), "xs:" + localName));
  }

  private static void remove(Element element) {
    element.getParentNode().removeChild(element);
  }
}
