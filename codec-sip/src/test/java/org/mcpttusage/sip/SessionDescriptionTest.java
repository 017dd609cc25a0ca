package org.mcpttusage.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;

class SessionDescriptionTest {
  private static final Parties PARTIES = Parties.of("sip:pf@x", "sip:u@x", "sip:u@m");
  private static final MediaPlan PLAN = MediaPlan.of("192.0.2.1", "232.1.1.1", 50010);

  private static Bearer bearer(Integer gpms) {
    return Bearer.builder(Tmgi.of(1)).qci(65).serviceAreas(1).gpms(gpms).build();
  }

  @ParameterizedTest
  @EnumSource(Service.class)
  void aPlanWithAKeyAndCodecsKeepsItsGpmsAndReadsBack(Service service) {
    MediaPlan plan =
        PLAN.carriedBy(Tmgi.of(1))
            .withKey(new byte[] {1, 2, (byte) 255})
            .withCodec("AMR-WB/16000", "octet-align=1")
            .withFurtherCodec("EVS/16000", "");
    UsageRequest request =
        UsageRequest.builder(MbmsUsage.announcing(bearer(null)).withService(service), PARTIES)
            .media(plan)
            .build();
    SessionDescription sdp = request.asDelivered().sessionDescription().orElseThrow();

    assertThat(request.asDelivered().findings()).isEmpty();
    assertThat(sdp.generalPurpose(request.usage().deliveries().get(0)).orElseThrow())
        .extracting(
            line -> line.address(), line -> line.port(), line -> line.key(), line -> line.codecs())
        .containsExactly("232.1.1.1", 50010, Optional.of("AQL/"), List.of());
    assertThat(sdp.media().get(0).codecs())
        .map(
            codec ->
                codec.payloadType()
                    + " "
                    + codec.encoding().orElseThrow()
                    + " "
                    + codec.parameters().orElse("-"))
        .containsExactly("97 AMR-WB/16000 octet-align=1", "99 EVS/16000 -");
    assertThat(sdp + " " + plan).contains("232.1.1.1").doesNotContain("AQL/");
  }

  @Test
  void aLineInheritsTheSessionsAddressAndKey() {
    String text =
        "v=0\nc=IN IP6 FF3E::1\na=key-mgmt:MIKEY AbC=\nm=audio 9 RTP/AVP 0\nm=application 5000 udp MCPTT\n"
            + "m=application 5002 udp MCPTT\na=key-mgmt:other x\n";
    SessionDescription sdp = SessionDescription.parse(text).orElseThrow();

    assertThat(
            sdp.generalPurpose(bearer(2))
                .map(line -> line.number() + " " + line.address() + " " + line.key()))
        .contains("2 FF3E::1 Optional[AbC=]");
    assertThat(sdp.media().get(2).key()).isEmpty();
    assertThat(sdp.media().get(0).codecs().get(0).encoding()).isEmpty();
    assertThat(sdp.generalPurpose(bearer(null))).isEmpty();
    assertThat(sdp.generalPurpose(bearer(4))).isEmpty();
    assertThat(SessionDescription.parse("\uFEFF\r\n" + text.replace("\n", "\r\n"))).contains(sdp);
    assertThat(SessionDescription.parse(text.replace("AbC", "abc")).orElseThrow())
        .isNotEqualTo(sdp);
    assertThat(SessionDescription.parse("m=audio 9 RTP/AVP 0")).isEmpty();
  }

  @Test
  void aPlanRefusesWhatItCannotWrite() {
    assertThatThrownBy(() -> PLAN.withCodec("EVS/16000", "br=13.2\r\nm=video 9 RTP/AVP 0"))
        .hasMessageContaining("one line");
    assertThatThrownBy(() -> PLAN.withKey(new byte[0])).hasMessageContaining("no bytes");
    assertThatThrownBy(
            () ->
                Stream.iterate(PLAN, plan -> plan.withFurtherCodec("EVS/16000", ""))
                    .limit(31)
                    .toList())
        .hasMessageContaining("after 30 codecs");
    assertThat(PLAN.withKey(new byte[] {1}))
        .isEqualTo(PLAN.withKey(new byte[] {1}))
        .isNotEqualTo(PLAN);
  }
}
