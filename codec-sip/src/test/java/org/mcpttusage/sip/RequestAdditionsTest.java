package org.mcpttusage.sip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.vectors.TestVector;

class RequestAdditionsTest {
  private static final Parties PARTIES = Parties.of("sip:pf@x", "sip:u@x", "sip:secret@m");
  private static final MediaPlan PLAN = MediaPlan.of("192.0.2.1", "232.1.1.1", 50010);
  private static final Envelope ENVELOPE = Envelope.of("UDP", "192.0.2.1:5060");
  private static final String ENCRYPTED =
      "<e:EncryptedData xmlns:e='http://www.w3.org/2001/04/xmlenc#'><e:CipherValue>AAEC</e:CipherValue></e:EncryptedData>";

  private static UsageRequest.Builder builder() {
    Bearer bearer = Bearer.builder(Tmgi.of(1)).qci(65).serviceAreas(1).gpms(2).build();
    return UsageRequest.builder(MbmsUsage.announcing(bearer), PARTIES).media(PLAN);
  }

  private static String wire(UsageRequest request) {
    return new String(request.toBytes(ENVELOPE), ISO_8859_1);
  }

  @Test
  void aSignatureLeavesTheSignedBytesAsTheyWere() {
    UsageRequest unsigned = builder().encryptedMcpttId(ENCRYPTED).contentIds("a@x").build();
    // The signature holds the usual boundary, so the request must choose another.
    BodyPart signature =
        BodyPart.of(
            "application/vnd.3gpp.mcptt-signed+xml",
            "<s/>\r\n--usage-boundary\r\n".getBytes(UTF_8));
    UsageRequest signed =
        unsigned.toBuilder().part(signature).part(signature.withContentId("own@x")).build();

    assertThat(signed.parts()).startsWith(unsigned.parts().toArray(new BodyPart[0]));
    assertThat(signed.parts())
        .map(part -> part.contentId().orElseThrow())
        .containsExactly("1.a@x", "2.a@x", "3.a@x", "4.a@x", "own@x");
    for (BodyPart part : signed.parts()) {
      assertThat(wire(signed))
          .contains(
              "Content-ID: <"
                  + part.contentId().orElseThrow()
                  + ">\r\n\r\n"
                  + new String(part.content(), ISO_8859_1)
                  + "\r\n--");
    }
    assertThat(wire(signed))
        .contains("type=\"Encrypted\"", ">AAEC<")
        .doesNotContain("secret", "boundary=usage-boundary");
    assertThat(Messages.read(wire(signed)).findings()).isEmpty();
    assertThat(unsigned.toBuilder().build().body()).isEqualTo(unsigned.body());
  }

  @Test
  void aGivenFieldReplacesTheGeneratedOneUnderAnySpelling() {
    UsageRequest request =
        builder()
            .header("Route", "<sip:a;lr>")
            .header("route", "<sip:b;lr>")
            .header("i", "own")
            .withoutHeader("MAX-FORWARDS")
            .build();

    assertThat(wire(request))
        .contains("\r\nRoute: <sip:a;lr>\r\nroute: <sip:b;lr>\r\n", "\r\ni: own\r\nCSeq")
        .doesNotContain("Call-ID", "Max-Forwards");
    assertThat(request.headers()).containsEntry("Route", "<sip:a;lr>, <sip:b;lr>");
  }

  @Test
  void aFaultInTheFieldsMustBeAllowed() {
    assertThatThrownBy(builder().withoutHeader("P-Asserted-Service")::build)
        .hasMessageContaining("sip-header");
    assertThatThrownBy(builder().header("a", "*;audio")::build)
        .hasMessageContaining("Accept-Contact");
    assertThat(
            wire(
                builder()
                    .header("Content-Length", "7")
                    .withoutHeader("a")
                    .allowed(Set.of(Code.SIP_HEADER))
                    .build()))
        .contains("Content-Length: 7\r\n\r\n")
        .doesNotContain("Accept-Contact");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\r\nVia: x", "\nVia: x", "\rx", "\0", "\u0085", "\u2028"})
  void noTextBeginsAnotherFieldOrPart(String tail) {
    BodyPart part = BodyPart.of("text/plain", new byte[0]);
    assertThat(
            List.<Runnable>of(
                () -> builder().header("Subject", "a" + tail),
                () -> builder().header("Subject" + tail, "a"),
                () -> builder().withoutHeader("Subject" + tail),
                () -> builder().contentIds("a@b" + tail),
                () -> part.withContentId("a@b" + tail),
                () -> BodyPart.of("text/plain;a=b" + tail, new byte[0]),
                () -> builder().encryptedMcpttId(ENCRYPTED + tail + "<b/>")))
        .allSatisfy(
            call -> assertThatThrownBy(call::run).isInstanceOf(IllegalArgumentException.class));
  }

  @Test
  void anEncryptedIdMustBeEncryptedData() {
    assertThatThrownBy(() -> builder().encryptedMcpttId("<mcpttURI>sip:u@m</mcpttURI>"))
        .hasMessageContaining("EncryptedData");
  }

  @ParameterizedTest
  @CsvSource({
    "mbms-announce,sip:u@x,true",
    "mbms-cancel,sip:u@x,false",
    "mbs-broadcast,sip:u@x,true",
    "mbms-listening,sip:pf@x,false"
  })
  void aBodyThatIsNotWellFormedGetsTheRequestOfTheSoundOne(
      String name, String target, boolean sdp) {
    String xml = new String(TestVector.named("bodies/" + name + ".xml").bytes(), UTF_8);
    UsageRequest sound = UsageRequest.carrying(xml.getBytes(UTF_8), PARTIES).media(PLAN).build();
    for (Charset charset : List.of(UTF_8, UTF_16)) {
      byte[] broken = xml.replace("</version>", "").getBytes(charset);
      UsageRequest request = UsageRequest.carrying(broken, PARTIES).media(PLAN).build();

      assertThat(request.requestUri()).isEqualTo(target);
      assertThat(request.headers()).isEqualTo(sound.headers());
      assertThat(request.sdp()).isEqualTo(sound.sdp());
      assertThat(request.parts().get(sdp ? 1 : 0).content()).isEqualTo(broken);
    }
  }
}
