package org.mcpttusage.sip.internal.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.mcpttusage.core.internal.util.Lists;

/**
 * A header value with parameters, such as a media type. The value and the names are in lower case.
 */
public record HeaderValue(String value, Map<String, String> parameters) {
  private static final RepeatCache<String, HeaderValue> MEDIA_TYPES =
      RepeatCache.ofText(HeaderValue::parseMediaType);

  public static HeaderValue parse(String text) {
    if (text.indexOf(';') < 0) {
      return new HeaderValue(text.strip().toLowerCase(Locale.ROOT), Map.of());
    }
    List<String> pieces = split(text, ';');
    Map<String, String> parameters = new HashMap<>();
    for (String piece : pieces.subList(1, pieces.size())) {
      parameters.putIfAbsent(nameOf(piece).toLowerCase(Locale.ROOT), valueOf(piece));
    }
    return new HeaderValue(pieces.get(0).toLowerCase(Locale.ROOT), parameters);
  }

  /** The value of one parameter, or "", without the work of reading the others. */
  public static String parameter(String text, String name) {
    for (int at = unquoted(text, 0, ';'); at >= 0; ) {
      int next = unquoted(text, at + 1, ';');
      String piece = text.substring(at + 1, next < 0 ? text.length() : next);
      if (nameOf(piece).equalsIgnoreCase(name)) {
        return valueOf(piece);
      }
      at = next;
    }
    return "";
  }

  private static String nameOf(String parameter) {
    int equals = parameter.indexOf('=');
    return (equals < 0 ? parameter : parameter.substring(0, equals)).strip();
  }

  private static String valueOf(String parameter) {
    int equals = parameter.indexOf('=');
    return equals < 0 ? "" : unquote(parameter.substring(equals + 1).strip());
  }

  /** A media type may have white space around its slash, and comments (RFC 2045 5.1). */
  public static HeaderValue mediaType(String text) {
    return MEDIA_TYPES.get(text);
  }

  private static HeaderValue parseMediaType(String text) {
    HeaderValue type = parse(text.indexOf('(') < 0 ? text : withoutComments(text));
    return new HeaderValue(type.value.replace(" ", "").replace("\t", ""), type.parameters);
  }

  private static String withoutComments(String text) {
    StringBuilder kept = new StringBuilder();
    boolean quoted = false;
    boolean afterEquals = false;
    int depth = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int last = c == '\\' && (quoted || depth > 0) ? Math.min(i + 1, text.length() - 1) : i;
      // Senders leave a boundary such as a(b) unquoted.
      boolean inValue = afterEquals && " \t\"".indexOf(text.charAt(i - 1)) < 0;
      if (c == '(' && !quoted && !inValue) {
        depth++;
      } else if (depth > 0) {
        depth -= c == ')' ? 1 : 0;
      } else {
        quoted ^= c == '"';
        afterEquals = c == '=' || (afterEquals && c != ';');
        kept.append(text, i, last + 1);
      }
      i = last;
    }
    return kept.toString();
  }

  /** Splits at a separator that is outside quotes and angle brackets. */
  public static List<String> split(String text, char separator) {
    List<String> pieces = new ArrayList<>();
    int start = 0;
    for (int at = unquoted(text, 0, separator); at >= 0; at = unquoted(text, start, separator)) {
      pieces.add(text.substring(start, at).strip());
      start = at + 1;
    }
    pieces.add(text.substring(start).strip());
    return pieces;
  }

  /** The comma-separated items of these field values. */
  public static List<String> items(List<String> values) {
    List<String> items = new ArrayList<>();
    values.forEach(value -> items.addAll(split(value, ',')));
    return items;
  }

  /** The first of a field's comma-separated values. */
  public static String first(String values) {
    int comma = unquoted(values, 0, ',');
    return comma < 0 ? values : values.substring(0, comma);
  }

  private static int unquoted(String text, int from, char wanted) {
    if (text.indexOf(wanted, from) < 0) {
      return -1;
    }
    char closer = 0;
    for (int i = from; i < text.length(); i++) {
      char c = text.charAt(i);
      if (closer == 0 && c == wanted) {
        return i;
      } else if (closer == 0) {
        closer = c == '"' ? '"' : c == '<' ? '>' : 0;
      } else if (c == '\\' && closer == '"') {
        i++;
      } else if (c == closer) {
        closer = 0;
      }
    }
    return -1;
  }

  private static String unquote(String text) {
    if (text.length() < 2 || !text.startsWith("\"") || !text.endsWith("\"")) {
      return text;
    }
    String inner = text.substring(1, text.length() - 1);
    return inner.indexOf('\\') < 0 ? inner : inner.replaceAll("\\\\(.)", "$1");
  }

  /** The URI of a name-addr or addr-spec (RFC 3261 20.10). */
  public static String uri(String address) {
    int open = unquoted(address, 0, '<');
    int close = address.indexOf('>', open + 1);
    return open >= 0 && close > open ? address.substring(open + 1, close).strip() : address.strip();
  }

  /**
   * The same for From and To, where parameters outside brackets, such as the tag, are the field's
   * own.
   */
  public static String addressee(String address) {
    int semicolon = unquoted(address, 0, ';');
    return uri(semicolon < 0 ? address : address.substring(0, semicolon));
  }

  /** The URIs of all the addresses in these field values. */
  public static List<String> uris(List<String> values) {
    if (values.size() == 1 && values.get(0).indexOf(',') < 0) {
      String uri = uri(values.get(0));
      return uri.isEmpty() ? List.of() : List.of(uri);
    }
    List<String> uris = new ArrayList<>();
    values.forEach(value -> uris.addAll(Lists.map(split(value, ','), HeaderValue::uri)));
    uris.removeIf(String::isEmpty);
    return List.copyOf(uris);
  }
}
