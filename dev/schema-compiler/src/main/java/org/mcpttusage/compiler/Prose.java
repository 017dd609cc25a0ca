package org.mcpttusage.compiler;

import java.util.List;
import java.util.Optional;
import org.w3c.dom.Element;

/** The entries of prose.xml that apply to one schema. */
final class Prose {
  private final Element list;
  private final String schema;

  Prose(Element list, String schema) {
    this.list = list;
    this.schema = schema;
  }

  Optional<Element> entry(String kind, String type, String element) {
    return Dom.descendants(list, kind).stream()
        .filter(e -> words(e, "element").contains(element))
        .filter(e -> !e.hasAttribute("in") || type.matches(e.getAttribute("in")))
        .filter(e -> !e.hasAttribute("schema") || e.getAttribute("schema").equals(schema))
        .findFirst();
  }

  static List<String> words(Element entry, String attribute) {
    return List.of(entry.getAttribute(attribute).split(" ", -1));
  }
}
