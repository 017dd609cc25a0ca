package org.mcpttusage.trace.internal.sharing.redaction;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.mcpttusage.core.internal.tree.BodyTerms;
import org.mcpttusage.core.internal.tree.BodyVariant;
import org.mcpttusage.core.internal.util.Spelling;

/** The words of the standards, which name nobody and so may stay. Letter case does not count. */
final class KnownWords {
  private static final String SIP =
      """
      SIP/2.0 UDP TCP TLS SCTP WS WSS ACK BYE CANCEL INFO INVITE MESSAGE NOTIFY OPTIONS PRACK PUBLISH
      REFER REGISTER SUBSCRIBE UPDATE sip sips tel urn http https cid mailto im pres
      a c e f i k l m t v Accept Accept-Contact Accept-Encoding Accept-Language Alert-Info Allow
      Allow-Events Answer-Mode Authentication-Info Authorization Call-ID Call-Info Contact
      Content-Disposition Content-Encoding Content-ID Content-Language Content-Length
      Content-Transfer-Encoding Content-Type CSeq Date Error-Info Event Expires Feature-Caps From
      Geolocation History-Info In-Reply-To Max-Forwards MIME-Version Min-Expires Min-SE Organization
      P-Access-Network-Info P-Asserted-Identity P-Asserted-Service P-Associated-URI P-Called-Party-ID
      P-Charging-Function-Addresses P-Charging-Vector P-Preferred-Identity P-Preferred-Service
      P-Served-User P-Visited-Network-ID Path Priority Privacy Proxy-Authenticate Proxy-Authorization
      Proxy-Require Reason Record-Route Reject-Contact Reply-To Request-Disposition Require
      Resource-Priority Retry-After Route Security-Client Security-Server Security-Verify Server
      Service-Route Session-Expires Session-ID Subject Supported Timestamp To Unsupported User-Agent
      Via Warning WWW-Authenticate
      branch tag received rport maddr ttl transport lr gr ob q user phone method comp alias keep
      require explicit true false +g.3gpp.icsi-ref g.3gpp.icsi-ref +g.3gpp.mcptt g.3gpp.mcptt
      +g.3gpp.mcvideo +g.3gpp.mcdata +sip.instance render session signal handling optional required
      boundary charset identity gzip x-gzip deflate base64 quoted-printable 7bit 8bit binary
      sec-agree 100rel timer none id
      application/sdp application/mikey application/xml application/octet-stream text/plain text/xml
      application/pkcs7-mime application/pkcs7-signature application/resource-lists+xml
      multipart/mixed multipart/related multipart/alternative multipart/signed multipart/encrypted
      """;

  private static final String SDP =
      """
      IN IP4 IP6 audio video application message text RTP/AVP RTP/SAVP RTP/AVPF RTP/SAVPF MSRP
      UDP/MBMS-FEC/RTP/AVP UDP/MBMS-FEC/RTP/SAVP UDP/MBMS-REPAIR MCPTT MCVideo MCData speech
      rtpmap fmtp rtcp rtcp-mux rtp-mux key-mgmt mikey crypto ptime maxptime sendrecv sendonly
      recvonly inactive FEC FEC-declaration FEC-OTI-extension encoding-id source-filter mid label
      AMR AMR-WB EVS PCMA PCMU G722 opus telephone-event H264 H265 AS CT RS RR TIAS
      octet-align mode-set mode-change-capability mode-change-period max-red packetization-mode
      mc_queueing mc_priority mc_granted mc_implicit_request
      """;

  private static final String XML =
      """
      xml xs xsd xsi xenc ds type nil lang schemaLocation noNamespaceSchemaLocation anyType
      Normal Encrypted EncryptedData EncryptionMethod Algorithm signatures urn:3gpp:ns:mcpttSignedDoc:1.0 KeyInfo KeyName CipherData CipherValue
      location-info Report Request Configuration ReportID ReportType CurrentLocation MbmsSaId SaId
      CurrentServingEcgi NeighbouringEcgi Ecgi MbsfnArea MbsfnAreaId CurrentCoordinate longitude
      latitude threebytes deleteing
      http://www.w3.org/2001/XMLSchema http://www.w3.org/2001/XMLSchema-instance
      http://www.w3.org/XML/1998/namespace http://www.w3.org/2001/04/xmlenc#
      http://www.w3.org/2000/09/xmldsig#
      """;

  /** Each is a word of every service, with its name in the place of the mark. */
  private static final String OF_A_SERVICE =
      """
      @info @-Params @-request-uri @URI @-calling-user-id @-calling-group-id @-client-id
      urn:3gpp:ns:@Info:1.0 urn:3gpp:ns:@LocationInfo:1.0 urn:urn-7:3gpp-service.ims.icsi.@
      application/vnd.3gpp.@-info+xml application/vnd.3gpp.@-location-info+xml
      application/vnd.3gpp.@-signed+xml
      """;

  private static final Set<String> WORDS = all();

  /** What needs no escape in XML, a header field or SDP. */
  private static final Pattern PLAIN = Pattern.compile("[\\w:/.+#%-]{4,80}");

  private KnownWords() {}

  private static Set<String> all() {
    List<String> texts = new ArrayList<>(List.of(SIP, SDP, XML));
    for (String service : List.of("mcptt", "mcvideo", "mcdata", "mvdata")) {
      texts.add(OF_A_SERVICE.replace("@", service));
    }
    for (BodyVariant variant : BodyVariant.ALL) {
      texts.addAll(List.of(variant.mediaType(), variant.namespace()));
    }
    texts.addAll(BodyTerms.LISTENING_WORDS);
    texts.addAll(BodyTerms.JOIN_WORDS);
    texts.addAll(BodyTerms.MBMS.suspensionWords());
    texts.addAll(BodyTerms.MBS.suspensionWords());
    return Set.copyOf(List.of(String.join(" ", texts).toLowerCase(Locale.ROOT).split("\\s+")));
  }

  static boolean has(String word) {
    return WORDS.contains(word)
        || WORDS.contains(word.toLowerCase(Locale.ROOT).replace("%3a", ":"));
  }

  /** Whether it is such a word, or so near to one that the difference is the fault to show. */
  static boolean resembles(String word) {
    return has(word)
        || (PLAIN.matcher(word).matches()
            && Spelling.isNearMiss(word.replaceAll("%3[aA]", ":"), WORDS));
  }

  /** Whether it is a number that is too short to be a telephone's or a cell's. */
  static boolean isSmallNumber(String word) {
    return !word.isEmpty()
        && word.length() <= 5
        && word.chars().allMatch(c -> c >= '0' && c <= '9');
  }

  static boolean isCharset(String name) {
    try {
      return Charset.isSupported(name);
    } catch (IllegalArgumentException illegalName) {
      return false;
    }
  }
}
