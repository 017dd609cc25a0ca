package org.mcpttusage.core;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Spelling;
import org.mcpttusage.core.internal.util.Words;

/**
 * The catalogue of rules. A code is never renamed or reused; later releases may add codes. Each
 * one's {@link #description()} says what it means.
 */
public enum Code {
  NOT_WELL_FORMED(
      error(Stage.XML, "no", "XML 1.0 2.1"),
      "The body is not well-formed XML. That includes an empty or cut-off body, an undeclared prefix, and the characters U+FFFE and U+FFFF.",
      "Repair the markup at the position given."),
  ENCODING(
      error(Stage.XML, "no", "XML 1.0 4.3.3"),
      "The bytes are invalid in the encoding in force, or the encoding is unknown.",
      "Save the body as UTF-8, or declare the encoding that it has."),
  ENCODING_LABEL(
      warning(Stage.XML, "yes", "RFC 7303 3.2"),
      "The XML declaration's encoding is overridden by a byte-order mark or, failing that, by the MIME charset. Or its name is one that only Java knows, such as utf8.",
      "Make the declaration name the real encoding, by its registered name."),
  LEADING_WHITESPACE(
      breach(Stage.XML, "yes", "XML 1.0 2.8"),
      "White space stands before the XML declaration. Strict parsers refuse that.",
      "Start the body with the declaration."),
  DOCTYPE(
      error(Stage.XML, "no", "RFC 7303 10"),
      "The body has a DOCTYPE. Nothing is ever expanded or fetched.",
      "Remove the DOCTYPE and write out its entities."),
  LIMIT(
      error(Stage.XML, "no", "implementation limit"),
      "The input is past one of the stated limits, such as 1 MiB for a body or 64 levels of nesting.",
      "Make the input smaller, or raise the limit that the message names."),
  UNKNOWN_ROOT(
      error(Stage.XML, "no", "TS 24.379 F.2.2", "TS 24.379 F.2A.2"),
      "The root is neither mcptt-mbms-usage-info nor mcptt-mbs-usage-info, nor their twin in a service that is read.",
      "Give the usage body, not another part of the message."),
  NAMESPACE(
      error(Stage.XML, "yes", "TS 24.379 F.2.2", "TS 24.379 F.2A.2"),
      "The root is in no namespace or a wrong one. The root's name decides which body it is.",
      "Declare the namespace that the message names."),
  MISSING_ELEMENT(
      error(Stage.SCHEMA, "only for version", "TS 24.379 F.2.2", "TS 24.379 F.2A.2"),
      "A required child is absent.",
      "Add the element."),
  UNKNOWN_ELEMENT(
      error(
          Stage.SCHEMA,
          "unless it stands for a required child",
          "TS 24.379 F.2.2",
          "TS 24.379 F.2A.2"),
      "An element is not allowed here, and is ignored. The nearest allowed name is suggested.",
      "Correct the name, or move the element into anyExt."),
  PROSE_NAME(
      error(Stage.SCHEMA, "yes", "TS 24.379 F.2.2", "TS 24.379 F.2A.2"),
      "An element has a name that the prose misprints, such as TGMI. It is read under the schema's name.",
      "Use the schema's name."),
  ELEMENT_ORDER(
      error(Stage.SCHEMA, "yes", "TS 24.379 F.2.2", "TS 24.379 F.2A.2"),
      "Children are out of order. The findings name the fewest children that must move.",
      "Move the element to where the message says."),
  REPEATED_ELEMENT(
      error(Stage.SCHEMA, "no", "TS 24.379 F.2.2", "TS 24.379 F.2A.2"),
      "A single element occurs twice.",
      "Remove one of the two elements."),
  INVALID_VALUE(
      error(Stage.SCHEMA, "no", "TS 24.379 F.2.2", "TS 24.379 F.2A.2"),
      "A value is not of its XSD type, or is outside its facets.",
      "Write a value of the form that the message names."),
  MISSING_ATTRIBUTE(
      error(Stage.SCHEMA, "yes", "TS 24.379 F.2.2", "TS 24.379 F.2A.2"),
      "A PlmnId has no TriggerId.",
      "Add the attribute, with a value unique in the list."),
  UNKNOWN_ATTRIBUTE(
      error(Stage.SCHEMA, "yes", "TS 24.379 F.2.2", "TS 24.379 F.2A.2"),
      "An attribute stands where the schema admits none, and is ignored.",
      "Remove it, or move it to an element with open attributes."),
  UNEXPECTED_CONTENT(
      error(Stage.SCHEMA, "unless it is a child in a value", "TS 24.379 F.2.2", "TS 24.379 F.2A.2"),
      "A container holds text, or a value holds an element.",
      "Remove the stray content."),
  SCHEMA_CONFLICT(
      warning(Stage.SCHEMA, "unless a group is encrypted", "TS 24.379 F.2.2", "TS 24.379 F.2A.2"),
      "The prose allows this and the printed schema does not, so a validating peer will refuse it.",
      "Send the form that the schema allows. For repeated elements, encode --split writes several bodies."),
  EARLY_DIALECT(
      warning(Stage.SCHEMA, "yes", "TS 24.379 F.2.2"),
      "The MBMS body has the early shape: GPMS under the root, or service areas as text. Or a packet has the name MCCP, or its group in field 3.",
      "Send the current shape, unless the peer reads only the early one."),
  MIXED_DIALECT(
      error(Stage.SCHEMA, "yes", "TS 24.379 F.2.2"),
      "An early body also has elements of the current shape. They are read.",
      "Write the whole body in the current shape."),
  FREQUENCY_AMBIGUOUS(
      warning(Stage.SCHEMA, "yes", "TS 24.379 F.2.3"),
      "In an early body, the frequency is a number with a leading zero that also fits the MCOP client's hex list. It is read as the number.",
      "Write the number without leading zeros, unless the peer is MCOP."),
  STATUS_VALUE(
      error(
          Stage.PROCEDURE,
          "if only case or white space differs",
          "TS 24.379 F.2.3",
          "TS 24.379 F.2A.3"),
      "A status word is outside its set.",
      "Use one of the listed words exactly."),
  ID_LENGTH(
      error(
          Stage.PROCEDURE,
          "only in a packet's optional field",
          "TS 24.379 F.2.3",
          "TS 24.379 F.2A.3"),
      "A TMGI is not 3 or 6 octets, an MBMS area id not 2 (or a count octet and that many ids), an FSA id not 3, or an MBS id is empty.",
      "Give the id its full length, with leading zeros."),
  VALUE_RANGE(
      error(Stage.PROCEDURE, "no", "TS 24.379 F.2.3", "TS 24.379 F.2A.3"),
      "QCI is outside 0-255, reception quality outside 0-5, frequency over 2^32-1, GPMS over 65535, or there are over 256 MBMS areas.",
      "Use a value within the range that the message names."),
  IP_ADDRESS(
      error(Stage.PROCEDURE, "no", "TS 24.379 F.2A.3"),
      "IPv4Address or IPv6Address is not such a literal. Names are never resolved.",
      "Write a literal, or use FQDN for a name."),
  LISTENING_SCOPE(
      error(Stage.PROCEDURE, "yes", "TS 24.379 F.2.3", "TS 24.379 F.2A.3"),
      "A listening report has neither session-id nor general-purpose.",
      "Add session-id, general-purpose or both to the report."),
  REPORT_INCOMPLETE(
      error(
          Stage.PROCEDURE,
          "if only the count is absent",
          "TS 24.379 14.3.3.2 steps 1 f and 1 g",
          "TS 24.379 14B.3.3.2"),
      "A suspension or de-announcement report lacks its status, its count, or the id that is suspended or deleted.",
      "Give the status, the count and at least one suspended or deleted id."),
  COUNT_MISMATCH(
      error(Stage.PROCEDURE, "yes", "TS 24.379 F.2.3", "TS 24.379 F.2A.3"),
      "The count is not the number of ids reported. A not-suspending or not-deleting report may count its other ids or leave them out.",
      "Set the count to the number of suspended or deleted ids plus the number of other ids."),
  DUPLICATE_ANNOUNCEMENT(
      error(Stage.PROCEDURE, "yes", "TS 24.379 14.2.2.2 note 4"),
      "One TMGI or MBS session id is in two announcements of one body.",
      "Announce each id once."),
  ANNOUNCEMENT_EMPTY(
      error(Stage.PROCEDURE, "no", "TS 24.379 14B.2.2.2 step 6"),
      "An MBS announcement has neither a session nor a bearer.",
      "Add mbs-session-info, eMBMS-bearer-info or both."),
  VERSION_VALUE(
      breach(
          Stage.PROCEDURE,
          "yes",
          "TS 24.379 F.2.3",
          "TS 24.379 14B.2.2.2 step 6, 14B.3.5.2 step 1 e"),
      "The version is not 1.",
      "Set version to 1."),
  GENERAL_PURPOSE_MISMATCH(
      breach(Stage.PROCEDURE, "yes", "TS 24.379 14.3.3.2 steps 1 f iv and 1 g iv"),
      "The status is listening with general-purpose false, or not-listening with true.",
      "Set general-purpose to true with listening, and to false with not-listening."),
  OTHER_ID_IN_REVOCATION(
      breach(Stage.PROCEDURE, "yes", "TS 24.379 14.3.3.2 step 1 g", "TS 24.379 14B.3.3.2"),
      "A not-suspending or not-deleting report lists other ids.",
      "List only the ids whose notice is revoked."),
  DUPLICATE_ID(
      warning(Stage.PROCEDURE, "yes", "TS 24.379 F.2.3", "TS 24.379 F.2A.3"),
      "An id, area, group or TriggerId is twice in one list.",
      "Remove the repeated entry from the list."),
  TMGI_PLMN(
      breach(Stage.PROCEDURE, "yes", "TS 24.008 10.5.6.13"),
      "The PLMN octets of a TMGI, in a body or a packet, are not decimal digits.",
      "Code the digits as MCC2 MCC1 MNC3 MCC3 MNC2 MNC1, with F for an absent MNC3."),
  QCI_UNASSIGNED(
      warning(Stage.PROCEDURE, "yes", "TS 23.203 6.1.7"),
      "The QCI is none of 1-10, 65-67, 69-76, 79, 80, 82-85 and 128-254.",
      "Use an assigned QCI; mission-critical voice has 65."),
  FREQUENCY_RANGE(
      warning(Stage.PROCEDURE, "yes", "TS 24.379 F.2.3", "TS 24.379 F.2A.3"),
      "A bearer's frequency is over 262143, so no EARFCN (TS 29.468 6.4.10), or a session's is over 3279165, so no NR-ARFCN.",
      "Give the carrier's channel number, and not hertz."),
  QCI_MISSING(
      breach(Stage.PROCEDURE, "yes", "TS 24.379 14.2.2.2 step 6 b"),
      "A live bearer has no QCI. The procedure requires it; the current schema does not.",
      "Add QCI."),
  GROUP_ID_MISSING(
      breach(Stage.PROCEDURE, "yes", "TS 24.379 14B.2.2.2 step 6 a iii"),
      "A live MBS session has no mc-service-group-id.",
      "Add the group id."),
  FSA_ID_MISSING(
      breach(Stage.PROCEDURE, "yes", "TS 24.379 14B.2.2.2 step 6 a viii"),
      "A live broadcast session has no mbs-fsa-id.",
      "Add an FSA id."),
  BROADCAST_ID(
      warning(Stage.PROCEDURE, "yes", "TS 24.379 14B.2.2.2 note 1"),
      "The id of a broadcast session is not 3 or 6 octets, so no TMGI. Only a multicast session may be named by its addresses.",
      "Name the session by its TMGI, or correct the mode."),
  MODE_MISMATCH(
      warning(Stage.PROCEDURE, "yes", "TS 24.379 14B.2.2.2 step 6 a"),
      "A multicast session has an FSA id, or a broadcast session has the join flag or related info.",
      "Remove the element, or correct the mode."),
  CANCELLATION_WITH_GPMS(
      breach(Stage.PROCEDURE, "yes", "TS 24.379 14.2.2.4 step 3", "TS 24.379 14B.2.2.4"),
      "The announcement has no service areas, so it is a cancellation, but its GPMS suggests that a live bearer or session was meant.",
      "Add the service areas, or remove GPMS."),
  CANCELLATION_WITH_JOIN(
      warning(Stage.PROCEDURE, "yes", "TS 24.379 14B.3.2"),
      "The session has no service areas, so it is a cancellation, but it asks for a join or gives a DNN, which suggests that a live session was meant.",
      "Add the service areas, or remove what serves only a join."),
  STRAY_GPMS(
      warning(Stage.PROCEDURE, "yes", "TS 24.379 14.2.2.2 step 6 f"),
      "An early body has GPMS under the root, and no announcement that lacks its own. The GPMS is dropped.",
      "Remove GPMS."),
  URI_FORMAT(
      breach(Stage.PROCEDURE, "yes", "TS 24.379 F.2.3", "TS 24.379 F.2A.3"),
      "A session-id or group is not an absolute URI.",
      "Write the whole URI, with its scheme."),
  MAX_CID_WITHOUT_ROHC(
      warning(Stage.PROCEDURE, "yes", "TS 24.379 F.2.3"),
      "max-cid is given, but header compression is not announced.",
      "Add the ROHC element, or remove max-cid."),
  MISPLACED_EXTENSION(
      warning(Stage.PROCEDURE, "yes", "TS 24.379 F.2.3", "TS 24.379 F.2A.3"),
      "ROHC, max-cid, a MuSiK download or reception quality is in the wrong anyExt, or misspelt there; or an element that its parent lacks stands in the anyExt; or the service areas are in another namespace. It is kept as an extension and has no effect.",
      "Give it the place, namespace and name that the message names."),
  MUSIK_BOTH(
      breach(Stage.PROCEDURE, "yes", "TS 24.379 14.2.2.5 step 5"),
      "A body has both a default and an explicit MuSiK download, but a message carries one key.",
      "Send each MuSiK download in a message of its own."),
  MIXED_DIRECTION(
      breach(Stage.PROCEDURE, "yes", "TS 24.379 14.2.4", "TS 24.379 14B.2.4"),
      "An announcement stands beside a report. A server answers that with 403.",
      "Send announcements from the server and reports from the client."),
  EMPTY_BODY(
      warning(Stage.PROCEDURE, "yes", "TS 24.379 F.2.3", "TS 24.379 F.2A.3"),
      "The body holds nothing but its version.",
      "Add an announcement, a report or a MuSiK download."),
  SIP_HEADER(
      error(Stage.MESSAGE, "yes", "TS 24.379 14.2.2.2, 14.2.2.5, 14.3.3.2"),
      "The request is not a MESSAGE, or its request line is malformed. Or it lacks the Accept-Contact, service or identity header field that its kind needs, negates the feature tag, or has an identity with no URI. Or an announcement is addressed to its own sender.",
      "Add or correct the header field that the message names."),
  EARLY_HEADER(
      warning(Stage.MESSAGE, "yes", "TS 24.379 14.2.2.2 step 3, 14.2.2.5 step 3"),
      "The Accept-Contact of an announcement or MuSiK download has the early tag g.3gpp.mcptt in place of the ICSI, and the body is not in the early dialect.",
      "Send +g.3gpp.icsi-ref with the MCPTT ICSI."),
  MEDIA_TYPE(
      error(Stage.MESSAGE, "yes", "TS 24.379 14.2.2.2 step 6", "TS 24.379 14B.2.2.2 step 6"),
      "A part's Content-Type and its root element disagree.",
      "Label the part with the media type of its root."),
  SDP_MISSING(
      error(Stage.MESSAGE, "yes", "TS 24.379 14.2.2.2 step 5"),
      "A live announcement comes without a readable SDP part.",
      "Add an application/sdp part."),
  CANCELLATION_WITH_SDP(
      error(Stage.MESSAGE, "yes", "TS 24.379 14.2.2.4 step 4"),
      "A message that only cancels has an SDP part, and the body is not in the early dialect.",
      "Leave the SDP part out."),
  GPMS_TARGET(
      error(Stage.MESSAGE, "yes", "TS 24.379 14.2.2.2 step 5 d"),
      "Media line number GPMS, counting all m= lines from 1, is not m=application with a multicast address of the family that its c= line names and a port other than 0 and 9.",
      "Point GPMS at the general purpose subchannel."),
  MCPTT_INFO(
      error(Stage.MESSAGE, "yes", "TS 24.379 14.2.2.2 step 8, 14.3.3.2 step 1 h"),
      "An announcement or report comes without an mcptt-info part whose mcptt-request-uri holds mcpttURI or EncryptedData, or without the twin of that part in its own service.",
      "Add the part, with the user's MCPTT ID."),
  GPMS_COUNTING(
      warning(Stage.MESSAGE, "yes", "TS 24.379 F.2.3", "TS 24.379 F.2A.3"),
      "GPMS fits only if m=application lines alone are counted. The specification does not say which lines count.",
      "Count all media lines, or put the general purpose line first."),
  SDP_MEDIA(
      breach(Stage.MESSAGE, "yes", "TS 24.379 14.2.2.2 step 5"),
      "The SDP part is not marked render, or is not the only one. Or it lacks o=, s=, t=, its service's media line or the general purpose line. Or another media line is not on port 9 with the address 0.0.0.0 (for IPv6, a name under .invalid). Or a media line has only one of a=rtcp-mux and a=rtcp:9, or neither and no control line. Or a=key-mgmt is empty, is no base64, is only at session level or does not name mikey. Or the version is not 0, or the general purpose line is of another protocol. Or MCData's protocol is not RTP/AVP or RTP/SAVP, or MCVideo's FEC lacks an attribute.",
      "Correct the SDP as the message says. Map Group To Bearer carries the real addresses."),
  MIKEY_MISSING(
      warning(Stage.MESSAGE, "yes", "TS 24.379 14.2.2.5 step 6"),
      "A MuSiK download comes without an application/mikey part. That is right only where floor control is unprotected.",
      "Add the part with the key, unless floor control is unprotected."),
  FRAMING(
      breach(Stage.MESSAGE, "yes", "RFC 3261 20.14, RFC 2046 5.1.1"),
      "A boundary, the start line, or the blank line after the header fields of a message or part, is missing. Or Content-Length is wrong, or is given twice with different values. Or, in a capture, a header line or boundary ends in a bare LF. A file whose CRLF became LF is not at fault.",
      "End lines with CRLF and the header fields with a blank line, close the multipart body and count its bytes once."),
  INCOMPLETE_MESSAGE(
      warning(Stage.MESSAGE, "no", "RFC 3261 18.3"),
      "Fragments or segments of a SIP message are missing, the capture or log cut it short, or a log does not have it at the length that it states. SipReader.readAll also gives it for a body outside any message.",
      "Capture whole packets and their fragments, or log each message as it was sent."),
  NOT_CHECKED(
      warning(Stage.MESSAGE, "no", "implementation limit"),
      "The input shows a usage body's root tag or namespace here, or a packet's name, but the body or packet could not be read. The sender may be blameless.",
      "Get the body into a form that is read, as the message suggests."),
  UNANNOUNCED_ID(
      breach(Stage.FLOW, "yes", "TS 24.379 14.3.3.1", "TS 24.379 14B.3.3.1"),
      "A report names an id that the trace never announces to this user, or a Map names an id that the trace never announces to anyone.",
      "Name only announced ids in reports and packets. If the trace began late, capture from the registration on."),
  UPDATE_CHANGED(
      breach(Stage.FLOW, "yes", "TS 24.379 14.2.2.3", "TS 24.379 14B.2.2.3"),
      "An update changes or drops the frequency, or changes GPMS, the general purpose address or port, or the session mode. It may add a frequency.",
      "Cancel the announcement and announce it anew."),
  GPMS_MISSING(
      warning(Stage.FLOW, "yes", "TS 24.379 14.2.2.1"),
      "After this announcement the user has live bearers or sessions, and none has GPMS. A trace that starts late may lack the announcement that has GPMS.",
      "Announce a bearer or session that carries the general purpose subchannel."),
  REPORT_TARGET(
      breach(Stage.FLOW, "yes", "TS 24.379 14.3.3.2 step 1 a"),
      "A report's Request-URI is not the announcement's P-Asserted-Identity. A proxy may have replaced it, if To still names that identity.",
      "Send reports to the identity that announced."),
  REPORT_UNWANTED(
      breach(Stage.FLOW, "yes", "TS 24.379 14.3.3.1", "TS 24.379 14B.3.3.1, 14B.3.5.1"),
      "A client reports a suspension or de-announcement although the announcement turned that report off, or reports a join for a broadcast session.",
      "Send such reports only where the announcement asks for them, and join only multicast sessions."),
  REJECTED(
      warning(Stage.FLOW, "yes", "TS 24.379 14.2.4, RFC 3428 4"),
      "A usage message gets a final response of 300 or more, other than 401 and 407. It then changes no state.",
      "See the response, and its Warning header field if it has one."),
  UNANSWERED(
      warning(Stage.FLOW, "yes", "RFC 3428 7, RFC 3261 17.1.2.2"),
      "A usage message gets no final response within 32 s. This is reported only if the request was retransmitted or, on a transport other than UDP, the trace has other responses from that peer.",
      "Answer every MESSAGE, and check that the request can reach the peer."),
  RELAY_CHANGED(
      warning(Stage.FLOW, "yes", "RFC 3261 16.6, 16.7"),
      "A later hop of a usage message has a body, an SDP or parts that mean something else than on the hop before. Or a proxy turns a refusal into a 2xx response.",
      "Have the proxy pass on the body and the response as they came."),
  WRONGLY_ACCEPTED(
      error(Stage.FLOW, "yes", "TS 24.379 14.2.4", "TS 24.379 14B.2.4"),
      "An announcement is sent to an identity that the trace shows to be a server, and gets a 2xx response instead of 403.",
      "Answer it with 403."),
  REPORT_IDENTITY(
      breach(Stage.FLOW, "yes", "TS 24.379 14.2.3 step 1", "TS 24.379 14B.2.3"),
      "A report comes from a public identity whose announcements all named another MCPTT ID.",
      "Put the user's own MCPTT ID into the mcptt-info part."),
  REPORT_AFTER_CANCEL(
      breach(Stage.FLOW, "yes", "TS 24.379 14.3.2 step 2", "TS 24.379 14B.3.2"),
      "A client reports listening or a join on an id more than 2 s after its cancellation.",
      "Discard a cancelled announcement, and stop listening."),
  REPORT_MISSING(
      breach(Stage.FLOW, "yes", "TS 24.379 14.3.3.1", "TS 24.379 14B.3.3.1, 14B.3.5.1"),
      "A client that reported listening or a join does not take it back within 32 s of the cancellation. If the client may wait for a conversation to end, the 32 s count from that end.",
      "Report not-listening, and leave the session, when it is cancelled."),
  REPORT_OUT_OF_TURN(
      breach(Stage.FLOW, "yes", "TS 24.379 14.3.3.1", "TS 24.379 14B.3.3.1"),
      "A client gives or revokes notice of a suspension without listening, or revokes a notice that it did not give. Or it listens to a multicast session without the join that was asked for. Or it listens to the general purpose subchannel of a bearer that has no GPMS and that no Bearer Announcement packet has named.",
      "Report a join before listening, listening before a notice of suspension, and a notice before its revocation."),
  SUBCHANNEL_LINE(
      breach(Stage.FLOW, "yes", "TS 24.380 8.4.3.3"),
      "A packet gives the number of a media, control or FEC line, but that line is of another kind in the latest SDP for the packet's address.",
      "Count all m= lines of that SDP from 1, and give 0 as the floor line where floor control shares the audio line."),
  PACKET_MALFORMED(
      error(Stage.PACKET, "if only an optional field is at fault", "TS 24.380 8.1, 8.4"),
      "A subchannel control packet has a length that does not fit, lacks or repeats a field, or has a reserved value or a port over 65535. Or an alternative TMGI does not follow the TMGI, or MCData's Unmap has only one of TMGI and subchannel.",
      "Correct the octet that the message names; offsets count from 0."),
  SIGNATURE_INVALID(
      error(Stage.MESSAGE, "no", "TS 24.379 6.6.3, TS 33.180 9.3.5"),
      "The signature of an XML part is wrong or missing, or uses a transform or another algorithm than HMAC-SHA256, although its key is known to be right. It is found only with keys.",
      "Sign the exact octets of each XML part, after encrypting."),
  DECRYPTION_FAILED(
      error(Stage.MESSAGE, "no", "TS 24.379 6.6.2, TS 33.180 9.3.4, 9.4"),
      "An encrypted element, URI or packet does not open, although its key is known to be right. It is found only with keys.",
      "Use AES-128-GCM, with the IV before and the tag after the ciphertext, and the key that the id names.");

  /** What a rule looks at. */
  public enum Stage {
    XML,
    SCHEMA,
    PROCEDURE,
    MESSAGE,
    FLOW,
    PACKET
  }

  private record Basis(
      Severity severity,
      boolean breaksShall,
      Stage stage,
      String readable,
      String clause,
      String mbsClause) {}

  @SuppressWarnings("ImmutableEnumChecker") // A record of enums and strings.
  private final Basis basis;

  private final String description;
  private final String fix;

  Code(Basis basis, String description, String fix) {
    this.basis = basis;
    this.description = description;
    this.fix = fix;
  }

  private static Basis error(Stage stage, String readable, String... clauses) {
    return new Basis(
        Severity.ERROR, true, stage, readable, clauses[0], clauses[clauses.length - 1]);
  }

  private static Basis warning(Stage stage, String readable, String... clauses) {
    return new Basis(
        Severity.WARNING, false, stage, readable, clauses[0], clauses[clauses.length - 1]);
  }

  /** A warning, since a receiver can go on, although the sender has broken its clause. */
  private static Basis breach(Stage stage, String readable, String... clauses) {
    return new Basis(
        Severity.WARNING, true, stage, readable, clauses[0], clauses[clauses.length - 1]);
  }

  /**
   * Whether the rule is a "shall" of its clause, as every error is. A plan's step fails on those.
   */
  public boolean breaksShall() {
    return basis.breaksShall;
  }

  /** The code with this {@link #id()}. */
  public static Optional<Code> fromId(String id) {
    requireNonNull(id, "id");
    return Stream.of(values()).filter(code -> code.id().equals(id)).findFirst();
  }

  /** The code that a misspelt id most likely stands for. */
  public static Optional<Code> nearest(String id) {
    return Optional.ofNullable(
            Spelling.nearest(requireNonNull(id, "id"), Lists.map(List.of(values()), Code::id)))
        .flatMap(Code::fromId);
  }

  /** The name in reports and on the command line, as in {@code count-mismatch}. */
  public String id() {
    return Words.word(this);
  }

  /** How grave a breach is. */
  public Severity severity() {
    return basis.severity();
  }

  /** What the rule looks at. */
  public Stage stage() {
    return basis.stage();
  }

  /** For people to read: whether a body with this fault still decodes to a model. */
  public String readabilityNote() {
    return basis.readable();
  }

  /** Where the rule comes from, for any body. */
  public String clause() {
    return basis.clause().equals(basis.mbsClause())
        ? basis.clause()
        : basis.clause() + ", " + basis.mbsClause().replace("TS 24.379 ", "");
  }

  /** Where the rule comes from, for one type of body. */
  public String clause(BodyType type) {
    requireNonNull(type, "type");
    return type == BodyType.MBS ? basis.mbsClause() : basis.clause();
  }

  /** When the rule is broken. */
  public String description() {
    return description;
  }

  /** What to do about it. */
  public String fix() {
    return fix;
  }
}
