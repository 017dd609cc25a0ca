package org.mcpttusage.sip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.vectors.TestVector;

class SipReaderTest {
  private static final SipReader READER = SipReader.standard();
  private static final String ANNOUNCEMENT = text("rules/sdp-media.pass.sip");
  private static final String WITH_LENGTH = text("messages/mbms-announce.sip");

  private static String text(String vector) {
    return new String(TestVector.named(vector).bytes(), ISO_8859_1);
  }

  private static UsageMessage read(String message) {
    return READER.read(message.getBytes(ISO_8859_1));
  }

  private static List<UsageMessage> readAll(SipReader reader, byte[] text) throws IOException {
    List<UsageMessage> messages = new ArrayList<>();
    reader.readAll(new ByteArrayInputStream(text), messages::add);
    return messages;
  }

  private static String codes(UsageMessage message) {
    return message.findings().stream().map(f -> f.code().id()).collect(Collectors.joining(" "));
  }

  @ParameterizedTest(name = "{0} -> {1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      Accept-Contact: \\*; | a:*;audio,^ *; | ``
      Content-Type: multipart/mixed;boundary=part | C : Multipart/Mixed;^\t BOUNDARY="part" | ``
      P-Asserted-Service | p-asserted-service | ``
      icsi-ref=" | icsi-ref="x, | ``
          icsi-ref=".*" | mcptt | early-header
          icsi-ref=".*" | mcptt="FALSE" | sip-header
          icsi-ref=".*" | mcptt="!TRUE" | sip-header
          icsi-ref=" | icsi-ref="! | sip-header
          ;require | ;+g.3gpp.mcptt;require | ``
          Identity: <.*> | Identity: <> | sip-header
          Identity: <.*> | Identity: server | sip-header
          unit7@ims.example.org SIP | mbms@PF.example.org SIP | sip-header
          a=rtcp:9 | a=rtcp:9 IN IP4 0.0.0.0 | ``
          a=rtcp:9 | a=rtcp:90 | sdp-media
          a=rtcp-mux | a=rtp-mux | ``
          a=rtcp-mux | a=sendonly | sdp-media
          (?s)a=rtcp-mux..a=rtcp:9 | a=sendonly | sdp-media
          (?s)a=rtcp-mux..a=rtcp:9(.*/16) | a=sendonly$1^m=application 9 udp MCPTT^c=IN IP4 0.0.0.0 | ``
          m=audio | m=video | sdp-media
          /16 | /16^--part^Content-Type: application/sdp^^v=0 | sdp-media
          /16 | /16^a=key-mgmt:mikey AQAFgM0X | ``
          /16 | /16^a=key-mgmt:other AQAFgM0X | sdp-media
          (?s)m=application.*/16(.*)<GPMS>2</GPMS> | a=sendonly$1 | sdp-media
          IP4 232 | IP6 232 | gpms-target
          (?s)<QCI>.*</GPMS> | `` | cancellation-with-sdp
          (?s)<mbms-service-areas>.*</mbms-service-areas> | `` | cancellation-with-gpms
          (?s)render.. | render | framing
          (?s)boundary=part.. | boundary=part | framing
          CSeq: | l: 896^Content-Length: 12^CSeq: | framing
          CSeq: | l: 896^Content-Length: 0896^CSeq: | ``
      (?s)--part(?=..Content-Type: application/sdp) | a preamble^--part \t | ``
      (?s)(--part..)(Content-Type: application/sdp.*?/16..) | $1Content-Type: multipart/related;boundary=part2^^--part2^$2--part2--^ | ``
      (?s)<mcptt-request-uri.*</mcpttURI> | <mcptt-request-uri type="Encrypted"><EncryptedData xmlns="urn:e"/> | ``
      (?s)t=0 0(.*)c=IN IP4 232.1.1.1/16 | c=IN IP6 ff3e::1^t=0 0$1 | ``
      IP4 0.0.0.0 | IP6 a.invalid | ``
      IP4 0.0.0.0 | IP4 a.invalid | sdp-media
      IP4 0.0.0.0 | IP6 :: | sdp-media
      Content-Disposition: render | X: y | sdp-media
      /16 | /16^m=application 4000 udp MCPTT^c=IN IP4 0.0.0.0 | sdp-media
      50010 | 9 | gpms-target
      v=0 | hello | sdp-missing
      ;require;explicit | ;require | sip-header
      ^MESSAGE | INFO | sip-header
      vnd.3gpp.mcptt-mbms-usage-info\\+ | `` | media-type
      mcpttInfo:1.0 | other | mcptt-info
      boundary=part | boundary=other | framing
      (?s)>65<(.*)<GPMS>2 | >x<$1<GPMS>7 | invalid-value gpms-target
      """)
  void variationsGiveTheirFindings(String pattern, String replacement, String expected) {
    assertThat(ANNOUNCEMENT).containsPattern(pattern);
    UsageMessage message =
        read(ANNOUNCEMENT.replaceFirst(pattern, replacement.replace("^", "\r\n")));
    assertThat(message.bodies()).hasSize(1);
    assertThat(codes(message)).isEqualTo(expected);
  }

  @Test
  void identitiesAndPartsAreHandedOver() {
    UsageMessage message =
        read(ANNOUNCEMENT.replace("Identity: <", "Identity: \"A, <b>\" <tel:+1555>, <"));
    assertThat(message.assertedIdentities())
        .containsExactly("tel:+1555", "sip:mbms@pf.example.org");
    assertThat(message.mcpttId()).contains("sip:unit7@mcptt.example.org");
    assertThat(message.sdp().orElseThrow()).startsWith("v=0").endsWith("/16");
    assertThat(read(text("messages/musik-binary-part.sip")).mikey().orElseThrow())
        .startsWith(1, 0x1A, 5, 0, '\r', 0xFF);
  }

  @Test
  void aBareBodyIsReadWithItsCharset() {
    byte[] latin =
        new String(TestVector.named("bodies/mbms-extensions.xml").bytes(), UTF_8)
            .getBytes(ISO_8859_1);
    assertThat(
            codes(READER.read(BodyType.MBMS.mediaType() + "; charset=\"ISO-8859-1\"", latin))
                .split(" "))
        .containsExactlyInAnyOrder("encoding-label", "mcptt-info", "sdp-missing");
  }

  @ParameterizedTest
  @CsvSource({
    "1147,''",
    "1145,''",
    "1100,framing",
    "1150,framing",
    "99999,framing",
    "many,framing"
  })
  void aWrongLengthIsReportedAndSparesTheNextMessage(String length, String expected)
      throws IOException {
    assertThat(readAll(READER, (WITH_LENGTH.replace("1147", length) + WITH_LENGTH).getBytes(UTF_8)))
        .extracting(SipReaderTest::codes)
        .containsExactly(expected, "");
  }

  @Test
  void positionsPointIntoALogHoweverItWasSaved() throws IOException {
    String log =
        "<--- read from UDP --->\r\n"
            + WITH_LENGTH
            + "\r\n12:00:01 sent: "
            + WITH_LENGTH.replace(">65<", ">6x<")
            + "done\r\n";
    int line = log.substring(0, log.indexOf("6x")).split("\n", -1).length;
    for (byte[] saved :
        List.of(
            log.getBytes(UTF_8),
            log.replace("\r", "").getBytes(UTF_8),
            log.getBytes(UTF_16),
            ("\uFEFF" + log).getBytes(UTF_8))) {
      assertThat(readAll(READER, saved).stream().flatMap(m -> m.findings().stream()))
          .extracting(Finding::code, Finding::line, Finding::column)
          .containsExactly(tuple(Code.INVALID_VALUE, line, 5));
    }
  }

  @Test
  void aBodyOutsideAnyMessageIsReportedAndJoinsNone() throws IOException {
    String log =
        WITH_LENGTH.substring(50)
            + "SIP/2.0 200 OK\r\nContent-Length: 0\r\n\r\nparsed:\r\n"
            + text("bodies/mbms-announce.xml")
            + WITH_LENGTH;
    assertThat(readAll(READER, log.getBytes(UTF_8)))
        .extracting(SipReaderTest::codes)
        .containsExactly("incomplete-message", "", "incomplete-message", "");
  }

  @Test
  void aWrongLengthOnALoneBodyHidesNoOtherFault() {
    String body = text("bodies/mbms-cancel.xml");
    assertThat(
            codes(
                read(
                    ANNOUNCEMENT.replaceFirst(
                        "(?s)multipart.*",
                        BodyType.MBMS.mediaType() + "\r\nl: 999\r\n\r\n" + body))))
        .isEqualTo("mcptt-info framing");
  }

  @Test
  void textThatIsNoMessageIsNotValid() {
    assertThat(read("hello").isValid()).isFalse();
    assertThat(read(WITH_LENGTH).isValid()).isTrue();
  }

  @Test
  void aMessageCutAnywhereNeverPassesInSilence() {
    for (int length = WITH_LENGTH.indexOf("Via") + 1; length < WITH_LENGTH.length() - 2; length++) {
      assertThat(codes(read(WITH_LENGTH.substring(0, length))))
          .as("cut at %d", length)
          .containsAnyOf("incomplete-message", "framing");
    }
  }

  @Test
  void messagesAreFoundAcrossTheScannersWindow() throws IOException {
    SipReader narrow = READER.withLimits(Limits.standard().with(Limit.MESSAGE_BYTES, 2000));
    String log =
        IntStream.range(0, 200)
            .mapToObj(i -> "noise\n".repeat(i * 17) + WITH_LENGTH)
            .collect(Collectors.joining());
    assertThat(readAll(narrow, log.getBytes(UTF_8)))
        .hasSize(200)
        .allMatch(message -> message.bodies().size() == 1 && message.findings().isEmpty());
  }

  @ParameterizedTest
  @CsvSource({"MESSAGE_BYTES,1000", "HEADERS,5", "PARTS,3", "PART_DEPTH,1"})
  void eachLimitRefusesOneMessageAndSparesTheNext(Limit limit, int value) throws IOException {
    String nested =
        ANNOUNCEMENT.replace(
            "--part--",
            "--part\r\nContent-Type: multipart/mixed;boundary=b\r\n\r\n--b\r\n\r\n--b--\r\n--part--");
    assertThat(codes(read(nested))).isEmpty();
    List<UsageMessage> messages =
        readAll(
            READER.withLimits(Limits.standard().with(limit, value)),
            (nested + "SIP/2.0 200 OK\r\nl: 0\r\n\r\n").getBytes(UTF_8));
    assertThat(messages).extracting(SipReaderTest::codes).containsExactly("limit", "");
    assertThat(messages.get(0).findings().get(0).message()).contains(limit.unit());
  }

  @Test
  void aHeaderFaultNamesItsStep() {
    assertThat(
            read(ANNOUNCEMENT.replaceAll(
                    "(Accept-Contact|P-Asserted-\\w+|Content-Type: application/vnd.3gpp.mcptt-info)",
                    "X-$1"))
                .findings())
        .extracting(finding -> finding.clause().replace("TS 24.379 ", ""))
        .containsExactly(
            "14.2.2.2 step 3", "14.2.2.2 step 4", "14.2.2.2 step 7", "14.2.2.2 step 8");
    assertThat(read(text("messages/mbs-join.sip").replace("Accept-Contact", "X")).findings())
        .extracting(Finding::clause)
        .containsExactly("TS 24.379 14B.3.5.2 step 1 b");
  }

  @Test
  void aMusikDownloadNeedsAcceptContactButNoIdentity() {
    String download = text("messages/musik-binary-part.sip");
    assertThat(codes(read(download.replace("P-Asserted-Identity", "X")))).isEmpty();
    assertThat(codes(read(download.replace("Accept-Contact", "X")))).isEqualTo("sip-header");
  }

  @Test
  void aCaptureIsRefusedByName() {
    assertThatThrownBy(
            () -> readAll(READER, TestVector.named("recorded/tcp-segments.pcapng").bytes()))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("found a pcapng capture");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SIP/2.0 | SIP/2.O",
        "SIP/2.0 | SIP/1.0",
        "' SIP/2.0' | ''",
        "' sip:' | ' sip: '",
        "' sip:' | '  sip:'",
        "' sip:' | ' '"
      })
  void aMalformedRequestLineIsAFaultAndHidesNoOther(String from, String to) {
    String message = ANNOUNCEMENT.replaceFirst(from, to);

    assertThat(read(message).findings())
        .extracting(Finding::clause)
        .containsExactly("RFC 3261 7.1");
    assertThat(codes(read(message.replace("Accept-Contact", "X"))))
        .isEqualTo("sip-header sip-header");
  }

  @ParameterizedTest
  @CsvSource({"Received: 10:00:01", "message from the core", "----------"})
  void aHeadingHidesNoFault(String heading) {
    assertThat(codes(read(heading + "\r\n" + ANNOUNCEMENT))).isEmpty();
    assertThat(codes(read(heading + "\r\n" + ANNOUNCEMENT.replace("Accept-Contact", "X"))))
        .isEqualTo("sip-header");
  }

  @Test
  void aSoundRequestLineIsNotBlamedForTheNextLine() {
    assertThat(codes(read(ANNOUNCEMENT.replaceFirst("\n", "\n???\r\n")))).isEmpty();
  }

  @Test
  void headerFieldsWithNoStartLineDoNotPassInSilence() {
    assertThat(codes(read(ANNOUNCEMENT.substring(ANNOUNCEMENT.indexOf('\n') + 1))))
        .isEqualTo("framing");
  }
}
