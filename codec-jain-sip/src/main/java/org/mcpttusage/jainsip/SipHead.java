package org.mcpttusage.jainsip;

import static java.nio.charset.StandardCharsets.UTF_8;

import gov.nist.javax.sip.message.SIPResponse;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.sip.internal.message.CSeq;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.HeaderValue;
import org.mcpttusage.sip.internal.text.Headers;
import org.mcpttusage.sip.internal.text.SipSyntax;

/**
 * The start line and header fields of a message, as they came. A field that no transaction needs is
 * never parsed here, so it cannot cost a request its response.
 */
record SipHead(List<String> startLine, Headers fields) {
  /** A head must fit into a datagram, which also bounds the number of its fields. */
  static final int LONGEST = 65_535;

  private static final Limits ANY_NUMBER = Limits.standard().with(Limit.HEADERS, LONGEST);
  private static final String VERSION = "SIP/2.0";
  private static final Pattern STATUS = Pattern.compile("[1-6]\\d\\d");
  private static final Pattern SEQUENCE_NUMBER = Pattern.compile("\\d{1,10}");
  private static final Pattern VIA_PORT = Pattern.compile("[^;]*:\\s*(\\d{1,5})\\s*(?:;|$)");
  private static final Pattern RPORT = Pattern.compile("(?i);\\s*rport\\s*(?=;|$)");
  private static final Pattern SECONDS = Pattern.compile("\\d{1,9}");

  /** Null unless the bytes begin with a start line. */
  static @Nullable SipHead parse(byte[] bytes) {
    int from = Bytes.skipSpace(bytes, 0, bytes.length);
    int second = Bytes.nextLine(bytes, from, bytes.length);
    String line = new String(bytes, from, second - from, UTF_8).strip();
    return isStartLine(line)
        ? new SipHead(
            List.of(line.split(" ++", 3)), Headers.parse(bytes, second, bytes.length, ANY_NUMBER))
        : null;
  }

  static boolean isStartLine(String line) {
    int last = line.length() - VERSION.length() - 1;
    return line.regionMatches(true, 0, VERSION + " ", 0, VERSION.length() + 1)
        || line.regionMatches(true, last, " " + VERSION, 0, VERSION.length() + 1);
  }

  boolean isResponse() {
    return method().equalsIgnoreCase(VERSION);
  }

  String method() {
    return startLine.get(0);
  }

  /** A response's status code, or 0 if it has none. */
  int status() {
    return STATUS.matcher(startLine.get(1)).matches() ? Integer.parseInt(startLine.get(1)) : 0;
  }

  String topVia() {
    return HeaderValue.first(fields.value("Via"));
  }

  /**
   * The port of the top Via, or 0 if it asks for the port that the request came from (RFC 3581).
   */
  int viaPort() {
    Matcher port = VIA_PORT.matcher(topVia());
    return RPORT.matcher(topVia()).find()
        ? 0
        : port.lookingAt() ? Integer.parseInt(port.group(1)) : 5060;
  }

  Duration retryAfter() {
    Matcher seconds = SECONDS.matcher(fields.value("Retry-After"));
    return Duration.ofSeconds(seconds.lookingAt() ? Long.parseLong(seconds.group()) : 0);
  }

  /** What makes a request unfit for a transaction (RFC 3261 8.1.1), or null. */
  @Nullable String defect() {
    CSeq sequence = CSeq.parse(fields.value("CSeq"));
    if (startLine.size() < 3
        || !startLine.get(2).equalsIgnoreCase(VERSION)
        || !SipSyntax.isUri(startLine.get(1))) {
      return "request line";
    } else if (!SEQUENCE_NUMBER.matcher(sequence.number()).matches()
        || !sequence.method().equals(method())) {
      return "CSeq";
    }
    for (String name : List.of("From", "To")) {
      if (!SipSyntax.isUri(HeaderValue.addressee(fields.value(name)))) {
        return name;
      }
    }
    return fields.value("Call-ID").isEmpty() ? "Call-ID" : null;
  }

  /** What a request has in common with its retransmissions and forked copies (RFC 3261 8.2.2.2). */
  UUID identity() {
    String text =
        String.join(
            "\n",
            HeaderValue.parameter(fields.value("From"), "tag"),
            fields.value("Call-ID"),
            fields.value("CSeq"));
    return UUID.nameUUIDFromBytes(text.getBytes(UTF_8));
  }

  /** The response to this request (RFC 3261 8.2.6, 18.2.1), with further header lines. */
  byte[] response(int status, List<String> further, InetSocketAddress source) {
    StringJoiner lines = new StringJoiner("\r\n", "", "\r\nContent-Length: 0\r\n\r\n");
    lines.add(VERSION + " " + status + " " + SIPResponse.getReasonPhrase(status));
    boolean top = true;
    for (String name : ParsedMessage.ESSENTIAL_FIELDS) {
      for (String value : fields.values(name)) {
        String copy =
            top && name.equals("Via")
                ? received(source) + value.substring(topVia().length())
                : value;
        top = false;
        if (name.equals("To") && HeaderValue.parameter(value, "tag").isEmpty()) {
          copy += ";tag=" + Long.toHexString(identity().getLeastSignificantBits());
        }
        lines.add(name + ": " + copy.replace('\r', ' '));
      }
    }
    further.forEach(lines::add);
    return lines.toString().getBytes(UTF_8);
  }

  private String received(InetSocketAddress source) {
    String via = topVia();
    String host = source.getAddress().getHostAddress().replaceFirst("%.*", "");
    String filled = RPORT.matcher(via).replaceFirst(";rport=" + source.getPort());
    boolean isPlain =
        filled.equals(via) && (via.contains(" " + host + ":") || via.contains(" " + host + ";"));
    return isPlain || !HeaderValue.parameter(via, "received").isEmpty()
        ? filled
        : filled + ";received=" + host;
  }
}
