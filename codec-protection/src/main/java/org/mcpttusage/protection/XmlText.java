package org.mcpttusage.protection;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Base64;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the text of an element or attribute, of which each byte of UTF-8 is one character. */
final class XmlText {
  private static final Pattern MARKUP =
      Pattern.compile(
          "(?s)<!\\[CDATA\\[(.*?)]]>|<!--.*?-->|&(?:#x(\\p{XDigit}{1,5})|#(\\d{1,6})|(lt|gt|amp|quot|apos));");
  private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");
  private static final Map<String, String> ENTITIES =
      Map.of("lt", "<", "gt", ">", "amp", "&", "quot", "\"", "apos", "'");

  private XmlText() {}

  /** Without references, comments and the marks of CDATA. */
  static String plain(String content) {
    return content.indexOf('&') < 0 && content.indexOf('<') < 0
        ? content
        : MARKUP.matcher(content).replaceAll(found -> Matcher.quoteReplacement(meaning(found)));
  }

  private static String meaning(MatchResult found) {
    if (found.group(2) == null && found.group(3) == null) {
      return found.group(4) != null
          ? requireNonNull(ENTITIES.get(found.group(4)))
          : requireNonNullElse(found.group(1), "");
    }
    int character =
        found.group(2) != null
            ? Integer.parseInt(found.group(2), 16)
            : Integer.parseInt(found.group(3));
    return new String(Character.toString(character).getBytes(UTF_8), ISO_8859_1);
  }

  /** Without a URI's escapes. */
  static String unescaped(String uri) {
    return uri.indexOf('%') < 0
        ? uri
        : ESCAPE
            .matcher(uri)
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(found.group(1), 16))));
  }

  /** Reads either alphabet, with or without padding and line ends; empty if it is neither. */
  static byte[] base64(String content) {
    try {
      return Base64.getMimeDecoder()
          .decode(unescaped(plain(content)).replace("=", "").replace('-', '+').replace('_', '/'));
    } catch (IllegalArgumentException e) {
      return new byte[0];
    }
  }
}
