package org.mcpttusage.core.internal.check;

import java.util.ArrayList;
import java.util.List;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.tree.SchemaWords;
import org.mcpttusage.core.internal.util.Spelling;
import org.mcpttusage.core.internal.util.XsdLexical;
import org.mcpttusage.core.internal.xml.ExtensionElement;
import org.mcpttusage.core.internal.xml.XmlNames;
import org.mcpttusage.schemas.SchemaTable;
import org.mcpttusage.schemas.Type;
import org.mcpttusage.schemas.ValueType;

/** The rules for attributes, those of the xsi namespace included. */
final class AttributeCheck {
  private static final QName XSI_NIL =
      new QName(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI, "nil");

  private AttributeCheck() {}

  /** The declared type, or the narrower one that an xsi:type names. */
  static Type typeInForce(Node node, Type declared, SchemaTable table, FindingCollector findings) {
    if (node.attribute(XSI_NIL) != null) {
      report(
          Code.UNKNOWN_ATTRIBUTE,
          node,
          "found xsi:nil on " + node.tag() + ", which is not nillable",
          findings);
      ignored(node, XSI_NIL, false, findings);
    }
    String name = node.attribute(ExtensionElement.XSI_TYPE);
    Type named = name == null ? declared : named(node, name, table);
    if (named instanceof ValueType value && value.derivesFrom(declared.name())) {
      return value;
    } else if (named == null || !named.name().equals(declared.name())) {
      report(
          Code.UNKNOWN_ATTRIBUTE,
          node,
          "expected an xsi:type derived from "
              + declared.name().getLocalPart()
              + ", found "
              + SafeText.quote(String.valueOf(name)),
          findings);
      ignored(node, ExtensionElement.XSI_TYPE, false, findings);
    }
    return declared;
  }

  static @Nullable Type named(Node node, String typeName, SchemaTable table) {
    return table.type(resolve(node, typeName));
  }

  static boolean isAnyType(Node node, String typeName) {
    return resolve(node, typeName).equals(new QName(XMLConstants.W3C_XML_SCHEMA_NS_URI, "anyType"));
  }

  private static QName resolve(Node node, String typeName) {
    String name = XsdLexical.collapse(typeName);
    int colon = name.indexOf(':');
    return new QName(
        node.resolve(colon < 0 ? "" : name.substring(0, colon)), name.substring(colon + 1));
  }

  /** Checks an element that has no attribute wildcard, or a strict one. */
  static void closed(Node node, List<String> required, FindingCollector findings) {
    List<String> absent = new ArrayList<>(required);
    absent.removeIf(name -> node.attribute(name) != null);
    for (Node.Attribute attribute : node.attributes()) {
      QName name = attribute.name();
      if (!XmlNames.isSchemaLocation(name)
          && !isTyping(name)
          && !(name.getNamespaceURI().isEmpty() && required.contains(name.getLocalPart()))) {
        String meant = Spelling.nearest(name.getLocalPart(), absent);
        absent.remove(meant);
        report(
            Code.UNKNOWN_ATTRIBUTE,
            node,
            node.tag()
                + " admits no attribute "
                + SafeText.quote(name.getLocalPart())
                + (meant == null ? "; it is ignored" : "; did you mean " + meant + "?"),
            findings);
        ignored(
            node,
            name,
            meant != null || SchemaWords.ALL.resemblesElement(name.getLocalPart()),
            findings);
      }
    }
    for (String name : absent) {
      report(
          Code.MISSING_ATTRIBUTE,
          node,
          "expected the attribute " + name + " on " + node.tag() + ", found none",
          findings);
    }
  }

  static boolean isTyping(QName name) {
    return name.equals(XSI_NIL) || name.equals(ExtensionElement.XSI_TYPE);
  }

  private static void ignored(Node node, QName name, boolean nearMiss, FindingCollector findings) {
    findings.ignored(
        "@" + SafeText.shorten(name.getLocalPart()),
        String.valueOf(node.attribute(name)),
        nearMiss);
  }

  private static void report(Code code, Node node, String message, FindingCollector findings) {
    findings.schemaValid(false);
    findings.add(code, node, message);
  }
}
