package org.mcpttusage.trace.internal.sharing.redaction;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.sip.internal.text.HeaderValue;
import org.mcpttusage.sip.internal.text.RepeatCache;

/** Writes start lines and header values anew. A field that no rule looks at loses its value. */
final class HeaderRedactor {
  private static final Pattern WORD = Pattern.compile("\\S++");
  private static final Pattern STATUS =
      Pattern.compile("(?is)(SIP/2\\.0\\s++\\d{3})(?:(\\s++)(.*))?");
  private static final Pattern TOKEN = Pattern.compile("[^\\s,;=\"!*]++");
  private static final Pattern VIA =
      Pattern.compile("(?is)SIP\\s*+/\\s*+2\\.0\\s*+/\\s*+(\\w++)\\s++(.*)");
  private static final Pattern WARNING = Pattern.compile("(?s)(\\d{3}) (\\S++) \"(\\d{3} )?+(.*)");
  private static final Pattern SERVICE = Pattern.compile("(?i)icsi\\.(?:mcptt|mcvideo|mcdata)");
  private static final Set<String> PHRASES =
      Set.of(
          ("trying,ringing,session progress,ok,accepted,moved permanently,moved temporarily,bad request,"
                  + "unauthorized,forbidden,not found,method not allowed,not acceptable,"
                  + "proxy authentication required,request timeout,gone,request entity too large,"
                  + "unsupported media type,bad extension,temporarily unavailable,"
                  + "call/transaction does not exist,loop detected,too many hops,busy here,"
                  + "request terminated,not acceptable here,server internal error,not implemented,"
                  + "bad gateway,service unavailable,server time-out,message too large,decline")
              .split(",", -1));

  private final Pseudonyms names;
  private final RepeatCache<String, String> sentBy = RepeatCache.ofText(this::sentBy);

  HeaderRedactor(Pseudonyms names) {
    this.names = names;
  }

  /** Keeps the spaces of a request line, since a rule looks at them. */
  String startLine(String line) {
    Matcher status = STATUS.matcher(line);
    if (status.matches()) {
      String phrase = requireNonNullElse(status.group(3), "").strip();
      return status.group(1)
          + requireNonNullElse(status.group(2), "")
          + (PHRASES.contains(phrase.toLowerCase(Locale.ROOT)) ? phrase : names.lost(phrase));
    }
    return replaceEach(
        WORD,
        line,
        word ->
            line.stripLeading().startsWith(word + " ") && !word.contains(":")
                ? method(word)
                : requestWord(word));
  }

  private String requestWord(String word) {
    if (KnownWords.has(word) || word.matches("(?i)SIP/\\d(?:\\.\\d)?")) {
      return word;
    }
    return word.length() > 2 && word.startsWith("<") && word.endsWith(">")
        ? "<" + names.uri(word.substring(1, word.length() - 1), "user") + ">"
        : names.uri(word, "user");
  }

  /** A method that begins with M may be a MESSAGE that was cut off. */
  private String method(String word) {
    return KnownWords.resembles(word)
        ? word
        : (word.startsWith("M") ? "METHOD" : "OTHER") + names.serial("method", word);
  }

  String name(String name) {
    return KnownWords.resembles(name) ? name : names.lost("X-Redacted", name);
  }

  /** Takes the field's long name. */
  String value(String name, String value) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "from", "to" -> address(value, true);
      case "p-asserted-identity", "p-preferred-identity" ->
          each(value, item -> address(item, false));
      case "contact", "route", "record-route", "path", "service-route", "p-called-party-id" ->
          each(value, item -> address(item, true));
      case "via" -> each(value, this::via);
      case "call-id" -> names.named("call", value);
      case "cseq" -> cseq(value);
      case "user-agent", "server" -> names.named("agent", value);
      case "max-forwards", "expires", "min-expires", "retry-after" ->
          KnownWords.isSmallNumber(value) ? value : names.number(value);
      case "content-type" -> mediaType(value);
      case "warning" -> warning(value);
      case "accept-contact",
          "p-asserted-service",
          "p-preferred-service",
          "content-disposition",
          "content-encoding",
          "content-transfer-encoding",
          "accept",
          "allow",
          "require",
          "proxy-require",
          "supported",
          "privacy" ->
          replaceEach(TOKEN, value, this::token);
      default -> names.lost(value);
    };
  }

  static String replaceEach(Pattern pattern, String text, UnaryOperator<String> change) {
    return pattern
        .matcher(text)
        .replaceAll(found -> Matcher.quoteReplacement(change.apply(found.group())));
  }

  /** An unknown ICSI still shows its service, whose messages may hide a usage body. */
  private String token(String token) {
    Matcher service = SERVICE.matcher(token);
    return KnownWords.resembles(token) || !service.find()
        ? names.word(token)
        : service.group() + "." + names.lost(token);
  }

  private static String each(String value, UnaryOperator<String> change) {
    return String.join(", ", Lists.map(HeaderValue.split(value, ','), change));
  }

  /** A display name is dropped. Without brackets, parameters may be the URI's or the field's. */
  private String address(String address, boolean fieldHasParameters) {
    boolean bracketed = address.indexOf('>') >= 0;
    String uri = fieldHasParameters ? HeaderValue.addressee(address) : HeaderValue.uri(address);
    String pseudonym = uri.equals("*") ? uri : names.uri(uri, "user");
    return (bracketed ? "<" + pseudonym + ">" : pseudonym)
        + (fieldHasParameters ? parameters(HeaderValue.split(address, ';')) : "");
  }

  private String via(String via) {
    List<String> pieces = HeaderValue.split(via, ';');
    return sentBy.get(pieces.get(0)) + parameters(pieces);
  }

  private String sentBy(String text) {
    Matcher sent = VIA.matcher(text);
    return sent.matches()
        ? "SIP/2.0/" + names.word(sent.group(1)) + " " + names.hostAndPort(sent.group(2).strip())
        : names.lost(text);
  }

  /** The parameters after the first semicolon. */
  private String parameters(List<String> pieces) {
    StringBuilder kept = new StringBuilder(32);
    for (String piece : pieces.subList(1, pieces.size())) {
      String[] pair = piece.split("=", 2);
      String name = pair[0].strip();
      kept.append(';').append(names.word(name));
      if (pair.length > 1) {
        kept.append('=').append(parameter(name.toLowerCase(Locale.ROOT), pair[1].strip()));
      }
    }
    return kept.toString();
  }

  private String parameter(String name, String value) {
    return switch (name) {
      case "branch" -> "z9hG4bK" + names.serial("branch", value);
      case "tag" -> names.lost("tag", value);
      case "received", "maddr" -> names.host(value);
      case "rport", "ttl", "expires" -> KnownWords.isSmallNumber(value) ? value : "0";
      default -> names.word(value);
    };
  }

  private String cseq(String value) {
    return replaceEach(
        WORD,
        value,
        word ->
            KnownWords.isSmallNumber(word)
                ? word
                : word.matches("\\d++") ? names.number(word) : method(word));
  }

  /** TS 24.379 4.4 numbers its warning texts, so the number says it all. */
  private String warning(String value) {
    Matcher warning = WARNING.matcher(value);
    return !warning.matches()
        ? names.lost(value)
        : "%s %s \"%s%s\""
            .formatted(
                warning.group(1),
                names.hostAndPort(warning.group(2)),
                requireNonNullElse(warning.group(3), ""),
                names.lost(warning.group(4)));
  }

  /** An unknown type keeps what tells an opaque body from a legible one. */
  private String mediaType(String value) {
    HeaderValue label = HeaderValue.mediaType(value);
    String type = label.value();
    if (!type.isEmpty() && !KnownWords.resembles(type)) {
      String family =
          Stream.of("multipart/", "text/", "application/vnd.3gpp.")
              .filter(type::startsWith)
              .findFirst()
              .orElse("application/");
      type = family + names.lost(type) + (type.contains("xml") ? "+xml" : "");
    }
    String boundary = label.parameters().get("boundary");
    String charset = label.parameters().get("charset");
    return type
        + (boundary == null ? "" : ";boundary=" + boundary(boundary))
        + (charset == null
            ? ""
            : ";charset=" + (KnownWords.isCharset(charset) ? charset : names.lost(charset)));
  }

  String boundary(String boundary) {
    return names.lost("boundary", boundary);
  }
}
