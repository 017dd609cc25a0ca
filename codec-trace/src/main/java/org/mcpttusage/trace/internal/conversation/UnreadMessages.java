package org.mcpttusage.trace.internal.conversation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mcpttusage.core.Service;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.HeaderValue;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.pipeline.SummaryCollector;

/**
 * Opens a hole for each message that was seen and not read, as narrow as what is known of the
 * message.
 */
record UnreadMessages(TraceHoles holes, SummaryCollector summary) {
  /**
   * A type that is none of text, XML, SDP, a key or one of 3GPP's, or a coding that is not read.
   */
  private static final Pattern OPAQUE_TYPE =
      Pattern.compile(
          "(?im)^(?:(?:content-type|c)[ \\t]*+:\\s*+(?!multipart/(?!encrypted)|text/|\\S*xml|application/(?:sdp|mikey|vnd\\.3gpp|pkcs7-signature))"
              + "|(?:content-encoding|e)[ \\t]*+:(?!\\s*+(?:identity|gzip|deflate)))");

  void note(FoundMessage input, long number) {
    ParsedMessage message = input.message();
    boolean unread = input.raw().size() < input.bodies().size();
    if (message != null && input.bodies().isEmpty() && isOpaque(message)) {
      summary.count(
          "MESSAGE requests of a mission-critical service with an encrypted or opaque body", 1);
      unread = true;
    }
    boolean response = message != null && message.status().isPresent();
    // A response that is cut off before its CSeq cannot be paired with its request.
    unread |=
        message != null
            && response
            && (message.header("CSeq").isEmpty() || message.header("Call-ID").isEmpty());
    if (!unread || (message != null && isOtherTraffic(message))) {
      return;
    }
    String from = message == null ? "" : party(message, "From");
    String to = message == null ? "" : party(message, "To");
    if (from.isEmpty() || to.isEmpty()) {
      holes.open(input.place().route(), HoleCause.UNREAD_MESSAGE, number);
    } else {
      holes.open(response ? to : from, response ? from : to, HoleCause.UNREAD_MESSAGE, number);
      ReportRules.senders(requireNonNull(message)).stream()
          .filter(sender -> !response)
          .forEach(sender -> holes.open(sender, to, HoleCause.UNREAD_MESSAGE, number));
    }
  }

  private static boolean isOtherTraffic(ParsedMessage message) {
    String cseq = message.header("CSeq");
    return message.status().isPresent()
        ? cseq.matches("\\d+\\s+[A-LN-Z]\\w*")
        : !message.method().orElse("MESSAGE").equals("MESSAGE");
  }

  /** The URI in the header field, or "" if the message may be cut off within it. */
  private static String party(ParsedMessage message, String field) {
    String value = message.header(field);
    byte[] text = message.text();
    boolean last =
        Bytes.startsWith(
            text, Bytes.trimEnd(text, 0, text.length) - value.length(), text.length, value);
    return last && value.indexOf('>') < 0 ? "" : HeaderValue.addressee(value);
  }

  private static boolean isOpaque(ParsedMessage message) {
    return message.method().orElse("").equals("MESSAGE")
        && Stream.of("Accept-Contact", "P-Asserted-Service", "P-Preferred-Service")
            .flatMap(field -> message.headers(field).stream())
            .anyMatch(
                value ->
                    Stream.of(Service.values())
                        .anyMatch(
                            service ->
                                value.toLowerCase(Locale.ROOT).contains("icsi." + service.id())))
        && OPAQUE_TYPE.matcher(new String(message.text(), ISO_8859_1)).find();
  }
}
