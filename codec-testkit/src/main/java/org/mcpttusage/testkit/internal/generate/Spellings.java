package org.mcpttusage.testkit.internal.generate;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import org.mcpttusage.schemas.ValueType.Kind;
import org.mcpttusage.testkit.TestBody.Expectation;

/** The ways in which XML and the XSD types let one meaning be written. */
final class Spellings {
  /** Writes a finished body. It may change the elements. */
  record Spelling(
      String name, String clause, Expectation expectation, Function<Element, byte[]> writer) {
    Spelling expecting(Expectation other) {
      return new Spelling(name, clause, other, writer);
    }
  }

  private static final String DECLARATION = "<\\?xml[^>]*>\n";
  private static final String WHITE_SPACE = "XML Schema 2 4.3.6";
  private static final String XSI = XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI;

  /** A codec may handle each element by other code, so these are tried on all. */
  static final List<Spelling> OF_ELEMENTS =
      List.of(
          ofElements("prefix", "Namespaces in XML 1.0 6.1", element -> prefix(element, "u")),
          ofElements("white-space", WHITE_SPACE, element -> pad(element, !isUnsigned(element))),
          ofValues(
              "lower-case-hex",
              "XML Schema 2 3.2.15",
              text -> text.toLowerCase(Locale.ROOT),
              Kind.HEX),
          ofValues("leading-zeros", "XML Schema 2 3.3.13", text -> "00" + text, Kind.INTEGER),
          ofElements("plus-sign", "XML Schema 2 3.3.13", Spellings::plusSign),
          ofValues("cdata", "XML 1.0 2.7", Spellings::cdata, Kind.values()),
          ofValues("character-references", "XML 1.0 4.1", Spellings::references, Kind.values()),
          ofValues("comment-in-value", "XML 1.0 2.5", Spellings::interrupted, Kind.values()));

  /** These concern the parser alone, so one body is enough. */
  private static final List<Spelling> OF_DOCUMENTS =
      List.of(
          ofText("no-declaration", "XML 1.0 2.8", xml -> xml.replaceFirst(DECLARATION, "")),
          ofText(
              "other-declaration",
              "XML 1.0 2.8",
              xml ->
                  xml.replaceFirst(
                      DECLARATION, "<?xml version='1.0' encoding='utf-8' standalone='yes' ?>")),
          ofText("byte-order-mark", "XML 1.0 4.3.3", xml -> "\uFEFF" + xml),
          encoded("utf-16le", "UTF-16", "\uFEFF", UTF_16LE),
          encoded("utf-16be", "UTF-16", "\uFEFF", UTF_16BE),
          // Only UTF-8 and UTF-16 are demanded of every parser.
          encoded("iso-8859-1", "ISO-8859-1", "", ISO_8859_1).expecting(Expectation.KEEP_OR_REFUSE),
          ofText(
              "crlf-and-tabs",
              "XML 1.0 2.11",
              xml -> xml.replace("\n", "\r\n").replace("  ", "\t")),
          ofText("one-line", "XML 1.0 2.10", xml -> xml.replaceAll(">\n *(?=<|\\z)", ">")),
          ofText(
              "comments",
              "XML 1.0 2.5",
              xml -> xml.replace(">\n", ">\n<!-- <version>2</version> & ü -->\n")),
          ofText(
              "processing-instructions",
              "XML 1.0 2.6",
              xml -> xml.replace(">\n", ">\n<?trace on?>\n")),
          ofText(
              "large",
              "XML 1.0 2.10",
              xml -> xml.replaceFirst("(?=<version>)", "\n".repeat(70_000))));

  /** These are tried on one full body of each type. */
  private static final List<Spelling> OF_TAGS =
      List.of(
          ofText(
              "end-tag-for-empty",
              "XML 1.0 3.1",
              xml -> xml.replaceAll("<([\\w:-]+)/>", "<$1></$1>")),
          ofText("space-in-tags", "XML 1.0 3.1", Spellings::looseTags),
          ofElements("prefix-on-each-element", "Namespaces in XML 1.0 6.1", Spellings::ownPrefixes),
          ofElements("anyExt-order", "XML Schema 1 3.10", Spellings::reverseAnyExt),
          ofElements("schema-location", "XML Schema 1 2.6.3", Spellings::schemaLocation),
          // libxml2 refuses this, against XML Schema.
          ofElements(
                  "white-space-in-unsigned-long",
                  WHITE_SPACE,
                  element -> pad(element, isUnsigned(element)))
              .expecting(Expectation.KEEP_OR_REFUSE),
          // Its prefix stands in a value, where many XML libraries do not track it. No sender is
          // known to write one.
          ofElements("xsi-type", "XML Schema 1 2.6.1", Spellings::xsiType)
              .expecting(Expectation.OPTIONAL));

  private Spellings() {}

  static void addTo(BodyCollector bodies, Vocabulary vocabulary) {
    for (Spelling spelling : OF_ELEMENTS) {
      vocabulary.fullBodies().forEach((label, body) -> add(bodies, spelling, label, body.get()));
    }
    for (Spelling spelling : triedOnce(vocabulary)) {
      List<Supplier<Draft>> full = List.copyOf(vocabulary.fullBodies().values());
      Draft draft = full.get(bodies.scope.fromServer() ? 0 : full.size() - 1).get();
      if (spelling.name().equals("iso-8859-1")) {
        draft.at(bodies.scope.fromServer() ? "group" : "session-id").text = "sip:köln@example.org";
      }
      add(bodies, spelling, "", draft);
    }
  }

  static List<Spelling> triedOnce(Vocabulary vocabulary) {
    return vocabulary.isFirst
        ? Stream.concat(OF_TAGS.stream(), OF_DOCUMENTS.stream()).toList()
        : OF_TAGS;
  }

  private static void add(BodyCollector bodies, Spelling spelling, String label, Draft draft) {
    bodies
        .feature("spelling." + spelling.name(), spelling.clause())
        .variation(label, spelling.expectation(), spelling.writer().apply(draft.finish()));
  }

  private static Spelling ofText(String name, String clause, UnaryOperator<String> change) {
    return new Spelling(
        name, clause, Expectation.KEEP, root -> change.apply(root.toDocument()).getBytes(UTF_8));
  }

  private static Spelling encoded(String name, String label, String mark, Charset charset) {
    return new Spelling(
        name,
        "XML 1.0 4.3.3",
        Expectation.KEEP,
        root -> (mark + root.toDocument().replaceFirst("UTF-8", label)).getBytes(charset));
  }

  private static Spelling ofElements(String name, String clause, Consumer<Element> change) {
    return new Spelling(
        name,
        clause,
        Expectation.KEEP,
        root -> {
          root.walk().forEach(change);
          return root.toDocument().getBytes(UTF_8);
        });
  }

  private static Spelling ofValues(
      String name, String clause, UnaryOperator<String> escaping, Kind... kinds) {
    return ofElements(
        name,
        clause,
        element -> {
          if (element.isValueOf(kinds)) {
            element.escaping = escaping;
          }
        });
  }

  private static void prefix(Element element, String prefix) {
    element.name = prefix + ":" + element.name;
    String namespace = element.attributes.remove("xmlns");
    if (namespace != null) {
      element.with("xmlns:" + prefix, namespace);
    }
  }

  /** Each child binds the namespace again, under a prefix that tells its depth. */
  private static void ownPrefixes(Element element) {
    element.attributes.forEach(
        (name, namespace) -> {
          if (name.startsWith("xmlns")) {
            String prefix = name.equals("xmlns") ? "n" : name.substring("xmlns:".length()) + "n";
            element.children.forEach(child -> prefix(child.with("xmlns", namespace), prefix));
          }
        });
  }

  /**
   * XML Schema 1.0 describes xs:unsignedLong as digits alone, and validators differ on its sign.
   */
  private static void plusSign(Element element) {
    if (element.isValueOf(Kind.INTEGER) && !isUnsigned(element)) {
      element.escaping = text -> "+" + text;
    }
  }

  private static boolean isUnsigned(Element element) {
    return element.isValueOf(Kind.INTEGER) && typeOf(element).getLocalPart().startsWith("unsigned");
  }

  /** Only xs:string keeps the white space around a value. */
  private static void pad(Element element, boolean wanted) {
    if (wanted && !element.text.isEmpty() && !element.isValueOf(Kind.STRING)) {
      element.escaping = text -> "\n\t " + Element.escape(text) + " \n";
    }
  }

  private static String cdata(String text) {
    return "<![CDATA[" + text.replace("]]>", "]]]]><![CDATA[>") + "]]>";
  }

  private static String references(String text) {
    return text.codePoints()
        .mapToObj(c -> c % 2 == 0 ? "&#" + c + ";" : "&#x" + Integer.toHexString(c) + ";")
        .collect(Collectors.joining());
  }

  private static String interrupted(String text) {
    return Element.escape(text.substring(0, 1)) + "<!-- 9 -->" + Element.escape(text.substring(1));
  }

  private static String looseTags(String xml) {
    int start = xml.indexOf('\n');
    return xml.substring(0, start)
        + xml.substring(start).replaceAll("=\"([^\"]*)\"", " = '$1'").replaceAll("/?>", "\n $0");
  }

  /** An anyExt is a wildcard, so its children may come in any order. */
  private static void reverseAnyExt(Element element) {
    if (element.name.equals(Place.ANY_EXT)) {
      Collections.reverse(element.children);
    }
  }

  private static void schemaLocation(Element element) {
    String namespace = element.attributes.get("xmlns");
    if (namespace != null) {
      element.with("xmlns:xsi", XSI).with("xsi:schemaLocation", namespace + " usage.xsd");
    }
  }

  private static void xsiType(Element element) {
    if (element.attributes.containsKey("xmlns")) {
      element.with("xmlns:xsi", XSI).with("xmlns:xs", XMLConstants.W3C_XML_SCHEMA_NS_URI);
    } else if (element.isValueOf(Kind.INTEGER, Kind.HEX)
        && typeOf(element).getNamespaceURI().equals(XMLConstants.W3C_XML_SCHEMA_NS_URI)) {
      element.with("xsi:type", "xs:" + typeOf(element).getLocalPart());
    }
  }

  private static QName typeOf(Element element) {
    return requireNonNull(element.place).valueType().name();
  }
}
