package org.mcpttusage.core.internal.util;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;

/** Compares URIs as RFC 3261 19.1.4 and RFC 3966 4 do. */
public final class Uris {
  /**
   * These parameters count even if only one URI has them. RFC 3261 contradicts itself on transport,
   * so that is left out.
   */
  private static final List<String> ALWAYS_COMPARED = List.of("user", "ttl", "method", "maddr");

  private static final String RESERVED = ";/?:@&=+$,%";

  private record Parsed(String key, Map<String, String> optional) {}

  private Uris() {}

  /** Whether the text has a scheme, something after that, and no space or control character. */
  public static boolean isAbsolute(String text) {
    int scheme = XsdLexical.schemeLength(text);
    for (int i = scheme; i < text.length(); i++) {
      if (text.charAt(i) <= ' ') {
        return false;
      }
    }
    return scheme > 0 && scheme < text.length() - 1;
  }

  public static boolean same(String a, String b) {
    if (a.equals(b)) {
      return true;
    }
    Parsed first = parse(a);
    Parsed second = parse(b);
    return first.key.equals(second.key)
        && first.optional.entrySet().stream()
            .allMatch(
                p -> second.optional.getOrDefault(p.getKey(), p.getValue()).equals(p.getValue()));
  }

  /** The part that all equivalent URIs share, for use as a lookup key. */
  public static String key(String uri) {
    return parse(uri).key;
  }

  /** The parameters that are not in the key, since they count only if both URIs have them. */
  public static Map<String, String> optionalParameters(String uri) {
    return parse(uri).optional;
  }

  /** One spelling of the URI, with all its parameters. */
  public static String canonical(String uri) {
    Parsed parsed = parse(uri);
    return parsed.optional.isEmpty() ? parsed.key : parsed.key + parsed.optional;
  }

  /** The URI that an xs:anyURI with other than ASCII characters stands for (RFC 3987 3.1). */
  public static String inAscii(String text) {
    StringBuilder uri = new StringBuilder();
    for (byte octet : text.getBytes(UTF_8)) {
      uri.append(octet < 0 ? "%" + Hex.of(new byte[] {octet}) : String.valueOf((char) octet));
    }
    return uri.toString();
  }

  /** Most URIs are their own key: nothing in them is escaped, optional or in upper case. */
  private static boolean isPlain(String uri) {
    for (int i = 0; i < uri.length(); i++) {
      char c = uri.charAt(i);
      if (c > 'z' || (c >= 'A' && c <= '[') || c == '%' || c == ';' || c == '?') {
        return false;
      }
    }
    return !uri.startsWith("tel:");
  }

  private static Parsed parse(String text) {
    if (isPlain(text)) {
      return new Parsed(text, Map.of());
    }
    String uri = unescape(text);
    int colon = uri.indexOf(':') + 1;
    String scheme = lower(uri.substring(0, colon));
    if (scheme.equals("tel:")) {
      return new Parsed(scheme + telephone(lower(uri.substring(colon))), Map.of());
    } else if (!scheme.equals("sip:") && !scheme.equals("sips:")) {
      return new Parsed(scheme + uri.substring(colon), Map.of());
    }
    int host = Math.max(colon, uri.indexOf('@') + 1);
    String user = scheme + uri.substring(colon, host);
    String rest = lower(uri.substring(host));
    if (rest.indexOf(';') < 0 && rest.indexOf('?') < 0 && !rest.startsWith("[")) {
      return new Parsed(user + rest, Map.of());
    }
    String[] aroundHeaders = rest.split("\\?", 2);
    String[] pieces = aroundHeaders[0].split(";", -1);
    Map<String, String> optional = parameters(pieces);
    StringBuilder key = new StringBuilder(user).append(hostAndPort(pieces[0]));
    for (String name : ALWAYS_COMPARED) {
      key.append(optional.containsKey(name) ? ";" + name + "=" + optional.remove(name) : "");
    }
    if (aroundHeaders.length > 1) {
      key.append('?').append(new TreeSet<>(List.of(aroundHeaders[1].split("&", -1))));
    }
    return new Parsed(key.toString(), optional);
  }

  /** IPv6 references compare by value (RFC 5954 4.2). */
  private static String hostAndPort(String text) {
    int close = text.indexOf(']');
    return text.startsWith("[") && close > 0
        ? "[" + IpLiteral.comparable(text.substring(1, close)) + text.substring(close)
        : text;
  }

  private static String telephone(String text) {
    String[] pieces = text.split(";", -1);
    Map<String, String> parameters = parameters(pieces);
    parameters.replaceAll(
        (name, value) -> name.equals("ext") || value.startsWith("+") ? digits(value) : value);
    return digits(pieces[0]) + (parameters.isEmpty() ? "" : parameters);
  }

  private static String digits(String number) {
    return number.replaceAll("[-.()]", "");
  }

  private static Map<String, String> parameters(String[] pieces) {
    Map<String, String> parameters = new TreeMap<>();
    for (int i = 1; i < pieces.length; i++) {
      String[] pair = pieces[i].split("=", 2);
      parameters.put(pair[0], pair.length < 2 ? "" : pair[1]);
    }
    return parameters;
  }

  /** An escape equals its character, unless that character is reserved. */
  private static String unescape(String uri) {
    if (uri.indexOf('%') < 0) {
      return uri;
    }
    StringBuilder plain = new StringBuilder();
    for (int at = 0; at < uri.length(); at++) {
      String hex =
          uri.charAt(at) == '%' && at + 2 < uri.length()
              ? XsdLexical.hex(uri.substring(at + 1, at + 3))
              : null;
      if (hex == null) {
        plain.append(uri.charAt(at));
      } else {
        char c = (char) Integer.parseInt(hex, 16);
        plain.append(c > '~' || RESERVED.indexOf(c) >= 0 ? "%" + hex : c);
        at += 2;
      }
    }
    return plain.toString();
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
