package org.mcpttusage.core.internal.xml;

import static java.util.Objects.requireNonNull;

import com.ctc.wstx.api.ReaderConfig;
import com.ctc.wstx.exc.WstxEOFException;
import com.ctc.wstx.stax.WstxInputFactory;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLStreamReader2;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.finding.StopReadingException;
import org.mcpttusage.core.internal.tree.BodyVariant;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.PastedCharacters;
import org.mcpttusage.core.internal.util.Pool;
import org.mcpttusage.core.internal.util.XsdLexical;

/**
 * Parses text into nodes with Woodstox, within limits. Nothing is expanded or fetched. Thread-safe.
 */
public final class XmlReader {
  public static final XmlReader STANDARD = new XmlReader(Limits.standard());

  private static final char[] NONCHARACTERS = {0xFFFE, 0xFFFF};
  private static final String[] INDENTS = new String[33];

  static {
    for (int i = 0; i < INDENTS.length; i++) {
      INDENTS[i] = "\n".concat(" ".repeat(i));
    }
  }

  private final Limits limits;
  // A factory locks its symbol table for every parse, so threads do not share one.
  private final Pool<WstxInputFactory> factories = new Pool<>(this::newFactory);

  public XmlReader(Limits limits) {
    this.limits = requireNonNull(limits);
  }

  public Limits limits() {
    return limits;
  }

  private WstxInputFactory newFactory() {
    WstxInputFactory factory = new WstxInputFactory();
    ReaderConfig config = factory.getConfig();
    config.doSupportDTDs(false);
    config.doSupportExternalEntities(false);
    config.doParseLazily(false);
    config.doCoalesceText(true);
    config.doReportPrologWhitespace(false);
    config.doInternNsURIs(false);
    // The exact limits are checked below. This limit only stops Woodstox from reading a huge tag.
    config.setMaxAttributesPerElement(2 * limits.get(Limit.ATTRIBUTES) + 32);
    config.setMaxAttributeSize(Integer.MAX_VALUE);
    return factory;
  }

  /** Reads a document, and tells the findings its body type as soon as the root is seen. */
  public Node read(String text, FindingCollector findings) {
    int skipped = Math.max(0, BodyCharset.declarationStart(text));
    if (skipped > 0) {
      findings.add(
          Code.LEADING_WHITESPACE,
          0,
          "",
          "expected the XML declaration at the very start, found white space before it");
    }
    WstxInputFactory factory = factories.take();
    Parse parse = new Parse(skipped, findings);
    try {
      XMLStreamReader2 reader =
          (XMLStreamReader2)
              factory.createXMLStreamReader(new StringReader(text.substring(skipped)));
      try {
        Node root = parse.run(reader);
        refuseNoncharacters(text);
        return root;
      } finally {
        reader.close();
      }
    } catch (XMLStreamException e) {
      throw parse.explain(e, text);
    } finally {
      factories.give(factory);
    }
  }

  /** Woodstox refuses these two as references, but lets them through as they are. */
  private static void refuseNoncharacters(String text) {
    for (char excluded : NONCHARACTERS) {
      int at = text.indexOf(excluded);
      if (at >= 0) {
        throw new StopReadingException(
            Code.NOT_WELL_FORMED,
            at,
            String.format("not well-formed XML: U+%04X is not a character of XML", (int) excluded));
      }
    }
  }

  private final class Parse {
    private final int skipped;
    private final FindingCollector findings;
    private @Nullable Node root;
    private @Nullable Node open;

    Parse(int skipped, FindingCollector findings) {
      this.skipped = skipped;
      this.findings = findings;
    }

    Node run(XMLStreamReader2 reader) throws XMLStreamException {
      int depth = 0;
      String pending = "";
      StringBuilder pieces = null; // Comments can cut text into many pieces.
      for (int event = reader.next();
          event != XMLStreamConstants.END_DOCUMENT;
          event = reader.next()) {
        if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
          String text = pieces == null ? pending : pieces.toString();
          pending = "";
          pieces = null;
          if (event == XMLStreamConstants.START_ELEMENT) {
            start(reader, ++depth).lead(text);
          } else {
            open = requireNonNull(open).text(text).parent();
            depth--;
          }
        } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
          if (pending.isEmpty()) {
            pending = text(reader);
          } else {
            pieces =
                (pieces == null ? new StringBuilder(pending) : pieces).append(reader.getText());
          }
        } else if (event == XMLStreamConstants.DTD) {
          throw doctype(offset(reader));
        }
      }
      return requireNonNull(root);
    }

    private Node start(XMLStreamReader2 reader, int depth) {
      int offset = offset(reader);
      int attributes = reader.getAttributeCount();
      int declarations = reader.getNamespaceCount();
      StopReadingException.check(Limit.DEPTH, limits, depth, offset);
      Node node =
          new Node(
              orEmpty(reader.getNamespaceURI()),
              reader.getLocalName(),
              orEmpty(reader.getPrefix()),
              offset);
      if (open == null) {
        root = node;
        findings.variant(BodyVariant.withRoot(node.name()));
      } else {
        open.add(node);
      }
      if (attributes + declarations > 0) {
        StopReadingException.check(
            Limit.ATTRIBUTES, limits, (long) attributes + declarations, offset);
        readAttributes(reader, node, attributes, declarations);
      }
      open = node;
      return node;
    }

    private void readAttributes(
        XMLStreamReader2 reader, Node node, int attributes, int declarations) {
      if (attributes > 0) {
        List<Node.Attribute> all = new ArrayList<>(attributes);
        for (int i = 0; i < attributes; i++) {
          all.add(new Node.Attribute(reader.getAttributeName(i), reader.getAttributeValue(i)));
        }
        node.attributes(all);
      }
      if (declarations > 0) {
        Map<String, String> declared = new HashMap<>(2);
        for (int i = 0; i < declarations; i++) {
          String namespace = orEmpty(reader.getNamespaceURI(i));
          StopReadingException.check(
              Limit.NAMESPACE_LENGTH, limits, namespace.length(), node.offset());
          declared.put(orEmpty(reader.getNamespacePrefix(i)), namespace);
        }
        node.declarations(declared);
      }
    }

    private int offset(XMLStreamReader2 reader) {
      return skipped + (int) reader.getLocationInfo().getStartingCharOffset();
    }

    StopReadingException explain(XMLStreamException e, String text) {
      String said = String.valueOf(e.getMessage()).split("[\r\n]", 2)[0];
      int offset = e.getLocation() == null ? 0 : skipped + e.getLocation().getCharacterOffset();
      int doctype = root == null ? text.indexOf("<!DOCTYPE") : -1;
      if (doctype >= 0 && doctype <= offset) {
        return doctype(doctype);
      } else if (said.startsWith("Attribute limit")) {
        return StopReadingException.past(
            Limit.ATTRIBUTES, limits, open == null ? offset : open.offset());
      } else if (XsdLexical.isBlank(text)) {
        return new StopReadingException(
            Code.NOT_WELL_FORMED, 0, "expected an XML document, found an empty body");
      } else if (e instanceof WstxEOFException && open != null) {
        return new StopReadingException(
            Code.NOT_WELL_FORMED,
            text.stripTrailing().length(),
            "the body ends before " + open.tag() + " is closed; was it cut off?");
      } else if (root == null && !text.stripLeading().startsWith("<")) {
        return new StopReadingException(
            Code.NOT_WELL_FORMED,
            text.length() - text.stripLeading().length(),
            "expected XML, found "
                + SafeText.quote(text.stripLeading())
                + hint(text)
                + PastedCharacters.hint(text.stripLeading().substring(0, 1)));
      }
      return new StopReadingException(
          Code.NOT_WELL_FORMED,
          offset,
          "not well-formed XML: "
              + SafeText.shorten(said, 200)
              + PastedCharacters.hint(near(text, offset)));
    }

    /** Woodstox stops on the character that it refuses, or just after it. */
    private static String near(String text, int offset) {
      int end = Math.max(0, Math.min(text.length(), offset + 2));
      return text.substring(Math.max(0, end - 4), end);
    }
  }

  /**
   * Whether the text opens with twelve hex octets, more than a date and time have. The pattern is
   * compiled here to keep start-up fast.
   */
  private static boolean opensWithHex(String text) {
    return Pattern.compile("(?:\\s*+#.*+)?(?:[\\s:,{\\[-]*+(?:[0\\\\]x)?\\p{XDigit}{2}){12}")
        .matcher(text)
        .lookingAt();
  }

  /** A hint at what the input may be, if it is not XML. */
  private static String hint(String text) {
    if (opensWithHex(text)) {
      return "; this looks like hex, but a packet's has only its octets, from the RTCP header on; 'text2pcap' makes a capture of a dump";
    }
    return text.contains("SIP/2.0") ? "; this looks like SIP, and not like a body alone" : "";
  }

  private static StopReadingException doctype(int offset) {
    return new StopReadingException(
        Code.DOCTYPE,
        offset,
        "found a DOCTYPE, which a usage body never needs; nothing in it was expanded or fetched");
  }

  /** Most text is indentation, which needs no string of its own. */
  private static String text(XMLStreamReader2 reader) {
    char[] chars = reader.getTextCharacters();
    int start = reader.getTextStart();
    int length = reader.getTextLength();
    boolean indent = length > 0 && length <= INDENTS.length && chars[start] == '\n';
    for (int i = 1; indent && i < length; i++) {
      indent = chars[start + i] == ' ';
    }
    return indent ? INDENTS[length - 1] : new String(chars, start, length);
  }

  private static String orEmpty(@Nullable String text) {
    return text == null ? "" : text;
  }
}
