package org.mcpttusage.testkit.internal.qualify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcpttusage.core.internal.xml.BodyCharset;

/**
 * A generated body cut into its pieces, which join to the same bytes again. An XML parser would not
 * do: it loses the spelling that may be the cause of a failure, and refuses the faulty bodies.
 */
final class Markup {
  private static final Pattern PIECE =
      Pattern.compile(
          "(?s)\\s*+(?:<!--.*?-->|<\\?.*?\\?>|<(/?)(?:[\\w.-]+:)?([\\w.-]+)[^>]*>)|<!\\[CDATA\\[.*?]]>|<?[^<]*");

  /** An element's local name; empty for any other piece. */
  final String name;

  final List<Markup> children = new ArrayList<>();

  /** An element's start tag, or all of another piece. It includes the white space before it. */
  String head;

  private String endTag = "";

  private Markup(String name, String head) {
    this.name = name;
    this.head = head;
  }

  /** ISO 8859-1 keeps every octet of any 8-bit encoding. */
  static Charset charsetOf(byte[] body) {
    Charset saved = BodyCharset.Signature.ofSaved(body).charset();
    return saved.equals(UTF_8) ? ISO_8859_1 : saved;
  }

  static Markup parse(byte[] body) {
    Markup document = new Markup("", "");
    Deque<Markup> open = new ArrayDeque<>(List.of(document));
    for (Matcher piece = PIECE.matcher(new String(body, charsetOf(body))); piece.find(); ) {
      if ("/".equals(piece.group(1)) && open.size() > 1) {
        open.pop().endTag = piece.group();
      } else {
        Markup child = new Markup(requireNonNullElse(piece.group(2), ""), piece.group());
        open.element().children.add(child);
        if (!child.name.isEmpty() && !child.head.endsWith("/>")) {
          open.push(child);
        }
      }
    }
    return document;
  }

  Stream<Markup> walk() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(Markup::walk));
  }

  /** Whether it is an element, a comment or a processing instruction other than the declaration. */
  boolean isRemovable() {
    return !name.isEmpty() || head.matches("(?s)\\s*<(!--|\\?(?!xml)).*");
  }

  /** Whether it has every element of the other, in the same place and at least as often. */
  boolean includes(Markup other) {
    Map<String, Integer> own = paths("", new HashMap<>());
    return other.paths("", new HashMap<>()).entrySet().stream()
        .allMatch(path -> own.getOrDefault(path.getKey(), 0) >= path.getValue());
  }

  private Map<String, Integer> paths(String path, Map<String, Integer> counts) {
    for (Markup child : children) {
      if (!child.name.isEmpty()) {
        String own = path + "/" + child.name;
        counts.merge(own, 1, Integer::sum);
        if (child.head.replaceAll("xmlns[\\w:]*\\s*=", "").contains("=")) {
          counts.merge(own + "/@", 1, Integer::sum);
        }
        child.paths(own, counts);
      }
    }
    return counts;
  }

  @Override
  public String toString() {
    return children.stream().map(Markup::toString).collect(Collectors.joining("", head, endTag));
  }
}
