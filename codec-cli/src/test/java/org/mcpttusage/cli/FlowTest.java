package org.mcpttusage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FlowTest {
  private static final String[] PAIR =
      new String(Fixtures.bytes("rules/unannounced-id.fail.sip"), UTF_8)
          .split("(?=MESSAGE sip:)", -1);
  private static final String ANNOUNCE =
      PAIR[0].replace("</QCI>", "</QCI><frequency>2</frequency>");
  private static final String STRANGER = PAIR[1];
  private static final String REPORT = STRANGER.replace("00000200F110", "00000100F110");
  private static final String CANCEL =
      ANNOUNCE.replaceAll("(?s)<QCI>.*</GPMS>|Content-Type: application/sdp.*?--part\r\n", "");
  private static final String RETUNED = ANNOUNCE.replace("<frequency>2", "<frequency>1");

  private static List<String> codes(String... messages) {
    String numbered =
        IntStream.range(0, messages.length)
            .mapToObj(i -> messages[i].replaceFirst("example-\\d", "call-" + i))
            .collect(Collectors.joining());
    return Run.withInput(numbered, "validate", "--format", "json", "-").codes().stream()
        .map(codes -> String.join(" ", codes))
        .toList();
  }

  @Test
  void checksStartWithTheUsersFirstAnnouncement() {
    assertThat(
            codes(
                STRANGER,
                ANNOUNCE.replace("unit7@mcptt", "unit8@mcptt"),
                STRANGER,
                ANNOUNCE,
                STRANGER))
        .containsExactly("", "", "", "", "unannounced-id");
  }

  @Test
  void aCancelledIdIsRememberedAndMayComeBackChanged() {
    assertThat(codes(ANNOUNCE, CANCEL, REPORT, RETUNED, ANNOUNCE))
        .containsExactly("", "", "", "", "update-changed");
  }

  @Test
  void aRetransmissionOrNextHopIsNoNewEvent() {
    String first = ANNOUNCE.replace("example-1", "same");
    String report = REPORT.replace("example-2", "hop");
    assertThat(
            codes(
                first,
                RETUNED,
                first,
                report,
                report.replace("MESSAGE sip:mbms@", "MESSAGE sip:as1@")))
        .containsExactly("", "update-changed", "", "", "");
  }

  @Test
  void anUnreadableAnnouncementHasNoFollowOnFindingsButAnUnreadableReportHidesNone() {
    assertThat(codes(ANNOUNCE, ANNOUNCE.replace(">65<", ">x<"), STRANGER, RETUNED))
        .containsExactly("", "invalid-value", "", "");
    assertThat(codes(ANNOUNCE, REPORT.replace("</TMGI>", ""), STRANGER))
        .containsExactly("", "not-well-formed", "unannounced-id");
  }

  @Test
  void theTargetIsComparedAsAUri() {
    assertThat(
            codes(
                ANNOUNCE, REPORT.replace("pf.example.org SIP", "PF.example.org;transport=tcp SIP")))
        .containsExactly("", "");
  }

  @Test
  void droppedHistoryIsCounted() {
    assertThat(Run.withInput(ANNOUNCE + STRANGER, "validate", "--limit", "flow-bytes=1", "-").out())
        .contains("0 warnings", "histories dropped from the flow checks (1)");
  }

  @Test
  void anUpdateMayAddAFrequencyButNotDropOneOrMoveTheSubchannel() {
    assertThat(codes(PAIR[0], ANNOUNCE, PAIR[0])).containsExactly("", "", "update-changed");
    assertThat(
            codes(
                ANNOUNCE,
                ANNOUNCE.replace("50010", "50012"),
                ANNOUNCE.replace("50010", "50012").replace("232.1.1.1", "232.1.1.2")))
        .containsExactly("", "update-changed", "update-changed");
    assertThat(
            codes(
                ANNOUNCE.replace("IP4 232.1.1.1/16", "IP6 ff3e::1"),
                ANNOUNCE.replace("IP4 232.1.1.1/16", "IP6 FF3E:0:0::01")))
        .containsExactly("", "");
  }

  @Test
  void anUpdateKeepsTheSessionMode() {
    String multicast = new String(Fixtures.bytes("messages/mbs-multicast.sip"), UTF_8);
    assertThat(codes(multicast, multicast.replace(">multicast<", ">broadcast<")).get(1))
        .contains("update-changed");
  }

  @Test
  void oneLiveBearerWithGpmsIsEnough() {
    String extra = ANNOUNCE.replace("00000100F110", "00000200F110").replace("<GPMS>2</GPMS>", "");
    assertThat(codes(extra, ANNOUNCE, extra, CANCEL))
        .containsExactly("gpms-missing", "", "", "gpms-missing");
  }
}
