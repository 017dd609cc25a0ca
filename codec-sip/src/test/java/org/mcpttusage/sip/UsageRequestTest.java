package org.mcpttusage.sip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.MusikDownload;
import org.mcpttusage.core.SuspensionReport;
import org.mcpttusage.core.SuspensionStatus;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsCodec;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.AnyUsageCodec;
import org.mcpttusage.vectors.TestVector;

class UsageRequestTest {
  private static final Parties PARTIES =
      Parties.of("sip:mbms@pf.example.org", "sip:u@ims.example.org", "sip:u&co@mcptt.example.org");
  private static final MediaPlan MEDIA = MediaPlan.of("192.0.2.1", "232.1.1.1", 50010);
  private static final Envelope ENVELOPE =
      Envelope.of("UDP", "192.0.2.1:5060").withCallId("c").withFromTag("t").withBranch("b");
  private static final Tmgi TMGI = Tmgi.of(1);
  private static final MbmsUsage KEY =
      MbmsUsage.builder().defaultMusik(MusikDownload.of(List.of())).build();

  private static MbmsUsage announcing(Integer gpms) {
    return MbmsUsage.announcing(Bearer.builder(TMGI).qci(65).serviceAreas(1).gpms(gpms).build());
  }

  static Stream<TestVector> cleanBodies() {
    return TestVector.bodies().stream().filter(vector -> vector.name().matches("bodies/mbm?s-.*"));
  }

  @ParameterizedTest
  @MethodSource("cleanBodies")
  void everyKindOfRequestPassesTheChecksAndReadsBack(TestVector vector) {
    UsageBody body = AnyUsageCodec.standard().decode(vector.bytes()).value().orElseThrow();
    UsageRequest.Builder builder =
        UsageRequest.builder(body, PARTIES).media(MEDIA).mikey(new byte[] {0, '\r'});
    byte[] wire = builder.build().toBytes(ENVELOPE);
    UsageMessage message = SipReader.standard().read(wire);
    assertThat(message.findings()).isEmpty();
    assertThat(message.bodies().get(0).value()).contains(body);
    assertThat(message.mcpttId()).contains(PARTIES.mcpttId());
    assertThat(message.mikey().orElseThrow()).containsExactly(0, '\r');
    assertThat(message.sdp().isPresent())
        .isEqualTo(body.deliveries().stream().anyMatch(delivery -> !delivery.isCancellation()));
    assertThat(builder.build().toBytes(ENVELOPE)).isEqualTo(wire);
  }

  @ParameterizedTest
  @CsvSource({",false,232.1.1.1,2", ",true,ff3e::1,3", "1,true,232.1.1.1,1", "5,false,ff3e::1,5"})
  void gpmsIsWorkedOutOrTheSdpIsLaidOutToFit(
      Integer stated, boolean floor, String group, int expected) {
    UsageRequest request =
        UsageRequest.builder(announcing(stated), PARTIES)
            .media(MediaPlan.of("::1", group, 5000).withSeparateFloorControl(floor).carriedBy(TMGI))
            .build();
    assertThat(request.usage().deliveries().get(0).gpms()).hasValue(expected);
    assertThat(
            request
                .sdp()
                .orElseThrow()
                .lines()
                .filter(line -> line.startsWith("m="))
                .toList()
                .get(expected - 1))
        .isEqualTo("m=application 5000 udp MCPTT");
    assertThat(SipReader.standard().read(request.toBytes(ENVELOPE)).findings()).isEmpty();
  }

  @Test
  void aRequestWithAnErrorIsNotBuilt() {
    assertThatThrownBy(() -> UsageRequest.builder(announcing(2), PARTIES).build())
        .hasMessageContaining("sdp-missing");
    assertThatThrownBy(
            () ->
                UsageRequest.builder(announcing(2), PARTIES)
                    .sdp("v=0\nm=audio 9 RTP/AVP 0")
                    .build())
        .hasMessageContaining("gpms-target");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sip:a@b\r\nX: 1", "sip:a@b\n", "sip:a@b> <sip:c@d"})
  void noValueCanAddAHeader(String value) {
    List<Runnable> uses =
        List.of(
            () -> Parties.of(value, "sip:a", "sip:a"),
            () -> Parties.of("sip:a", value, "sip:a"),
            () -> ENVELOPE.withCallId(value),
            () -> ENVELOPE.withFromTag(value),
            () -> ENVELOPE.withBranch(value),
            () -> Envelope.of("UDP", value),
            () -> Envelope.of(value, "a"),
            () -> MEDIA.withCodec(value),
            () -> MediaPlan.of(value, "232.1.1.1", 1),
            () -> UsageRequest.builder(KEY, PARTIES).boundary(value));
    uses.forEach(use -> assertThatThrownBy(use::run).isInstanceOf(IllegalArgumentException.class));
  }

  @Test
  void theBoundaryIsInNoPart() {
    byte[] key = "\r\n--usage-boundary--\r\n".getBytes(UTF_8);
    assertThat(
            SipReader.standard()
                .read(UsageRequest.builder(KEY, PARTIES).mikey(key).build().toBytes(ENVELOPE))
                .mikey()
                .orElseThrow())
        .isEqualTo(key);
    assertThatThrownBy(
            () -> UsageRequest.builder(KEY, PARTIES).mikey(key).boundary("usage-boundary").build())
        .hasMessageContaining("occurs in a part");
  }

  @Test
  void eachKindHasTheHeaderFieldsOfItsClause() {
    String icsi =
        "*;+g.3gpp.icsi-ref=\"urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt\";require;explicit";
    for (UsageBody body : List.of(announcing(2), KEY)) {
      UsageRequest request = UsageRequest.builder(body, PARTIES).media(MEDIA).build();
      assertThat(request.requestUri()).isEqualTo(PARTIES.user());
      assertThat(request.headers())
          .containsEntry("Accept-Contact", icsi)
          .containsEntry("P-Asserted-Identity", "<" + PARTIES.server() + ">");
    }
    UsageBody report =
        MbmsUsage.reporting(SuspensionReport.of(SuspensionStatus.SUSPENDING, List.of(TMGI)));
    assertThat(UsageRequest.builder(report, PARTIES).build().headers())
        .containsEntry("Accept-Contact", icsi)
        .containsEntry("P-Preferred-Identity", "<" + PARTIES.user() + ">");
    assertThat(
            UsageRequest.builder(announcing(2), PARTIES)
                .media(MEDIA)
                .dialect(Dialect.EARLY)
                .build()
                .headers())
        .containsEntry("Accept-Contact", "*;+g.3gpp.mcptt;require;explicit");
  }

  @Test
  void mcopGetsAFloorLineNoTimeToLiveAndAnSdpToCancel() {
    Bearer.Builder bearer = Bearer.builder(TMGI).qci(65);
    for (Bearer content :
        List.of(bearer.buildCancellation(), bearer.frequency(6300).serviceAreas(1).build())) {
      UsageRequest.Builder request =
          UsageRequest.builder(MbmsUsage.announcing(content), PARTIES).dialect(Dialect.MCOP);
      assertThatThrownBy(request::build).hasMessageContaining("MCOP needs an SDP");
      request.media(MEDIA.carriedBy(TMGI));
      assertThat(request.build().sdp().orElseThrow())
          .contains(
              "m=application 9 udp MCPTT",
              "m=application 50010 udp MCPTT\r\nc=IN IP4 232.1.1.1\r\n");
      assertThat(new String(request.build().body(), UTF_8))
          .contains(content.isCancellation() ? "<mbms-service-areas>0<" : "<frequency>00189C<");
    }
  }

  @Test
  void givenBytesAreCarriedAsTheyAreWithHeadersAndSdpToFit() {
    byte[] faulty =
        new String(MbmsCodec.standard().encode(announcing(3)), UTF_8)
            .replace(">65<", ">x<")
            .getBytes(UTF_8);
    UsageRequest request = UsageRequest.carrying(faulty, PARTIES).media(MEDIA).build();
    assertThat(request.body()).containsSequence(faulty);
    assertThat(SipReader.standard().read(request.toBytes(ENVELOPE)).findings())
        .extracting(Finding::code)
        .containsExactly(Code.INVALID_VALUE);
    assertThatThrownBy(request::usage).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> UsageRequest.carrying("<a/>".getBytes(UTF_8), PARTIES).build())
        .hasMessageContaining("unknown-root");
  }
}
