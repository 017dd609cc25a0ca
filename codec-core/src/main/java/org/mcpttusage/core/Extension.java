package org.mcpttusage.core;

import static java.util.Objects.requireNonNull;

import javax.xml.namespace.QName;
import org.mcpttusage.core.internal.xml.ExtensionElement;

/**
 * An element that this library does not know, kept with its content and the namespace bindings that
 * it uses (clause F.2.3). Immutable. Equality disregards prefixes and indentation.
 */
public interface Extension {
  /**
   * Reads one element.
   *
   * @throws IllegalArgumentException if the text is not one well-formed element within the standard
   *     limits
   */
  static Extension parse(String xml) {
    return ExtensionElement.parse(requireNonNull(xml, "xml"));
  }

  /** The element's namespace and name. */
  QName name();

  /** The text directly in the element. */
  String text();

  /** The element as XML that stands alone. */
  String toXml();
}
