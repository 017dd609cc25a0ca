package org.mcpttusage.compiler;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import org.apache.xmlbeans.SchemaAttributeModel;
import org.apache.xmlbeans.SchemaGlobalElement;
import org.apache.xmlbeans.SchemaLocalAttribute;
import org.apache.xmlbeans.SchemaParticle;
import org.apache.xmlbeans.SchemaType;
import org.apache.xmlbeans.SchemaTypeSystem;
import org.apache.xmlbeans.XmlAnySimpleType;
import org.apache.xmlbeans.XmlBeans;
import org.apache.xmlbeans.XmlException;
import org.apache.xmlbeans.XmlObject;
import org.w3c.dom.Element;

/** Compiles an XSD with XMLBeans and prints its content models as Java source. */
final class TableSource {
  private final SchemaTypeSystem system;
  private final Prose prose;
  private final Map<QName, String> variables = new LinkedHashMap<>();
  private final StringBuilder statements = new StringBuilder();

  TableSource(String xsd, Prose prose) throws XmlException {
    XmlObject[] documents = {XmlObject.Factory.parse(xsd)};
    this.system = XmlBeans.compileXsd(documents, XmlBeans.getBuiltinTypeSystem(), null);
    this.prose = prose;
  }

  String toJava(String className) {
    List<SchemaGlobalElement> globals =
        Stream.of(system.globalElements())
            .sorted(Comparator.comparing(e -> e.getName().getLocalPart()))
            .toList();
    String elements = list(globals.stream().map(this::global));
    // An xsi:type may name a built-in type that no declaration uses.
    Stream.of(XmlBeans.getBuiltinTypeSystem().globalTypes())
        .filter(
            type ->
                type.isSimpleType()
                    && type.getName().getNamespaceURI().equals(XMLConstants.W3C_XML_SCHEMA_NS_URI))
        .sorted(Comparator.comparing(type -> type.getName().getLocalPart()))
        .forEach(this::variable);
    return """
        package org.mcpttusage.schemas.generated;

        import java.util.List;
        import javax.xml.namespace.QName;
        import org.mcpttusage.schemas.*;

        /** Generated from the XSD and prose.xml. */
        public final class %s {
          public static final SchemaTable TABLE = table();

          private %1$s() {}

          private static SchemaTable table() {
        %s    return new SchemaTable(%s, %s, %s);
          }
        }
        """
        .formatted(
            className,
            statements,
            quote(globals.get(0).getName().getNamespaceURI()),
            elements,
            list(variables.values().stream()));
  }

  private String global(SchemaGlobalElement element) {
    return "new ElementDeclaration(%s, %s, false, false, ProseAllowance.NONE)"
        .formatted(quote(element.getName().getLocalPart()), variable(element.getType()));
  }

  private String variable(SchemaType type) {
    String known = variables.get(type.getName());
    if (known != null) {
      return known;
    }
    boolean isValue = type.isSimpleType() || type.getContentType() == SchemaType.SIMPLE_CONTENT;
    String expression = isValue ? value(type) : container(type);
    String variable = "t" + variables.size();
    variables.put(type.getName(), variable);
    statements.append("    var %s = %s;\n".formatted(variable, expression));
    return variable;
  }

  private String value(SchemaType type) {
    SchemaType base = type.getBaseType();
    Stream<String> attributes =
        type.getAttributeModel() == null
            ? Stream.of()
            : Stream.of(type.getAttributeModel().getAttributes()).map(TableSource::attribute);
    XmlAnySimpleType[] words = type.getEnumerationValues();
    return "new ValueType(%s, %s, ValueType.Kind.%s, %s, %s, %s, %s, %s)"
        .formatted(
            name(type),
            base.isSimpleType() ? variable(base) : "null",
            kind(type),
            facet(type, SchemaType.FACET_MIN_INCLUSIVE),
            facet(type, SchemaType.FACET_MAX_INCLUSIVE),
            list(
                words == null
                    ? Stream.of()
                    : Stream.of(words).map(word -> quote(word.getStringValue()))),
            pattern(type),
            list(attributes));
  }

  private static String attribute(SchemaLocalAttribute attribute) {
    supported(
        attribute.getUse() == SchemaLocalAttribute.REQUIRED
            && kind(attribute.getType()).equals("STRING"),
        attribute);
    return quote(attribute.getName().getLocalPart());
  }

  private static String kind(SchemaType type) {
    for (SchemaType t = type; t != null; t = t.getBaseType()) {
      String kind =
          switch (t.getBuiltinTypeCode()) {
            case SchemaType.BTC_INTEGER -> "INTEGER";
            case SchemaType.BTC_BOOLEAN -> "BOOLEAN";
            case SchemaType.BTC_HEX_BINARY -> "HEX";
            case SchemaType.BTC_ANY_URI -> "URI";
            case SchemaType.BTC_TOKEN -> "TOKEN";
            case SchemaType.BTC_STRING -> "STRING";
            default -> "";
          };
      if (!kind.isEmpty()) {
        return kind;
      }
    }
    return "OTHER";
  }

  private static String facet(SchemaType type, int facet) {
    XmlAnySimpleType bound = type.getFacet(facet);
    return bound == null ? "null" : quote(bound.getStringValue());
  }

  private static String pattern(SchemaType type) {
    for (SchemaType t = type; !t.isBuiltinType(); t = t.getBaseType()) {
      if (t.getPatterns().length > 0) {
        // In an XSD, \d is any Unicode digit.
        return quote(String.join("|", t.getPatterns()).replace("\\d", "\\p{Nd}"));
      }
    }
    return "null";
  }

  private String container(SchemaType type) {
    SchemaParticle model = type.getContentModel();
    List<String> children = new ArrayList<>();
    String kind =
        model == null
            ? "EMPTY"
            : model.getParticleType() == SchemaParticle.CHOICE ? "CHOICE" : "SEQUENCE";
    for (SchemaParticle particle :
        model == null ? List.<SchemaParticle>of() : flatten(model, model)) {
      if (particle.getParticleType() == SchemaParticle.ELEMENT) {
        children.add(child(type.getName().getLocalPart(), particle, kind.equals("CHOICE")));
      } else if (particle.getWildcardSet().isAll()) {
        kind = "OPEN";
      } else {
        children.add("ElementDeclaration.FOREIGN");
      }
    }
    SchemaAttributeModel attributes = type.getAttributeModel();
    supported(attributes.getAttributes().length == 0, type);
    // A strict wildcard admits only declared global attributes, and these schemas have none.
    boolean open = attributes.getWildcardProcess() == SchemaAttributeModel.LAX;
    return "new ContainerType(%s, ContainerType.Kind.%s, %s, %s)"
        .formatted(name(type), kind, open, list(children.stream()));
  }

  private static List<SchemaParticle> flatten(SchemaParticle particle, SchemaParticle top) {
    int kind = particle.getParticleType();
    if (kind == SchemaParticle.ELEMENT || kind == SchemaParticle.WILDCARD) {
      supported(
          particle.getIntMinOccurs() <= 1
              && (particle.getMaxOccurs() == null || particle.getIntMaxOccurs() == 1),
          particle);
      return List.of(particle);
    }
    supported(
        particle.getIntMinOccurs() == 1
            && particle.getIntMaxOccurs() == 1
            && kind == top.getParticleType()
            && kind != SchemaParticle.ALL,
        particle);
    return Stream.of(particle.getParticleChildren())
        .flatMap(p -> flatten(p, top).stream())
        .toList();
  }

  private String child(String owner, SchemaParticle particle, boolean inChoice) {
    String name = particle.getName().getLocalPart();
    String type =
        prose
            .entry("carries", owner, name)
            .map(entry -> carrier(particle, entry))
            .orElseGet(() -> variable(particle.getType()));
    String allowance =
        String.join(
            ", ",
            says("several", owner, name, "says"),
            says("optional", owner, name, "says"),
            says("spelling", owner, name, "pattern"),
            says("spelling", owner, name, "says"),
            says("misprint", owner, name, "as"));
    return "\n        new ElementDeclaration(%s, %s, %s, %s, new ProseAllowance(%s))"
        .formatted(
            quote(name),
            type,
            !inChoice && particle.getIntMinOccurs() > 0,
            particle.getMaxOccurs() == null,
            allowance);
  }

  private String carrier(SchemaParticle anyExt, Element entry) {
    String namespace = anyExt.getName().getNamespaceURI();
    variable(anyExt.getType());
    return "new ContainerType(%s, ContainerType.Kind.OPEN, false, %s)"
        .formatted(
            name(anyExt.getType()),
            list(
                Prose.words(entry, "globals").stream()
                    .map(g -> global(system.findElement(new QName(namespace, g))))));
  }

  private String says(String kind, String owner, String element, String attribute) {
    return prose
        .entry(kind, owner, element)
        .filter(e -> e.hasAttribute(attribute))
        .map(e -> quote(e.getAttribute(attribute)))
        .orElse("null");
  }

  /** Fails the build on an XSD feature that the tables would silently get wrong. */
  private static void supported(boolean condition, Object component) {
    if (!condition) {
      throw new IllegalArgumentException("the tables cannot express " + component);
    }
  }

  private static String name(SchemaType type) {
    return "new QName(%s, %s)"
        .formatted(quote(type.getName().getNamespaceURI()), quote(type.getName().getLocalPart()));
  }

  private static String list(Stream<String> items) {
    return items.collect(Collectors.joining(", ", "List.of(", ")"));
  }

  private static String quote(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
