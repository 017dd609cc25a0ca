package org.mcpttusage.trace.internal.sharing.redaction;

import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.mcpttusage.core.internal.tree.BodyVariant;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.tree.SchemaWords;
import org.mcpttusage.core.internal.util.IpLiteral;
import org.mcpttusage.core.internal.util.Spelling;
import org.mcpttusage.core.internal.util.XsdLexical;
import org.mcpttusage.core.internal.xml.ExtensionElement;

/** Gives the names and values of an XML part that may be shown. A wrong one stays wrong. */
record XmlValues(Pseudonyms names) {
  private static final SchemaWords SCHEMA = SchemaWords.ALL;
  private static final Pattern TMGI = Pattern.compile("(?:0[xX])?(?:\\p{XDigit}[ :.-]?){1,16}");
  private static final String LAST_FREQUENCY = "4294967295";
  private static final String LAST_UNSIGNED_LONG = "18446744073709551615";

  /** A near miss stays. A name that is further off becomes one at which the checks guess alike. */
  String name(String name) {
    if (SCHEMA.has(name) || KnownWords.has(name)) {
      return name;
    }
    String meant = Spelling.nearest(name, SCHEMA.elements());
    meant = meant != null ? meant : Spelling.nearest(name, List.of("TriggerId"));
    if (meant == null) {
      return KnownWords.resembles(name) ? name : names.named("name", name);
    }
    return meant.length() < 5 || Spelling.isNearMiss(name, List.of(meant)) ? name : meant + "_";
  }

  String prefix(String prefix) {
    return prefix.isEmpty() || KnownWords.has(prefix) ? prefix : names.lost("ns", prefix);
  }

  String namespace(String namespace) {
    return namespace.isEmpty() || KnownWords.resembles(namespace)
        ? namespace
        : "urn:example:" + names.lost("namespace", "<" + namespace);
  }

  String attribute(Node.Attribute attribute) {
    String value = attribute.value();
    if (attribute.name().equals(ExtensionElement.XSI_TYPE)) {
      String type = XsdLexical.collapse(value);
      int colon = type.indexOf(':');
      return (colon < 0 ? "" : prefix(type.substring(0, colon)) + ":")
          + name(type.substring(colon + 1));
    }
    return names.word(value);
  }

  /** What stands for the text of an element with no children. */
  String value(Node node) {
    String text = XsdLexical.collapse(node.text());
    String name = SCHEMA.spelt(node.name());
    SchemaWords.Kind kind = SCHEMA.kindOf(name);
    Node parent = node.parent();
    if (name.matches("m[a-z]{4,6}URI") && KnownWords.has(name)) {
      return names.uri(text, "user");
    } else if (name.equals("SaId") && parent != null && parent.name().equals("MbmsSaId")) {
      return decimalArea(text);
    } else if (isTmgi(name, text) && isInItsPlace(node)) {
      return text;
    } else if (kind == null || !isInItsPlace(node)) {
      return kind == null && node.attribute(ExtensionElement.XSI_TYPE) == null
          ? names.lost(text)
          : ofTheSameType(text);
    }
    return switch (kind) {
      case URI ->
          name.equals("FQDN") && XsdLexical.isUri(text)
              ? names.host(text)
              : names.uri(text, name.equals("group") ? "group" : "session");
      case BOOLEAN ->
          XsdLexical.bool(text) != null
                  || (text.matches("[a-zA-Z]+")
                      && Spelling.nearest(text, List.of("true", "false")) != null)
              ? text
              : names.word(text);
      case HEX -> hex(name, text);
      case INTEGER -> integer(name, text);
      case TEXT -> text(name, text);
    };
  }

  /** Whether the text may be a TMGI in its element, however wrongly it is written. */
  static boolean isTmgi(String element, String text) {
    return element.contains("TMGI") && TMGI.matcher(text).matches();
  }

  /** A location report writes the area in decimal. A number out of range is no area. */
  private String decimalArea(String text) {
    String number = XsdLexical.integer(text);
    if (number == null || !KnownWords.isSmallNumber(number)) {
      return names.lost(text);
    }
    int area = Integer.parseInt(number);
    return area > 0xFFFF
        ? text
        : Integer.toString(Integer.parseInt(names.area("%04X".formatted(area)), 16));
  }

  /** Whether the element is one that a usage body defines, and no extension's content. */
  private static boolean isInItsPlace(Node node) {
    Node parent = node.parent();
    return parent == null
        ? BodyVariant.withRoot(node.name()) != null
        : node.namespace().equals(parent.namespace())
            && SCHEMA.mayHold(parent.name(), node.name())
            && isInItsPlace(parent);
  }

  /** The schema check may still look at an extension's type. */
  private String ofTheSameType(String text) {
    String number = XsdLexical.integer(text);
    if (number != null) {
      return number.startsWith("-")
          ? "-1"
          : number.equals("0") ? "00" : number.length() <= 4 ? "01" : "999999";
    }
    return XsdLexical.hex(text) != null ? "AA" : names.word(text);
  }

  private String hex(String name, String text) {
    String hex = XsdLexical.hex(text);
    if (hex == null) {
      return text.equals("0") ? text : names.lost(text);
    }
    return switch (name) {
      case "mbms-service-area-id", "mbms-service-areas" -> areas(hex);
      case "mbs-service-area-id", "mbs-fsa-id" -> names.area(hex);
      default -> names.id(hex).equals(hex) ? text : names.otherId(hex);
    };
  }

  /** MBMS areas of two octets each, after any octet that counts them. */
  String areas(String hex) {
    int count = hex.length() % 4;
    StringBuilder list = new StringBuilder(hex.substring(0, count));
    for (int at = count; at < hex.length(); at += 4) {
      list.append(names.area(hex.substring(at, at + 4)));
    }
    return list.toString();
  }

  private String integer(String name, String text) {
    String number = XsdLexical.integer(text);
    if (name.equals("mc-service-group-id")) {
      return number != null ? names.number(number) : names.uri(text, "group");
    } else if (number == null) {
      boolean count = name.startsWith("number-of-") && text.matches("\\p{XDigit}++");
      return !count ? names.lost(text) : text.length() <= 4 ? text : "FFFFF";
    } else if (name.equals("frequency") && !number.startsWith("-")) {
      return XsdLexical.compare(number, LAST_FREQUENCY) <= 0
          ? text
          : "9".repeat(XsdLexical.compare(number, LAST_UNSIGNED_LONG) <= 0 ? 10 : 20);
    }
    return number.length() <= 5 ? text : number.startsWith("-") ? "-999999" : "999999";
  }

  private String text(String name, String text) {
    if (KnownWords.resembles(text.replace(" ", "")) || SCHEMA.has(text.toLowerCase(Locale.ROOT))) {
      return text;
    } else if (name.equals("PlmnId") && text.matches("\\p{Nd}{5,6}")) {
      return text;
    }
    return IpLiteral.isV4(text) || IpLiteral.isV6(text)
        ? names.host(text)
        : names.named("text", text);
  }
}
