package org.mcpttusage.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.sip.Messages.edited;
import static org.mcpttusage.sip.Messages.read;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.core.Difference;
import org.mcpttusage.core.MusikDownload;
import org.mcpttusage.mbms.MbmsUsage;

class MessageDiffTest {
  private static final MessageDiff DIFF = MessageDiff.standard();
  private static final String CODEC = "a=rtpmap:97 AMR-WB/16000";

  private static UsageMessage announcement(String... edits) {
    return read(
        edited(
            "mbms-announce",
            Stream.of(edits).map(edit -> edit.replace("~", "\r\n")).toArray(String[]::new)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Call-ID: .*              | i: other
      tag=\\w+                 | tag=other
      branch=.*                | branch=z9hG4bKother
      (boundary=)(.*)          | $1"$2"
      (?m)^o=.*~s=.*           | o=x 9 9 IN IP4 192.0.2.9~s=Other
      From: <(.*)@(.*)example  | f: "PF" <$1@$2EXAMPLE
      ;require;explicit        | ; explicit; REQUIRE
      %3A                      | %3a
      AMR-WB/16000             | amr-wb/16000/1
      a=rtcp-mux~a=rtcp:9      | a=rtcp:9~a=sendrecv~a=rtcp-mux
      (t=0 0~)(m=audio.*~)(c=.*~) | $1$3$2
      (?s)(--[^\\r]*~Content-Type: application/sdp.*?~)(--.*?</mcpttinfo>\\s*~)(--) | $2$1$3
      """)
  void spellingAndTransactionDoNotCount(String from, String to) {
    UsageMessage other = announcement(from, to);

    assertThat(other.findings()).isEmpty();
    assertThat(DIFF.between(announcement(), other)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      MESSAGE sip:             | MESSAGE sip:x            | changed /message/request-uri
      To: <sip:                | To: <sip:x               | changed /message/To
      From: <sip:              | From: <sip:x             | changed /message/From
      Identity: <sip:          | Identity: <sip:x         | changed /message/P-Asserted-Identity
      <mcpttURI>sip:           | <mcpttURI>sip:x          | changed /message/mcptt-id
      ;explicit                | ;x                       | changed /message/Accept-Contact
      P-Asserted-Service       | X                        | removed /message/P-Asserted-Service
      232\\.1                  | 232.7                    | changed /message/sdp/m[2]/address
      50010                    | 50012                    | changed /message/sdp/m[2]/port
      udp MCPTT                | $0~a=key-mgmt:mikey AAEC | added /message/sdp/m[2]/key
      AMR-WB                   | EVS                      | changed /message/sdp/m[1]/rtpmap[97]
      a=rtcp:9                 | $0~a=port:9              | added /message/sdp/m[1]/a=port
      c=IN IP4 232.*           | $0~m=audio 9 RTP/AVP 0   | added /message/sdp/m[3]
      : render                 | : session                | changed /message/sdp/Content-Disposition
      mbms-usage-info\\+xml    | mbs-usage-info+xml       | added /message/wrong-media-type
      (--.*)--~                | $1~Content-Type: a/b~~c~$0 | added /message/part[a/b]
      <QCI>65                  | <QCI>66                  | changed /mcptt-mbms-usage-info/announcement[00000100F110]/QCI
      """)
  void eachChangeInMeaningIsOneDifference(String from, String to, String expected) {
    UsageMessage other = announcement(from, to);
    List<Difference> differences = DIFF.between(announcement(), other);

    assertThat(differences).singleElement().asString().startsWith(expected + ": ");
    assertThat(DIFF.between(other, announcement())).hasSize(1);
    assertThat(DIFF.ignoring(differences.get(0).path()).between(announcement(), other)).isEmpty();
  }

  @Test
  void aKeyCountsInItsLetterCaseAndFormatParametersInAnyOrder() {
    String key = "A".repeat(300);
    UsageMessage first =
        announcement(
            "udp MCPTT", "$0~a=key-mgmt:mikey " + key + "b", CODEC, "$0~a=fmtp:97 a=1; b=2");

    assertThat(
            DIFF.between(
                first,
                announcement(
                    "t=0 0", "$0~a=key-mgmt:MIKEY " + key + "b", CODEC, "$0~a=fmtp:97 B=2;a=1")))
        .isEmpty();
    assertThat(
            DIFF.between(
                first,
                announcement(
                    "udp MCPTT",
                    "$0~a=key-mgmt:mikey " + key + "B",
                    CODEC,
                    "$0~a=fmtp:97 a=1; b=2")))
        .singleElement()
        .satisfies(difference -> assertThat(difference.before()).isNotEqualTo(difference.after()));
  }

  @Test
  void anotherMusikIsADifference() {
    UsageRequest.Builder download =
        UsageRequest.builder(
            MbmsUsage.builder().defaultMusik(MusikDownload.of(List.of())).build(),
            Parties.of("sip:p@x", "sip:u@x", "sip:u@m"));

    assertThat(
            DIFF.between(
                download.mikey(new byte[] {1}).build().asDelivered(),
                download.mikey(new byte[] {2}).build().asDelivered()))
        .map(Object::toString)
        .containsExactly("changed /message/mikey: AQ== -> Ag==");
  }

  @Test
  void whatCannotBeComparedIsNamed() {
    String clear = "(?s)type=\"Normal\">.*</mcpttURI>";
    UsageMessage encrypted =
        announcement(clear, "type=\"Encrypted\"><EncryptedData>1</EncryptedData>");

    assertThat(
            DIFF.between(
                encrypted,
                announcement(clear, "type=\"Encrypted\"><EncryptedData>2</EncryptedData>")))
        .isEmpty();
    assertThat(DIFF.notCompared(encrypted)).containsExactly("an encrypted MCPTT ID");
    assertThat(DIFF.notCompared(announcement())).isEmpty();
    assertThat(DIFF.between(announcement(), encrypted))
        .singleElement()
        .asString()
        .endsWith("-> encrypted");
    assertThat(DIFF.between(encrypted, announcement("</QCI>", "")))
        .singleElement()
        .asString()
        .startsWith("added /unreadable: not-well-formed");
  }
}
