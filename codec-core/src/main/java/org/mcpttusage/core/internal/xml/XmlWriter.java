package org.mcpttusage.core.internal.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.finding.StopReadingException;
import org.mcpttusage.core.internal.tree.Node;

/**
 * Writes nodes as canonical XML. The bytes are a contract, so they depend on no library's choices.
 */
public final class XmlWriter {
  /** The prefixes that one element binds, inside those of its ancestors. */
  private record Scope(@Nullable Scope outer, Map<String, String> bound) {
    String resolve(String prefix) {
      String namespace = bound.get(prefix);
      return namespace != null ? namespace : outer == null ? "" : outer.resolve(prefix);
    }
  }

  private static final QName XML_SPACE = new QName(XMLConstants.XML_NS_URI, "space");
  private static final Scope TOP = new Scope(null, Map.of("xml", XMLConstants.XML_NS_URI));

  private final StringBuilder out = new StringBuilder(1024);
  private final @Nullable FindingCollector findings;

  private XmlWriter(@Nullable FindingCollector findings) {
    this.findings = findings;
  }

  /** Writes a body, and reports what could not be read back. */
  public static byte[] document(Node root, boolean compact, FindingCollector findings) {
    XmlWriter writer = new XmlWriter(findings);
    String lineEnd = compact ? "" : "\n";
    writer.out.append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>").append(lineEnd);
    writer.element(root, TOP, "", 1, !compact);
    byte[] bytes = writer.out.append(lineEnd).toString().getBytes(UTF_8);
    StopReadingException.check(Limit.BODY_BYTES, findings.limits(), bytes.length, 0);
    return bytes;
  }

  static String fragment(Node element) {
    XmlWriter writer = new XmlWriter(null);
    writer.element(element, TOP, "", 1, false);
    return writer.out.toString();
  }

  private void element(Node node, Scope outer, String outerDefault, int depth, boolean indent) {
    if (findings != null) {
      StopReadingException.check(Limit.DEPTH, findings.limits(), depth, 0);
      StopReadingException.check(Limit.BODY_BYTES, findings.limits(), out.length(), 0);
    }
    String name = node.prefix().isEmpty() ? node.name() : node.prefix() + ":" + node.name();
    out.append('<').append(name);
    boolean plain =
        node.prefix().isEmpty()
            && node.attributes().isEmpty()
            && node.declarations().isEmpty()
            && node.namespace().equals(outerDefault);
    Scope scope = plain ? outer : attributes(node, outer);
    if (node.children().isEmpty() && node.text().isEmpty()) {
      out.append("/>");
      return;
    }
    out.append('>');
    if (!node.children().isEmpty()) {
      boolean lines = indent && !isVerbatim(node, String::isEmpty);
      String innerDefault = plain ? outerDefault : scope.resolve("");
      for (Node child : node.children()) {
        text(child.lead(), node, false);
        newLine(lines, depth);
        element(child, scope, innerDefault, depth + 1, lines);
      }
      newLine(lines, depth - 1);
    }
    text(node.text(), node, false);
    out.append("</").append(name).append('>');
  }

  /** Whether the text between the element's children matters, so that they may not be indented. */
  static boolean isVerbatim(Node element, Predicate<String> isLayout) {
    for (Node child : element.children()) {
      if (!isLayout.test(child.lead())) {
        return true;
      }
    }
    return !isLayout.test(element.text()) || "preserve".equals(element.attribute(XML_SPACE));
  }

  private void newLine(boolean lines, int depth) {
    if (lines) {
      out.append('\n');
      for (int i = 0; i < depth; i++) {
        out.append("  ");
      }
    }
  }

  /**
   * Writes the declarations that the element lacks, by prefix, and then its attributes, by name.
   */
  private Scope attributes(Node node, Scope outer) {
    Map<String, String> bound = new TreeMap<>(node.declarations());
    bound.put(node.prefix(), node.namespace());
    Map<String, String> attributes = new TreeMap<>();
    for (Node.Attribute attribute : node.attributes()) {
      attributes.put(qualified(attribute.name(), bound), attribute.value());
    }
    int count = attributes.size();
    for (Map.Entry<String, String> binding : bound.entrySet()) {
      if (!outer.resolve(binding.getKey()).equals(binding.getValue())) {
        attribute(
            binding.getKey().isEmpty() ? "xmlns" : "xmlns:" + binding.getKey(),
            binding.getValue(),
            node);
        count++;
        if (findings != null) {
          StopReadingException.check(
              Limit.NAMESPACE_LENGTH, findings.limits(), binding.getValue().length(), 0);
        }
      }
    }
    if (findings != null) {
      StopReadingException.check(Limit.ATTRIBUTES, findings.limits(), count, 0);
    }
    attributes.forEach((name, value) -> attribute(name, value, node));
    return new Scope(outer, bound);
  }

  /**
   * The attribute's name as written. Its prefix is added to those bound, and replaced if it is
   * taken.
   */
  public static String qualified(QName name, Map<String, String> bound) {
    String namespace = name.getNamespaceURI();
    if (namespace.isEmpty() || namespace.equals(XMLConstants.XML_NS_URI)) {
      return (namespace.isEmpty() ? "" : "xml:") + name.getLocalPart();
    }
    String prefix = name.getPrefix();
    for (int i = 1;
        prefix.isEmpty()
            || XmlNames.isReserved(prefix)
            || !bound.getOrDefault(prefix, namespace).equals(namespace);
        i++) {
      prefix = "ns" + i;
    }
    bound.put(prefix, namespace);
    return prefix + ":" + name.getLocalPart();
  }

  private void attribute(String name, String value, Node node) {
    out.append(' ').append(name).append("=\"");
    text(value, node, true);
    out.append('"');
  }

  private void text(String text, Node node, boolean inAttribute) {
    int plain = 0;
    while (plain < text.length() && isPlain(text.charAt(plain))) {
      plain++;
    }
    if (plain == text.length()) {
      out.append(text);
      return;
    }
    for (int c : text.codePoints().toArray()) {
      switch (c) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '\r' -> out.append("&#13;");
        case '"' -> out.append(inAttribute ? "&quot;" : "\"");
        case '\n' -> out.append(inAttribute ? "&#10;" : "\n");
        case '\t' -> out.append(inAttribute ? "&#9;" : "\t");
        default -> {
          if (findings != null
              && (c < ' ' || (c >= 0xD800 && c <= 0xDFFF) || c == 0xFFFE || c == 0xFFFF)) {
            findings.addUnreadable(
                Code.NOT_WELL_FORMED,
                node,
                String.format(
                    Locale.ROOT,
                    "XML cannot carry the character U+%04X in %s",
                    c,
                    SafeText.quote(text)));
            return;
          }
          out.appendCodePoint(c);
        }
      }
    }
  }

  private static boolean isPlain(char c) {
    return c >= ' ' && c < 0xD800 && c != '&' && c != '<' && c != '>' && c != '"';
  }
}
