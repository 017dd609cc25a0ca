package org.mcpttusage.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;

/** A source-specific subchannel, and the request builder's strict switch. */
class SourceAndStrictnessTest {
  private static final Parties PARTIES =
      Parties.of("sip:mbms@pf.example.org", "sip:u@ims.example.org", "sip:u@mc.example.org");
  private static final Bearer BEARER = Bearer.builder(Tmgi.of(1)).serviceAreas(1).gpms(2).build();

  private static UsageRequest.Builder request(MediaPlan media) {
    return UsageRequest.builder(MbmsUsage.announcing(BEARER), PARTIES).media(media);
  }

  @ParameterizedTest
  @CsvSource({"232.1.1.1, 192.0.2.9, IP4", "ff3e::1, 2001:db8::9, IP6"})
  void theSourceIsWrittenAndReadBack(String group, String source, String family) {
    UsageRequest request =
        request(MediaPlan.of("192.0.2.1", group, 50010).withSource(source)).build();

    assertThat(request.sdp().orElseThrow())
        .contains("\r\na=source-filter: incl IN " + family + " " + group + " " + source + "\r\n");
    assertThat(request.asDelivered().sessionDescription().orElseThrow().media())
        .map(SessionDescription.MediaLine::sources)
        .containsExactly(List.of(), List.of(source));
  }

  @Test
  void aLinesOwnFiltersOverrideThoseOfTheSession() {
    String line = "m=application 1 udp MCPTT\nc=IN IP4 232.1.1.1/255\n";
    String sdp =
        "v=0\na=source-filter:incl IN * * 192.0.2.1 192.0.2.2\n"
            + line
            + line
            + "a=source-filter: excl IN IP4 232.1.1.1 192.0.2.3\n"
            + line
            + "a=source-filter: incl IN IP4 232.9.9.9 192.0.2.4\n";

    assertThat(SessionDescription.parse(sdp).orElseThrow().media())
        .map(SessionDescription.MediaLine::sources)
        .containsExactly(List.of("192.0.2.1", "192.0.2.2"), List.of(), List.of());
  }

  @Test
  void aRequestGivesItsWarningsOrIsRefusedForThem() {
    UsageRequest.Builder request = request(MediaPlan.of("192.0.2.1", "232.1.1.1", 50010));

    assertThat(request.build().findings()).map(Finding::code).containsExactly(Code.QCI_MISSING);
    assertThatThrownBy(request.denied(Set.of(Code.QCI_MISSING))::build)
        .hasMessageContaining("error[qci-missing]");
  }
}
