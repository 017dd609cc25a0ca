package org.mcpttusage.trace.internal.sharing.redaction;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.finding.SourceText;
import org.mcpttusage.core.internal.finding.StopReadingException;
import org.mcpttusage.core.internal.tree.BodyVariant;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.Hex;
import org.mcpttusage.core.internal.util.PastedCharacters;
import org.mcpttusage.core.internal.util.XsdLexical;
import org.mcpttusage.core.internal.xml.BodyCharset;
import org.mcpttusage.sip.internal.message.MessageParser;
import org.mcpttusage.sip.internal.text.Bytes;

/**
 * Writes an XML part anew from its tree, in its own encoding. The text is followed only for its
 * white space and the places of its comments, so that each element stays on its line.
 */
final class XmlRedactor {
  private static final Pattern DECLARATION =
      Pattern.compile("[ \\t\\r\\n]*+<\\?xml\\s[^>]{0,1024}+>");
  private static final Pattern PSEUDO_ATTRIBUTE =
      Pattern.compile("(version|encoding|standalone)\\s*+=\\s*+[\"']([^\"']*+)");

  private static final Pattern NUMBERED = Pattern.compile("(?:redacted|name|ns)-\\d|_>");
  private static final Pattern BEYOND_ASCII = Pattern.compile("[^\\x00-\\x7F]");

  /** Marks where bytes go that are wrong in the encoding. No text of a document has it. */
  private static final String WRONG_BYTES = "\0";

  private static final byte[] NO_CHARACTER = {(byte) 0x81};
  private static final byte[] LONE_SURROGATES = Hex.parse("DCDCDCDC");

  private final Pseudonyms names;
  private final XmlValues values;
  private final String text;
  private final StringBuilder out = new StringBuilder();
  private int at;

  private XmlRedactor(Pseudonyms names, String text) {
    this.names = names;
    this.values = new XmlValues(names);
    this.text = text;
  }

  static byte[] redact(
      byte[] content, @Nullable String mimeCharset, Pseudonyms names, MessageParser parser) {
    BodyCharset.Signature signature = BodyCharset.signature(content);
    Charset charset = signature == null ? UTF_8 : signature.charset();
    int mark = signature == null ? 0 : signature.markLength();
    FindingCollector findings = new FindingCollector(parser.limits());
    String text = new String(content, mark, content.length - mark, charset);
    String redacted;
    try {
      text = BodyCharset.decode(content, mimeCharset, 1, findings);
      Node root = parser.codec().reader().read(text, findings);
      // A few digits and letters that stay are beyond ASCII, and the charset may not have them.
      redacted =
          HeaderRedactor.replaceEach(
              BEYOND_ASCII,
              new XmlRedactor(names, text).document(root),
              c -> "&#" + c.codePointAt(0) + ";");
    } catch (StopReadingException stop) {
      String markup =
          text.contains("<") && stop.code() != Code.ENCODING
              ? BrokenMarkup.redact(text, names)
              : "";
      if (!markup.isEmpty() && stopsAlike(text, stop, markup, parser)) {
        return Bytes.join(List.of(Arrays.copyOf(content, mark), markup.getBytes(charset)));
      }
      redacted = new XmlRedactor(names, text).standIn(stop, findings.variant());
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(content, 0, mark);
    String[] halves = redacted.split(WRONG_BYTES, 2);
    bytes.writeBytes(halves[0].getBytes(charset));
    if (halves.length > 1) {
      bytes.writeBytes(signature == null || mark == 3 ? NO_CHARACTER : LONE_SURROGATES);
      bytes.writeBytes(halves[1].getBytes(charset));
    }
    return bytes.toByteArray();
  }

  /**
   * Whether the redacted markup has the same fault on the same line, but for the stand-ins that it
   * quotes.
   */
  private static boolean stopsAlike(
      String text, StopReadingException stop, String markup, MessageParser parser) {
    try {
      parser.codec().reader().read(markup, new FindingCollector(parser.limits()));
      return false;
    } catch (StopReadingException other) {
      return other.code() == stop.code()
          && other.toFault(new SourceText(markup, 1)).line()
              == stop.toFault(new SourceText(text, 1)).line()
          && (other.reason().equals(stop.reason()) || NUMBERED.matcher(other.reason()).find());
    }
  }

  private String document(Node root) {
    declaration();
    between("", "");
    element(root);
    between("", "");
    return out.toString();
  }

  /**
   * Text that cannot be shown in its shape is left out. What stands for it has the same fault on
   * the same line.
   */
  private String standIn(StopReadingException stop, @Nullable BodyVariant variant) {
    if (XsdLexical.isBlank(text)) {
      return text;
    }
    declaration();
    out.append(variant == null ? "" : "<" + variant.rootName() + ">");
    List<String> ends =
        Pattern.compile("\r?\n")
            .matcher(text.substring(at))
            .results()
            .map(MatchResult::group)
            .toList();
    int line = stop.toFault(new SourceText(text, 1)).line();
    int before =
        Math.max(
            0, Math.min(ends.size(), line - 1 - (int) out.chars().filter(c -> c == '\n').count()));
    out.append(String.join("", ends.subList(0, before)));
    out.append(stop.code() == Code.ENCODING ? WRONG_BYTES + " " : "");
    out.append(
        stop.code() == Code.DOCTYPE
            ? "<!DOCTYPE redacted>"
            : variant == null ? "(unreadable text left out)" : "</redacted>");
    return out.append(String.join("", ends.subList(before, ends.size()))).toString();
  }

  private void declaration() {
    Matcher declaration = DECLARATION.matcher(text);
    if (declaration.lookingAt()) {
      int start = text.indexOf('<');
      out.append(text, 0, start).append("<?xml");
      for (Matcher pair = PSEUDO_ATTRIBUTE.matcher(declaration.group()); pair.find(); ) {
        String value = pair.group(2);
        boolean stays = value.matches("1\\.[01]|yes|no") || KnownWords.isCharset(value);
        out.append(' ')
            .append(pair.group(1))
            .append("=\"")
            .append(stays ? value : names.lost(value))
            .append('"');
      }
      at = declaration.end();
      out.append(lineEnds(start, at)).append("?>");
    }
  }

  private void element(Node node) {
    int start = at;
    for (char quote = 0; quote != 0 || text.charAt(at) != '>'; at++) {
      char c = text.charAt(at);
      quote = c == quote ? 0 : quote == 0 && (c == '"' || c == '\'') ? c : quote;
    }
    boolean empty = text.charAt(at++ - 1) == '/';
    String name = qualified(node.prefix(), node.name());
    out.append('<').append(name);
    attributes(node, lineEnds(start, at));
    out.append(empty ? "/>" : ">");
    if (!empty) {
      for (Node child : node.children()) {
        between(child.lead(), stray(node, child.lead()));
        element(child);
      }
      between(
          node.text(),
          node.children().isEmpty() && node.hasText()
              ? values.value(node)
              : stray(node, node.text()));
      start = at;
      at = text.indexOf('>', at) + 1;
      out.append("</").append(name).append(lineEnds(start, at)).append('>');
    }
  }

  /**
   * Text between elements is left out. Pasted indentation is a fault of another kind, so its first
   * character stays.
   */
  private String stray(Node parent, String between) {
    String hex = XsdLexical.hex(XsdLexical.collapse(between));
    if (hex != null && parent.name().equals("mbms-service-areas")) {
      return values.areas(hex); // The early dialect has its areas here.
    }
    return PastedCharacters.isIndentation(between)
        ? between
            .codePoints()
            .filter(c -> c > ' ')
            .mapToObj(Character::toString)
            .findFirst()
            .orElse("")
        : names.lost(between);
  }

  /** The line ends of the start tag go between its attributes. */
  private void attributes(Node node, String lineEnds) {
    Map<String, String> attributes = new LinkedHashMap<>();
    new TreeMap<>(node.declarations())
        .forEach(
            (prefix, namespace) ->
                attributes.put(
                    prefix.isEmpty() ? "xmlns" : "xmlns:" + values.prefix(prefix),
                    values.namespace(namespace)));
    for (Node.Attribute attribute : node.attributes()) {
      String name = qualified(attribute.name().getPrefix(), attribute.name().getLocalPart());
      while (attributes.containsKey(name)) {
        name += "_";
      }
      attributes.put(name, values.attribute(attribute));
    }
    String ends = lineEnds;
    for (Map.Entry<String, String> attribute : attributes.entrySet()) {
      int first = ends.indexOf('\n') + 1;
      out.append(ends, 0, first).append(first == 0 ? " " : "    ");
      out.append(attribute.getKey()).append("=\"").append(attribute.getValue()).append('"');
      ends = ends.substring(first);
    }
    out.append(ends);
  }

  private String qualified(String prefix, String name) {
    return (prefix.isEmpty() ? "" : values.prefix(prefix) + ":") + values.name(name);
  }

  /** Writes what lies before the next tag. The value goes where the original's text begins. */
  private void between(String original, String value) {
    String pending = value.replace("&", "&amp;").replace("<", "&lt;");
    while (at < text.length()) {
      int start = at;
      if (passes("<!--", "-->") || passes("<?", "?>")) {
        out.append("<!-- left out").append(lineEnds(start, at)).append(" -->");
      } else if (XsdLexical.isSpace(text.charAt(at))) {
        out.append(text.charAt(at++));
      } else if (text.charAt(at) == '<' && !passes("<![CDATA[", "]]>")) {
        return;
      } else {
        if (at == start) {
          at = text.indexOf('<', at) < 0 ? text.length() : text.indexOf('<', at);
          while (XsdLexical.isSpace(text.charAt(at - 1))) {
            at--;
          }
        }
        // White space that a reference or CDATA section adds makes a status word wrong.
        boolean padded =
            "&<".indexOf(text.charAt(start)) >= 0 && !original.equals(original.strip());
        String ends = lineEnds(start, at);
        out.append(pending)
            .append(padded || (original.isBlank() && !original.isEmpty()) ? " " : "");
        out.append(ends.isEmpty() ? "" : "<!--" + ends + "-->");
        pending = "";
      }
    }
  }

  /** Moves past a comment or the like, if one begins here. */
  private boolean passes(String opening, String closing) {
    boolean here = text.startsWith(opening, at);
    at = here ? text.indexOf(closing, at + opening.length()) + closing.length() : at;
    return here;
  }

  private String lineEnds(int from, int end) {
    StringBuilder ends = new StringBuilder(0);
    for (int i = from; i < end; i++) {
      if (text.charAt(i) == '\r' || text.charAt(i) == '\n') {
        ends.append(text.charAt(i));
      }
    }
    return ends.toString();
  }
}
