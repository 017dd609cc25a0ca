package org.mcpttusage.sip;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.sip.internal.message.CSeq;
import org.mcpttusage.sip.internal.text.HeaderValue;

/**
 * A SIP message as read, with its usage bodies decoded and checked against the rest (clauses
 * 14.2.2.2 and 14.3.3.2).
 */
public interface UsageMessage {
  /**
   * Every usage part, with the message's findings joined to its own; empty for other SIP traffic. A
   * message that cannot be read far enough has one entry, with no value and the finding that says
   * why.
   */
  List<Decoded<UsageBody>> bodies();

  /** The findings of all the bodies. */
  default List<Finding> findings() {
    return bodies().stream().flatMap(body -> body.findings().stream()).collect(Lists.toList());
  }

  /** Whether no finding is an error. */
  default boolean isValid() {
    return bodies().stream().allMatch(Decoded::isValid);
  }

  /** The request's method. */
  Optional<String> method();

  /** The request's target. */
  Optional<String> requestUri();

  /** The response's status code. */
  OptionalInt status();

  /** The words after the response's status code. */
  default Optional<String> reasonPhrase() {
    return Optional.empty();
  }

  /** The unfolded value of each header field with this long name, in any letter case. */
  List<String> headers(String name);

  /** The Call-ID. */
  default Optional<String> callId() {
    return headers("Call-ID").stream().findFirst();
  }

  /** The URI in From. */
  default Optional<String> from() {
    return headers("From").stream().findFirst().map(HeaderValue::addressee);
  }

  /** The URI in To. */
  default Optional<String> to() {
    return headers("To").stream().findFirst().map(HeaderValue::addressee);
  }

  /** The CSeq in one spelling, as in "1 MESSAGE". */
  default Optional<String> cseq() {
    return headers("CSeq").stream().findFirst().map(value -> CSeq.parse(value).toString());
  }

  /** What its sender calls itself in Server (RFC 3261 20.35) or User-Agent. */
  default Optional<String> agent() {
    return Stream.of("Server", "User-Agent")
        .flatMap(name -> headers(name).stream())
        .filter(value -> !value.isEmpty())
        .findFirst();
  }

  /** The URIs in P-Asserted-Identity. */
  List<String> assertedIdentities();

  /** The URIs in P-Preferred-Identity, which nobody has vouched for. */
  List<String> preferredIdentities();

  /**
   * The MCPTT, MCVideo or MCData ID in the info part of the first body's service; empty if it is
   * absent or encrypted.
   */
  Optional<String> mcpttId();

  /** The text of the SDP part. */
  Optional<String> sdp();

  /** The SDP part as a value; empty if there is none, or it is no SDP. */
  default Optional<SessionDescription> sessionDescription() {
    return sdp().flatMap(SessionDescription::parse);
  }

  /** A copy of the application/mikey part's bytes, which the library does not look into. */
  Optional<byte[]> mikey();

  /** The location report that a MESSAGE request carries, alone or beside a usage body. */
  default Optional<LocationReport> location() {
    return Optional.empty();
  }
}
