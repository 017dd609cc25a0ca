package org.mcpttusage.trace.internal.sharing.redaction;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mcpttusage.core.internal.tree.SchemaWords;

/**
 * Writes anew text that is no well-formed XML. Its punctuation and the standards' names stay, so
 * that it is broken in the same way and place; every other word is left out.
 */
final class BrokenMarkup {
  private static final Pattern PIECE =
      Pattern.compile(
          "(?<shape><!--|-->|[<>/=?!\"'&;\\[\\]\\s\\p{Z}\\p{Cf}\\u2018-\\u201F])"
              + "|(?<control>[\\p{Cc}\\uFFFE\\uFFFF])"
              + "|(?<url>http://www\\.w3\\.org/[\\w/#-]++)"
              + "|(?:(?!-->)[^<>/=?!\"'&;\\[\\]\\s\\p{Z}\\p{C}\\u2018-\\u201F])++|.",
          Pattern.DOTALL);
  private static final Pattern OF_XML =
      Pattern.compile(
          "(?i)1\\.[01]|yes|no|encoding|standalone|xmlns|DOCTYPE|ELEMENT|ENTITY|SYSTEM|PUBLIC|CDATA"
              + "|amp|lt|gt|quot|apos|nbsp|#x?\\p{XDigit}{1,2}|[\\\\:,.-]++");

  private final Pseudonyms names;
  private final XmlValues values;
  private String element = "";
  private boolean inTag;
  private boolean hadControl;

  private BrokenMarkup(Pseudonyms names) {
    this.names = names;
    this.values = new XmlValues(names);
  }

  static String redact(String text, Pseudonyms names) {
    BrokenMarkup markup = new BrokenMarkup(names);
    StringBuilder out = new StringBuilder();
    String before = "";
    for (Matcher piece = PIECE.matcher(text); piece.find(); before = piece.group()) {
      out.append(markup.standIn(piece, before, text));
    }
    return out.toString();
  }

  private String standIn(Matcher piece, String before, String whole) {
    String text = piece.group();
    if (piece.group("shape") != null) {
      inTag = text.equals("<") || (inTag && !text.equals(">"));
      element = text.equals("<") ? "" : element;
      return text;
    } else if (piece.group("control") != null) {
      // The first is the fault, and more of them could spell out a binary key.
      boolean first = !hadControl;
      hadControl = true;
      return first ? text : "";
    } else if (OF_XML.matcher(text).matches()
        || KnownWords.resembles(text)
        || KnownWords.isCharset(text)) {
      return text;
    } else if (before.equals("&") && text.matches("#x?\\p{XDigit}++")) {
      return "#63";
    } else if (inTag && !"\"'".contains(before)) {
      element = before.equals("<") ? text : element;
      return qualified(text);
    }
    boolean stays =
        !inTag
            && whole.regionMatches(true, piece.end(), "</" + element, 0, element.length() + 2)
            && (XmlValues.isTmgi(element, text)
                || (SchemaWords.ALL.kindOf(element) == SchemaWords.Kind.INTEGER
                    && text.matches("\\d{1,3}")));
    return stays || SchemaWords.ALL.has(text)
        ? text
        : names.lost(text) + (text.contains("--") ? "--" : "");
  }

  private String qualified(String name) {
    String[] halves = name.split(":", 2);
    return halves.length < 2
        ? values.name(name)
        : halves[0].equals("xmlns")
            ? "xmlns:" + values.prefix(halves[1])
            : values.prefix(halves[0]) + ":" + values.name(halves[1]);
  }
}
