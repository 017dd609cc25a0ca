package org.mcpttusage.interop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import javax.xml.crypto.dsig.CanonicalizationMethod;
import javax.xml.crypto.dsig.DigestMethod;
import javax.xml.crypto.dsig.SignatureMethod;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.protection.Keys;
import org.mcpttusage.protection.SubchannelKey;
import org.mcpttusage.sip.BodyPart;
import org.mcpttusage.sip.Envelope;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.SipReader;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.procedure.RadioAccess;
import org.mcpttusage.sip.procedure.UsageClient;
import org.mcpttusage.subchannel.SubchannelCodec;
import org.mcpttusage.subchannel.SubchannelMessage;

/** xmlsec1 and libsrtp open what we protect, and we open what they protect. */
class ProtectionTest {
  private static final HexFormat HEX = HexFormat.of();
  private static final String KEY = "000102030405060708090a0b0c0d0e0f";
  private static final String RAND = "a0a1a2a3a4a5a6a7a8a9aaabacadaeaf";
  private static final String ID = "sip:unit7@mcptt.example.org";
  private static final String NAME = "KgAAAQ==";
  private static final Keys KEYS =
      Keys.parse("2a000001 " + KEY + " " + ID + "\n5a000001 " + KEY + " " + RAND);
  private static final UsageRequest CLEAR =
      UsageRequest.builder(
              MbmsUsage.cancelling(Tmgi.of(1)),
              Parties.of("sip:mbms@pf.example.org", "sip:a@ims.example.org", ID))
          .build();
  private static final String KEY_INFO =
      "<KeyInfo xmlns='http://www.w3.org/2000/09/xmldsig#'><KeyName>"
          + NAME
          + "</KeyName></KeyInfo>";

  /** The binding of libsrtp has no MKI, so the test takes that off and puts it on. */
  private static final String LIBSRTP =
      """
      import hmac, sys, pylibsrtp
      key, rand, ours, clear = map(bytes.fromhex, sys.argv[1:])
      def prf(constant):
          label = bytes.fromhex(constant + "07" + "5a000001") + rand
          return hmac.digest(key, hmac.digest(key, label, "sha256") + label, "sha256")
      P = pylibsrtp.Policy
      def session(direction):
          return pylibsrtp.Session(P(prf("2ad01c64")[:16] + prf("39a2c14b")[:12], direction, srtp_profile=P.SRTP_PROFILE_AEAD_AES_128_GCM))
      print(session(P.SSRC_ANY_INBOUND).unprotect_rtcp(ours[:-4]).hex(), session(P.SSRC_ANY_OUTBOUND).protect_rtcp(clear).hex() + "5a000001")
      """;

  /** The working keys of TS 33.180 F.1.4. */
  @BeforeAll
  static void derive() throws Exception {
    Files.createDirectories(Tool.FOLDER);
    for (String purpose : List.of("51", "52")) {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(HEX.parseHex(KEY), "HmacSHA256"));
      byte[] output =
          mac.doFinal(
              HEX.parseHex(
                  purpose + HEX.formatHex(ID.getBytes(UTF_8)) + "001b" + "2a000001" + "0004"));
      save(purpose + ".key", Arrays.copyOfRange(output, 16, 32));
    }
  }

  private static String save(String name, byte[] content) throws IOException {
    return Files.write(Tool.FOLDER.resolve(name), content).toString();
  }

  /** Runs xmlsec1 on the nth signature of a file, with the request's two XML parts at hand. */
  private static String signing(String command, UsageRequest request, int nth, byte[] file)
      throws Exception {
    BodyPart part = request.parts().get(nth);
    return Tool.run(
        "xmlsec1",
        command,
        "--hmackey:" + NAME,
        "52.key",
        "--url-map:cid:" + part.contentId().orElseThrow(),
        save("part.xml", part.content()),
        "--node-xpath",
        "/*/*[" + (nth + 1) + "]",
        save("signed.xml", file));
  }

  @Test
  void xmlsec1VerifiesAndDecryptsOurs() throws Exception {
    UsageRequest ours = KEYS.protect(CLEAR);
    assertThat(ours.parts()).hasSize(3);
    signing("--verify", ours, 0, ours.parts().get(2).content());
    signing("--verify", ours, 1, ours.parts().get(2).content());
    assertThat(
            Tool.run(
                "xmlsec1",
                "--decrypt",
                "--aeskey:" + NAME,
                "51.key",
                save("info.xml", infoOf(ours).content())))
        .contains("<mcpttURI>" + ID + "<");
  }

  private static BodyPart infoOf(UsageRequest request) {
    return request.parts().stream()
        .filter(part -> part.contentType().contains("mcptt-info"))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {CanonicalizationMethod.INCLUSIVE, CanonicalizationMethod.EXCLUSIVE})
  void weOpenWhatXmlsec1Protects(String canonicalForm) throws Exception {
    String template =
        "<EncryptedData xmlns='http://www.w3.org/2001/04/xmlenc#' Type='http://www.w3.org/2001/04/xmlenc#Content'>"
            + "<EncryptionMethod Algorithm='http://www.w3.org/2009/xmlenc11#aes128-gcm'/>"
            + KEY_INFO
            + "<CipherData><CipherValue/></CipherData></EncryptedData>";
    String info =
        Tool.run(
            "xmlsec1",
            "--encrypt",
            "--aeskey:" + NAME,
            "51.key",
            "--xml-data",
            save("info.xml", infoOf(CLEAR).content()),
            "--node-xpath",
            "/*/*/*",
            save("template.xml", template.getBytes(UTF_8)));
    assertThat(info).doesNotContain(ID);
    UsageRequest theirs =
        CLEAR.toBuilder()
            .replacing(infoOf(CLEAR), info.replace("Normal", "Encrypted").getBytes(UTF_8))
            .contentIds("a@b")
            .build();
    // The unused prefix makes the two canonical forms differ.
    String signed = "<signatures xmlns='urn:3gpp:ns:mcpttSignedDoc:1.0' xmlns:unused='urn:x'>";
    for (BodyPart part : theirs.parts()) {
      signed +=
          ("\n<Signature xmlns='http://www.w3.org/2000/09/xmldsig#'><SignedInfo>\n<CanonicalizationMethod Algorithm='%s'/><SignatureMethod Algorithm='%s'/>"
                  + "<Reference URI='cid:%s'><DigestMethod Algorithm='%s'/><DigestValue/></Reference></SignedInfo><SignatureValue/>%s</Signature>")
              .formatted(
                  canonicalForm,
                  SignatureMethod.HMAC_SHA256,
                  part.contentId().orElseThrow(),
                  DigestMethod.SHA256,
                  KEY_INFO);
    }
    signed += "</signatures>";
    for (int nth = 0; nth < 2; nth++) {
      signed = signing("--sign", theirs, nth, signed.getBytes(UTF_8));
    }
    byte[] wire =
        theirs.toBuilder()
            .part(BodyPart.of("application/vnd.3gpp.mcptt-signed+xml", signed.getBytes(UTF_8)))
            .build()
            .toBytes(Envelope.of("UDP", "192.0.2.1:5060"));
    UsageMessage read = SipReader.standard().withProtection(KEYS).read(wire);
    assertThat(read.mcpttId()).contains(ID);
    assertThat(
            UsageClient.of("sip:a@ims.example.org", ID, RadioAccess.LTE)
                .receive(read)
                .responseCode())
        .isEqualTo(200);
  }

  @Test
  void libsrtpAndWeOpenEachOthersPackets() throws Exception {
    SubchannelKey key = KEYS.subchannels(Service.MCPTT).get(0);
    byte[] clear =
        SubchannelCodec.standard()
            .encode(
                SubchannelMessage.builder(BodyType.MBMS, SubchannelMessage.Kind.UNMAP)
                    .ssrc(7)
                    .group("sip:fire@example.org")
                    .build());
    String[] said =
        Tool.run(
                "/usr/bin/python3",
                "-c",
                LIBSRTP,
                KEY,
                RAND,
                HEX.formatHex(key.protect(clear)),
                HEX.formatHex(clear))
            .strip()
            .split(" ", 2);
    assertThat(HEX.parseHex(said[0])).isEqualTo(clear);
    assertThat(key.open(HEX.parseHex(said[1]))).contains(clear);
  }
}
