package org.mcpttusage.sip.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A header value with parameters, such as a media type. The value and the names are in lower case.
 */
public record HeaderValue(String value, Map<String, String> parameters) {
  public static HeaderValue parse(String text) {
    List<String> pieces = split(text, ';');
    Map<String, String> parameters = new HashMap<>();
    for (String piece : pieces.subList(1, pieces.size())) {
      int equals = piece.indexOf('=');
      parameters.putIfAbsent(
          (equals < 0 ? piece : piece.substring(0, equals)).strip().toLowerCase(Locale.ROOT),
          equals < 0 ? "" : unquote(piece.substring(equals + 1).strip()));
    }
    return new HeaderValue(pieces.get(0).toLowerCase(Locale.ROOT), parameters);
  }

  /** Splits at a separator that is outside quotes and angle brackets. */
  static List<String> split(String text, char separator) {
    List<String> pieces = new ArrayList<>();
    int start = 0;
    for (int at = unquoted(text, 0, separator); at >= 0; at = unquoted(text, start, separator)) {
      pieces.add(text.substring(start, at).strip());
      start = at + 1;
    }
    pieces.add(text.substring(start).strip());
    return pieces;
  }

  private static int unquoted(String text, int from, char wanted) {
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
   * What two URIs must share to name one party: parameters do not count, nor the case of scheme and
   * host.
   */
  public static String party(String uri) {
    int user = uri.indexOf(':') + 1;
    int host = Math.max(user, uri.indexOf('@') + 1);
    int end = host;
    while (end < uri.length() && uri.charAt(end) != ';' && uri.charAt(end) != '?') {
      end++;
    }
    return uri.substring(0, user).toLowerCase(Locale.ROOT)
        + uri.substring(user, host)
        + uri.substring(host, end).toLowerCase(Locale.ROOT);
  }
}
