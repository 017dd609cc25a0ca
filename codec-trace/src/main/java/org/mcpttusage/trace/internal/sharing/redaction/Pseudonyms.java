package org.mcpttusage.trace.internal.sharing.redaction;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mcpttusage.core.internal.util.Hex;
import org.mcpttusage.core.internal.util.IpLiteral;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.core.internal.util.XsdLexical;
import org.mcpttusage.trace.internal.pipeline.Fingerprint;
import org.mcpttusage.trace.internal.pipeline.LruMap;

/** Numbers what must not be shown, in the order of first sight, so that equal things stay equal. */
public final class Pseudonyms {
  private static final int MOST_LOST = 200_000;

  /** In hex digits. Eight octets may be the two addresses of a multicast session. */
  private static final int LONGEST_TMGI = 14;

  /** The forms of the pseudonyms in a table, by the kind of their originals. */
  private static final Map<String, Pattern> FORMS =
      Map.of(
          "name", Pattern.compile("(?:user|group|session|name-)\\d+"),
          "host", Pattern.compile("host\\d+\\.\\w+"),
          "address", Pattern.compile("\\d+\\.[\\d.]+|(?:2001|ff3e):.*"),
          "tel", Pattern.compile("tel:\\+999\\d+"),
          "call", Pattern.compile("call-\\d+"),
          "agent", Pattern.compile("agent-\\d+"),
          "text", Pattern.compile("text-\\d+"),
          "input", Pattern.compile("input-\\d+.*"),
          "id", Pattern.compile("EE\\p{XDigit}{4,}"),
          "area", Pattern.compile("\\p{XDigit}{2}|\\p{XDigit}{4}"));

  private static final Pattern SIP_KEY =
      Pattern.compile("(?s)(sips?:)(?:([^@]*+)@)?+(\\[[^]]*+]|[^:;?]*+)(:\\d{1,5}(?![^;?]))?+(.*)");
  private static final Pattern FILE_TYPE =
      Pattern.compile("\\.(?:pcap|pcapng|cap|log|txt|sip|xml|hex|json|zip)$");

  private final Map<String, Integer> counts = new HashMap<>();
  private final Map<List<String>, String> known = new HashMap<>();
  private final Map<String, String> table = new LinkedHashMap<>();

  // Working a pseudonym out takes far longer than looking it up.
  private final Map<String, String> uris = new HashMap<>();
  private final Map<String, String> hosts = new HashMap<>();
  private final Map<String, String> files = new HashMap<>();
  // Keys and other lost content are not kept, and nobody needs to look up a tag or a branch.
  private final Map<Long, Integer> lost = new LruMap<>(MOST_LOST, true);

  /** Goes on from an earlier {@link #table}, which may be empty. */
  public Pseudonyms(Map<String, String> earlier) {
    table.putAll(earlier);
    earlier.forEach(
        (pseudonym, original) ->
            known.putIfAbsent(List.of(kindOf(pseudonym), original), pseudonym));
  }

  private static String kindOf(String pseudonym) {
    return FORMS.entrySet().stream()
        .filter(form -> form.getValue().matcher(pseudonym).matches())
        .map(Map.Entry::getKey)
        .findAny()
        .orElse(pseudonym.matches("\\d+") ? "number" : "");
  }

  /** What each pseudonym stands for. */
  public synchronized Map<String, String> table() {
    return Collections.unmodifiableMap(new LinkedHashMap<>(table));
  }

  private int next(String kind) {
    return counts.merge(kind, 1, Integer::sum);
  }

  private synchronized String of(String kind, String original, Supplier<String> fresh) {
    String pseudonym = known.computeIfAbsent(List.of(kind, original), key -> untaken(fresh));
    table.putIfAbsent(pseudonym, original);
    return pseudonym;
  }

  /** An earlier run may have taken the first numbers. */
  private String untaken(Supplier<String> fresh) {
    String pseudonym = fresh.get();
    for (int tries = table.size(); tries > 0 && table.containsKey(pseudonym); tries--) {
      pseudonym = fresh.get();
    }
    return pseudonym;
  }

  /** As in "call-3". */
  String named(String kind, String original) {
    return original.isBlank() ? "" : of(kind, original, () -> kind + "-" + next(kind));
  }

  /** A number, for a place that holds nothing else. */
  String number(String original) {
    return of("number", original, () -> Integer.toString(900_000 + next("number")));
  }

  /** The same as {@link #named} for what is not in the table. */
  String lost(String kind, String content) {
    return content.isBlank() ? "" : kind + "-" + serial(kind, content);
  }

  String lost(String content) {
    return lost("redacted", content);
  }

  /**
   * A MIKEY header with no payload (RFC 3830 6.1). Its CSB ID tells one key from another, in
   * digits, since no line may break.
   */
  byte[] key(String content) {
    return "\1\0\0\0%04d\0\0".formatted(serial("key", content) % 10_000).getBytes(ISO_8859_1);
  }

  synchronized int serial(String kind, String content) {
    return lost.computeIfAbsent(Fingerprint.of(kind, content), unused -> next(kind));
  }

  /** The word itself if a standard defines it, or nearly so. */
  String word(String word) {
    return KnownWords.resembles(word) ? word : lost(word);
  }

  /** The name of an input, which keeps a common ending. */
  public synchronized String file(String name) {
    return files.computeIfAbsent(
        name,
        any ->
            of(
                "input",
                name,
                () ->
                    "input-"
                        + next("input")
                        + FILE_TYPE
                            .matcher(name)
                            .results()
                            .map(MatchResult::group)
                            .findFirst()
                            .orElse("")));
  }

  /**
   * An id in hex, as long as the original. It stays if it may be a TMGI, even of a wrong length.
   */
  String id(String hex) {
    boolean isText = hex.length() > 6 && hex.length() != 12 && hex.matches("(?:[2-7].)++");
    return hex.length() <= LONGEST_TMGI && !isText ? hex : otherId(hex);
  }

  /**
   * A service area's id in hex, as long as the original. Area 0 is the whole network, and stays.
   */
  public String area(String hex) {
    if (hex.length() > 4 || hex.matches("0*")) {
      return hex.length() > 4 ? otherId(hex) : hex;
    }
    int values = (1 << (4 * hex.length())) - 1;
    return of(
        "area",
        hex,
        () -> {
          int first = 0xE << (4 * (hex.length() - 1));
          int serial = 1 + (first + next("area" + hex.length()) - 1) % values;
          return ("%0" + hex.length() + "X").formatted(serial);
        });
  }

  String otherId(String hex) {
    return of(
        "id",
        hex,
        () -> {
          String serial = Integer.toHexString(next("id")).toUpperCase(Locale.ROOT);
          return "EE" + "0".repeat(Math.max(0, hex.length() - 2 - serial.length())) + serial;
        });
  }

  /** A host's name or address, which may be in brackets. It keeps its family and its kind. */
  synchronized String host(String host) {
    return hosts.computeIfAbsent(host, this::newHost);
  }

  private String newHost(String host) {
    if (host.startsWith("[")
        && host.endsWith("]")
        && IpLiteral.isV6(host.substring(1, host.length() - 1))) {
      return "[" + newHost(host.substring(1, host.length() - 1)) + "]";
    } else if (IpLiteral.isV4(host) || IpLiteral.isV6(host)) {
      return address(IpLiteral.octets(host));
    }
    String name = host.toLowerCase(Locale.ROOT);
    String domain =
        name.endsWith(".invalid") || name.endsWith(".invalid.") ? ".invalid" : ".example";
    return name.isEmpty() ? "" : of("host", name, () -> "host" + next("host") + domain);
  }

  /** The new addresses are from the ranges for tests (RFC 2544, RFC 5180). */
  private String address(byte[] octets) {
    String text = IpLiteral.text(octets);
    String hex = Hex.of(octets);
    if (text.startsWith("::ffff:") && text.contains(".")) {
      return "::ffff:" + newHost(text.substring("::ffff:".length()));
    } else if (hex.matches("0+|E(?!A|9(?!F[C-F])).{7}|FF..0{20}.{8}")) {
      // A multicast address stays, unless it embeds its network's prefix or AS number (RFC 3306,
      // RFC 6034, RFC 3180).
      return text;
    }
    return of(
        "address",
        text,
        () -> {
          int number = next("address");
          String start =
              octets.length == 4
                  ? (hex.startsWith("E") ? "EAC61200" : number < 0x10000 ? "C6120000" : "0A000000")
                  : (hex.startsWith("FF") ? "FF3E00302001000200000000" : "200100020000000000000000")
                      + "00000000";
          ByteBuffer fresh = ByteBuffer.wrap(Hex.parse(start));
          int last = octets.length - 4;
          return IpLiteral.text(fresh.putInt(last, fresh.getInt(last) + number).array());
        });
  }

  /** The same for a host with or without a port. */
  String hostAndPort(String text) {
    int colon = text.lastIndexOf(':');
    return colon > 0 && !IpLiteral.isV6(text) && KnownWords.isSmallNumber(text.substring(colon + 1))
        ? host(text.substring(0, colon)) + text.substring(colon)
        : host(text);
  }

  /**
   * A URI that compares with others as the original does (RFC 3261 19.1.4). A text that is no URI,
   * or no absolute one, stays so.
   *
   * @param role what to call it if it is new, such as "user" or "group"
   */
  public synchronized String uri(String uri, String role) {
    return uri.isEmpty() ? "" : uris.computeIfAbsent(uri, any -> newUri(uri, role));
  }

  private String newUri(String uri, String role) {
    int scheme = XsdLexical.schemeLength(uri);
    String pseudonym;
    if (scheme <= 0) {
      pseudonym =
          named("text", uri)
              + (uri.contains(":") ? "/:" : "")
              + (uri.contains(" ") ? " redacted" : "");
    } else if (scheme == uri.length() - 1) {
      pseudonym = word(uri.substring(0, scheme)) + ":";
    } else {
      pseudonym = absolute(uri, role) + (Uris.isAbsolute(uri) ? "" : " redacted");
    }
    // A percent sign with no digits after it is in no URI.
    pseudonym += XsdLexical.isUri(uri) || !XsdLexical.isUri(pseudonym) ? "" : "%";
    table.putIfAbsent(pseudonym, uri);
    return pseudonym;
  }

  private String absolute(String uri, String role) {
    String key = Uris.key(uri);
    Matcher sip = SIP_KEY.matcher(key);
    if (!sip.matches()) {
      String scheme = key.substring(0, key.indexOf(':'));
      return scheme.equals("tel")
          ? of("tel", key, () -> "tel:+999" + next("tel"))
          : word(scheme) + ":" + of("name", key, () -> role + next(role));
    }
    StringBuilder text = new StringBuilder(sip.group(1));
    if (sip.group(2) != null) {
      text.append(of("name", sip.group(2), () -> role + next(role))).append('@');
    }
    text.append(host(sip.group(3))).append(requireNonNullElse(sip.group(4), ""));
    String rest = sip.group(5);
    text.append(
        rest.isEmpty() || rest.equals(";user=phone") ? rest : ";user=" + named("text", rest));
    Uris.optionalParameters(uri)
        .forEach(
            (name, value) ->
                text.append(';')
                    .append(word(name))
                    .append(value.isEmpty() ? "" : "=")
                    .append(KnownWords.has(value) ? value : named("text", value)));
    return text.toString();
  }
}
