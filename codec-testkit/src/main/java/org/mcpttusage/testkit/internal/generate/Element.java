package org.mcpttusage.testkit.internal.generate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.schemas.ElementDeclaration;
import org.mcpttusage.schemas.ValueType;

/** An element of a body that is being made. It writes whatever it is given, faults included. */
final class Element {
  final @Nullable Place place;
  final Map<String, String> attributes = new LinkedHashMap<>();
  final List<Element> children = new ArrayList<>();
  String name;
  String text = "";

  /** Turns the text into markup. */
  UnaryOperator<String> escaping = Element::escape;

  /** Whether a test has chosen its text, which no other element's may then overrule. */
  boolean chosen;

  Element(Place place) {
    this.place = place;
    this.name = place.name();
  }

  /** An element that the schema does not declare. */
  Element(String name, String text) {
    this.place = null;
    this.name = name;
    this.text = text;
  }

  Element with(String attribute, String value) {
    attributes.put(attribute, value);
    return this;
  }

  Element with(Element child) {
    children.add(child);
    return this;
  }

  boolean isValueOf(ValueType.Kind... kinds) {
    return place != null && place.isValueOf(kinds);
  }

  List<Element> each(String pattern) {
    return children.stream().filter(child -> Place.matches(child.name, pattern)).toList();
  }

  boolean has(String pattern) {
    return !each(pattern).isEmpty();
  }

  void remove(String pattern) {
    children.removeAll(each(pattern));
  }

  Stream<Element> walk() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(Element::walk));
  }

  /** Adds a child where the schema has it, after its namesakes. */
  void insert(Element child) {
    int at = children.size();
    while (at > 0 && position(children.get(at - 1)) > position(child)) {
      at--;
    }
    children.add(at, child);
  }

  private int position(Element child) {
    return requireNonNull(place)
        .position(child.place == null ? ElementDeclaration.FOREIGN.name() : child.place.name());
  }

  String toDocument() {
    StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    write(xml, "");
    return xml.toString();
  }

  private void write(StringBuilder xml, String indent) {
    xml.append(indent).append('<').append(name);
    attributes.forEach(
        (key, value) ->
            xml.append(' ').append(key).append("=\"").append(escape(value)).append('"'));
    if (text.isEmpty() && children.isEmpty()) {
      xml.append("/>\n");
      return;
    }
    xml.append('>').append(escaping.apply(text));
    if (!children.isEmpty()) {
      xml.append('\n');
      children.forEach(child -> child.write(xml, indent + "  "));
      xml.append(indent);
    }
    xml.append("</").append(name).append(">\n");
  }

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&apos;")
        .replace("\t", "&#9;")
        .replace("\n", "&#10;")
        .replace("\r", "&#13;");
  }
}
