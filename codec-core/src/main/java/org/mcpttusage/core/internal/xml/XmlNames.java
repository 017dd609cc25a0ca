package org.mcpttusage.core.internal.xml;

import com.ctc.wstx.io.WstxInputData;
import java.util.List;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import org.mcpttusage.core.SafeText;

/** Checks the XML names that a caller supplies, so that they cannot inject markup. */
public final class XmlNames {
  private XmlNames() {}

  public static void requireAttribute(QName name) {
    requireName(name.getLocalPart());
    if (!name.getPrefix().isEmpty()) {
      requireName(name.getPrefix());
    }
    if (name.getNamespaceURI().equals(XMLConstants.XMLNS_ATTRIBUTE_NS_URI)
        || name.equals(new QName("xmlns"))) {
      throw new IllegalArgumentException("a namespace declaration is not an attribute");
    }
  }

  public static void requireBinding(String prefix, String namespace) {
    requireName(prefix);
    if (isReserved(prefix)
        || List.of("", XMLConstants.XML_NS_URI, XMLConstants.XMLNS_ATTRIBUTE_NS_URI)
            .contains(namespace)) {
      throw new IllegalArgumentException(
          "cannot bind the prefix " + SafeText.quote(prefix) + " to " + SafeText.quote(namespace));
    }
  }

  static boolean isReserved(String prefix) {
    return prefix.equals("xml") || prefix.equals("xmlns");
  }

  static boolean isNameChar(char c) {
    return WstxInputData.isNameChar(c, true, false);
  }

  private static void requireName(String name) {
    if (name.isEmpty() || WstxInputData.findIllegalNameChar(name, true, false) >= 0) {
      throw new IllegalArgumentException(SafeText.quote(name) + " is not an XML name");
    }
  }

  /** Whether the attribute is a schema location, which is allowed anywhere and never followed. */
  public static boolean isSchemaLocation(QName name) {
    return name.getNamespaceURI().equals(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI)
        && (name.getLocalPart().equals("schemaLocation")
            || name.getLocalPart().equals("noNamespaceSchemaLocation"));
  }
}
