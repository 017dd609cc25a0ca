package org.mcpttusage.jainsip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import gov.nist.javax.sip.header.ExtensionHeaderImpl;
import gov.nist.javax.sip.header.SIPHeader;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.parser.StringMsgParser;
import java.net.InetSocketAddress;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;
import org.mcpttusage.sip.SipReader;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.UsageRequest;

/** Converts between the library's messages and the stack's. */
final class JainMessages {
  /** The stack casts these fields to its own types, so they cannot be passed as text. */
  private static final Pattern READ_BY_THE_STACK =
      Pattern.compile(
          "(?i)content-type|c|route|record-route|contact|m|expires|event|o|from|f|to|t|call-id|i|max-forwards");

  private static final Pattern WRITTEN_BY_THE_STACK =
      Pattern.compile("(?i)via|v|cseq|content-length|l");

  private JainMessages() {}

  /** The request for a new transaction. Its own header fields are sent as they are spelt. */
  static SIPRequest toStack(UsageRequest request, String transport, InetSocketAddress sentBy)
      throws ParseException {
    String unique = UUID.randomUUID().toString().replace("-", "");
    String head =
        String.join(
            "\r\n",
            "MESSAGE " + request.requestUri() + " SIP/2.0",
            "Via: SIP/2.0/"
                + transport
                + " "
                + Peers.text(sentBy).replaceFirst("%[^\\]]*", "")
                + ";rport;branch=z9hG4bK"
                + unique.substring(0, 24),
            "Max-Forwards: 70",
            "From: <" + request.fromUri() + ">;tag=" + unique.substring(24),
            "To: <" + request.requestUri() + ">",
            "Call-ID: " + unique,
            "CSeq: 1 MESSAGE",
            "\r\n");
    SIPRequest message =
        (SIPRequest)
            new StringMsgParser().parseSIPMessage(head.getBytes(UTF_8), false, false, null);
    for (Map.Entry<String, String> field : request.headers().entrySet()) {
      if (WRITTEN_BY_THE_STACK.matcher(field.getKey()).matches()) {
        throw new ParseException("the stack writes " + field.getKey() + " itself", 0);
      } else if (READ_BY_THE_STACK.matcher(field.getKey()).matches()) {
        message.setHeader(StringMsgParser.parseSIPHeader(field.getKey() + ": " + field.getValue()));
      } else {
        ExtensionHeaderImpl header = new ExtensionHeaderImpl(field.getKey());
        header.setValue(field.getValue());
        message.setHeader(header);
      }
    }
    message.setMessageContent(request.body());
    return message;
  }

  /**
   * The request as the procedures read it.
   *
   * @param assertsPreferred whether a preferred identity counts as asserted
   */
  static UsageMessage fromStack(SIPRequest request, SipReader reader, boolean assertsPreferred) {
    Map<String, List<String>> fields = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (ListIterator<String> names = request.getHeaderNames(); names.hasNext(); ) {
      for (ListIterator<SIPHeader> each = request.getHeaders(names.next()); each.hasNext(); ) {
        SIPHeader header = each.next();
        fields
            .computeIfAbsent(header.getName(), name -> new ArrayList<>())
            .add(header.getHeaderValue());
      }
    }
    for (ListIterator<String> lines = request.getUnrecognizedHeaders(); lines.hasNext(); ) {
      String[] field = lines.next().split(":", 2);
      if (field.length == 2) {
        fields.computeIfAbsent(field[0].strip(), name -> new ArrayList<>()).add(field[1].strip());
      }
    }
    if (assertsPreferred) {
      fields.putIfAbsent(
          "P-Asserted-Identity", fields.getOrDefault("P-Preferred-Identity", List.of()));
    }
    // The content is taken raw, because a MIKEY part is binary.
    return reader.read(
        request.getRequestURI().toString(),
        fields,
        requireNonNullElse(request.getRawContent(), new byte[0]));
  }
}
