package org.mcpttusage.protection;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.sip.BodyPart;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.SipReader;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.procedure.ClientOutcome;
import org.mcpttusage.sip.procedure.Directory;
import org.mcpttusage.sip.procedure.RadioAccess;
import org.mcpttusage.sip.procedure.ServedUser;
import org.mcpttusage.sip.procedure.ServerOutcome;
import org.mcpttusage.sip.procedure.UsageClient;
import org.mcpttusage.sip.procedure.UsageServer;

class ProtectedRequestTest {
  private final Keys keys = Lab.keys();
  private final UsageClient client =
      UsageClient.of(Lab.PARTIES.user(), Lab.PARTIES.mcpttId(), RadioAccess.LTE);
  private final String announcement = Lab.wire(keys.protect(Lab.announcement()));

  private void refuses(UsageMessage message, String warning, String why) {
    ClientOutcome outcome = client.receive(message);
    assertThat(outcome.responseCode()).isEqualTo(403);
    assertThat(outcome.warning().orElseThrow()).startsWith(warning);
    assertThat(outcome.ignoredBecause().orElseThrow()).contains(why);
    assertThat(client.announcements()).isEmpty();
  }

  @Test
  void whatIsProtectedShowsNoIdAndOpensToTheSame() {
    assertThat(announcement).doesNotContain("unit7");
    UsageMessage read = Lab.read(announcement, keys);
    assertThat(read.findings()).isEmpty();
    assertThat(read.mcpttId()).contains(Lab.PARTIES.mcpttId());
    assertThat(read.bodies().get(0).value()).contains(Lab.announcement().usage());
    assertThat(client.receive(read).responseCode()).isEqualTo(200);
    assertThat(SipReader.standard().read(announcement.getBytes(ISO_8859_1)).findings()).isEmpty();
  }

  @Test
  void eachSendingHasAFreshIvAndNothingIsProtectedTwice() {
    UsageRequest once = keys.protect(Lab.announcement());
    assertThat(keys.protect(once)).isSameAs(once);
    assertThat(Lab.wire(once))
        .doesNotContain(
            announcement.substring(announcement.indexOf("<CipherValue>")).substring(0, 29));
  }

  @Test
  void theGroupsOfAMusikAndALocationAreEncrypted() {
    String group = "sip:fire@example.org?a=1&b='2'";
    UsageRequest musik =
        UsageServer.of(Lab.PARTIES.server(), Directory.of(Map.of()))
            .serve(Lab.PARTIES.user(), Lab.PARTIES.mcpttId())
            .explicitMusik(BodyType.MBMS, List.of(group), new byte[] {1})
            .toBuilder()
            .part(
                BodyPart.of(
                    "application/vnd.3gpp.mcptt-location-info+xml",
                    ("<location-info xmlns='urn:3gpp:ns:mcpttLocationInfo:1.0'><Report><CurrentLocation><MbmsSaId type='Normal'><SaId>4711</SaId></MbmsSaId>"
                            + "</CurrentLocation></Report></location-info>")
                        .getBytes(UTF_8)))
            .build();
    String wire = Lab.wire(keys.protect(musik));
    assertThat(wire).doesNotContain("fire@", "<SaId>");
    UsageMessage read = Lab.read(wire, keys);
    assertThat(read.bodies().get(0).value()).contains(musik.usage());
    assertThat(read.location().orElseThrow().serviceAreas()).containsExactly(ServiceArea.of(4711));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<QCI>65|<QCI>66|is not the one that was signed",
        "<DigestValue>|<DigestValue>AAAA|the value of a signature is wrong",
        "<SignatureValue>|<SignatureValue>AAAA|the value of a signature is wrong",
        "<SignatureValue>|<SignatureValue>A<![CDATA[Value>B</]]>|signa",
        "<Signature .*?</Signature>||no signature covers",
        "Content-ID: <2.*\\r\\n||has no Content-ID",
        "#hmac-sha256|#hmac-sha512|another algorithm",
        "hmac-sha256\"/>|hmac-sha256\"><HMACOutputLength>8</HMACOutputLength></SignatureMethod>|another algorithm",
        "<DigestMethod|<Transforms><Transform Algorithm=\"http://www.w3.org/2001/10/xml-exc-c14n#\"/></Transforms><DigestMethod|a transform",
        "URI=\"cid:[^\"]*|URI=\"file:///no-such-file|the value of a signature is wrong",
        "<signatures|<!DOCTYPE a><signatures|not well-formed",
        "<signatures .*</signatures>|<a/>|it is not signed",
        "<KeyName>KgAAAQ==</KeyName></KeyInfo></Sig|<KeyName>KgAAAw==</KeyName></KeyInfo></Sig|there is no key 2a000003"
      })
  void aChangedMessageGets403AndChangesNothing(String pattern, String replacement, String why) {
    refuses(
        Lab.read(announcement.replaceFirst(pattern, replacement == null ? "" : replacement), keys),
        "139",
        why);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<group >sip:o&apos;c@x.org</group >",
        "<group><![CDATA[sip:o'c@x.org]]></group>",
        "<group> sip:o&#x27;c@<!-- -->x.org </group>"
      })
  void aGroupIsEncryptedHoweverItIsSpelt(String group) {
    String xml =
        "<mcptt-mbms-usage-info xmlns='urn:3gpp:ns:mcpttMbmsUsage:1.0'><version>1</version><anyExt><mbms-explicitMuSiK-download>"
            + group
            + "</mbms-explicitMuSiK-download></anyExt></mcptt-mbms-usage-info>";
    String wire =
        Lab.wire(keys.protect(UsageRequest.carrying(xml.getBytes(UTF_8), Lab.PARTIES).build()));
    assertThat(wire).doesNotContain("x.org");
    assertThat(
            Lab.read(wire, keys)
                .bodies()
                .get(0)
                .valueOrThrow()
                .explicitMusik()
                .orElseThrow()
                .groups())
        .containsExactly("sip:o'c@x.org");
  }

  @Test
  void aForeignPartNeedsNoSignature() {
    UsageRequest relayed =
        keys.protect(Lab.announcement()).toBuilder()
            .part(BodyPart.of("application/3gpp-ims+xml", "<a/>".getBytes(UTF_8)))
            .build();
    assertThat(client.receive(Lab.read(Lab.wire(relayed), keys)).responseCode()).isEqualTo(200);
  }

  @Test
  void aClearMessageIsNotTakenInPlaceOfAProtectedOne() {
    String clear = Lab.wire(Lab.announcement());
    refuses(Lab.read(clear, keys), "139", "it is not signed");
    for (String disguised :
        List.of(
            clear.replace("Content-Length: ", "Content-Length: 9"),
            clear.replace("MESSAGE", "INFO"))) {
      refuses(
          SipReader.standard().withProtection(keys).read(disguised.getBytes(UTF_8)),
          "139",
          "it is not signed");
    }
  }

  /** The request with a right signature over whatever its parts hold. */
  private static String signed(UsageRequest.Builder request) {
    UsageRequest unsigned = request.contentIds("a@b").build();
    XmlKey key = new XmlKey(0x2a000001, HexFormat.of().parseHex(Lab.CSK), Lab.PARTIES.mcpttId());
    byte[] signatures =
        Signatures.sign(
            unsigned.parts().stream().filter(part -> part.contentType().endsWith("xml")).toList(),
            key);
    return Lab.wire(
        unsigned.toBuilder()
            .part(BodyPart.of("application/vnd.3gpp.mcptt-signed+xml", signatures))
            .build());
  }

  @Test
  void aSignedMessageWhoseIdIsClearOrDoesNotOpenGetsWarning140() {
    refuses(Lab.read(signed(Lab.announcement().toBuilder()), keys), "140", "is not encrypted");
    String noise =
        "<EncryptedData xmlns='http://www.w3.org/2001/04/xmlenc#'><CipherData><CipherValue>"
            + "A".repeat(60)
            + "</CipherValue></CipherData></EncryptedData>";
    refuses(
        Lab.read(signed(Lab.announcement().toBuilder().encryptedMcpttId(noise)), keys),
        "140",
        "does not open");
  }

  @Test
  void aServerTakesAReportOnlyUnderItsSendersKey() {
    UsageServer server =
        UsageServer.of(
            Lab.PARTIES.server(), Directory.of(Map.of(Lab.PARTIES.user(), Lab.PARTIES.mcpttId())));
    ServedUser user = server.serve(Lab.PARTIES.user(), Lab.PARTIES.mcpttId());
    client.receive(
        Lab.read(Lab.wire(keys.protect(user.announce(Lab.ANNOUNCEMENT, Lab.MEDIA))), keys));
    client.enteredArea(ServiceArea.of(1));
    UsageRequest report = client.radioGood(Lab.TMGI).get(0);
    Keys impostor = Keys.parse("2a000002 " + Lab.MSCCK + " " + Lab.PARTIES.mcpttId());
    for (UsageRequest refused : List.of(report, impostor.protect(report))) {
      ServerOutcome outcome = server.receive(Lab.read(Lab.wire(refused), keys));
      assertThat(outcome.verdict().responseCode()).isEqualTo(403);
      assertThat(outcome.warning()).contains("139 integrity protection check failed");
      assertThat(user.statuses()).isEmpty();
    }
    assertThat(server.receive(Lab.read(Lab.wire(keys.protect(report)), keys)).began()).hasSize(1);
  }

  @Test
  void anotherUsersKeyDoesNotSpeakToAClient() {
    Parties other =
        Parties.of(Lab.PARTIES.server(), Lab.PARTIES.user(), "sip:unit8@mcptt.example.org");
    refuses(
        Lab.read(
            Lab.wire(
                keys.protect(
                    UsageRequest.builder(Lab.ANNOUNCEMENT, other).media(Lab.MEDIA).build())),
            keys),
        "139",
        "another user's");
  }
}
