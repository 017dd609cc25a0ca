package org.mcpttusage.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.trace.Script.ANNOUNCE;
import static org.mcpttusage.trace.Script.CANCEL;
import static org.mcpttusage.trace.Script.LISTEN;
import static org.mcpttusage.trace.Script.SERVER;
import static org.mcpttusage.trace.Script.STOP;
import static org.mcpttusage.trace.Script.other;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.vectors.TestVector;

class AnnouncementRulesTest {
  private static final String TUNED = ANNOUNCE.replace("</QCI>", "</QCI><frequency>2</frequency>");
  private static final String RETUNED = TUNED.replace("<frequency>2", "<frequency>1");
  private static final String STRANGER = other(LISTEN);

  private static List<String> findings(String... messages) {
    Script script = new Script();
    Stream.of(messages).forEach(script::send);
    return script.findings();
  }

  @Test
  void aReportFromAUserWhoWasNeverAnnouncedToShowsALateStart() {
    assertThat(findings(ANNOUNCE, STRANGER)).containsExactly("unannounced-id@2");
    assertThat(findings(ANNOUNCE, LISTEN.replace("unit7@", "unit8@"), STRANGER)).isEmpty();
  }

  @Test
  void aCancelledIdIsRememberedAndMayComeBackChanged() {
    assertThat(findings(TUNED, CANCEL, STOP, RETUNED, TUNED)).containsExactly("update-changed@5");
  }

  @Test
  void aRetransmissionOrNextHopIsNoNewEvent() {
    Script script = new Script().send(TUNED);
    Script.Sent first = script.last();
    script.send(RETUNED).pause(1).add(first.from(), first.to(), first.text()).send(LISTEN);
    script.add(SERVER, 5080, script.last().text().replace("MESSAGE sip:mbms@", "MESSAGE sip:as1@"));
    assertThat(script.findings()).containsExactly("update-changed@2");
  }

  @Test
  void anUnreadableAnnouncementHasNoFollowOnFindingsButAnUnreadableReportHidesNone() {
    assertThat(findings(TUNED, TUNED.replace(">65<", ">x<"), STRANGER, RETUNED))
        .containsExactly("invalid-value@2");
    assertThat(findings(TUNED, LISTEN.replace("</TMGI>", ""), STRANGER))
        .containsExactly("not-well-formed@2", "unannounced-id@3");
  }

  @Test
  void theTargetIsComparedAsAUri() {
    assertThat(
            findings(
                ANNOUNCE, LISTEN.replace("pf.example.org SIP", "PF.example.org;transport=tcp SIP")))
        .isEmpty();
  }

  @Test
  void droppedHistoryIsCountedAndBlamesNobody() throws IOException {
    byte[] capture = Script.capture(new Script().say(ANNOUNCE, other(ANNOUNCE), LISTEN).sent);
    Trace trace =
        TraceReader.standard()
            .withLimits(Limits.standard().with(Limit.FLOW_BYTES, 1))
            .read(new ByteArrayInputStream(capture));
    assertThat(trace.findings())
        .singleElement()
        .returns(Code.NOT_CHECKED, Finding::code)
        .extracting(Finding::message)
        .asString()
        .contains("flow-bytes");
    assertThat(trace.summary().notChecked())
        .containsEntry("users' histories dropped from the flow checks", 1L);
    assertThat(trace.summary().rulesOff())
        .filteredOn(off -> off.code() == Code.UPDATE_CHANGED)
        .singleElement()
        .returns(1L, RuleOff::users);
    assertThat(trace.entries().get(0).remainder().orElseThrow().isUserForgotten()).isTrue();
  }

  @Test
  void aKeptUserOutlastsACrowd() {
    Script script = new Script().say(ANNOUNCE);
    IntStream.range(0, 200).forEach(i -> script.say(ANNOUNCE.replace("unit7", "other" + i)));
    script.say(ANNOUNCE.replace("<GPMS>2</GPMS>", ""));
    List<Code> codes = new ArrayList<>();
    TraceReader.standard().withLimits(Limits.standard().with(Limit.FLOW_BYTES, 100_000)).stream(
        List.of(TraceInput.of("-", new ByteArrayInputStream(Script.capture(script.sent)))),
        entry -> {
          entry.findings().forEach(finding -> codes.add(finding.code()));
          entry
              .remainder()
              .filter(own -> entry.isOf("sip:unit7@ims.example.org"))
              .ifPresent(TraceEntry.Remainder::keepUser);
        });

    assertThat(codes).containsExactly(Code.NOT_CHECKED, Code.UPDATE_CHANGED);
  }

  @Test
  void anUpdateMayAddAFrequencyButNotDropOneOrMoveTheSubchannel() {
    assertThat(findings(ANNOUNCE, TUNED, ANNOUNCE)).containsExactly("update-changed@3");
    String moved = ANNOUNCE.replace("50010", "50012");
    assertThat(findings(ANNOUNCE, moved, moved.replace("232.1.1.1", "232.1.1.2")))
        .containsExactly("update-changed@2", "update-changed@3");
    assertThat(
            findings(
                ANNOUNCE.replace("IP4 232.1.1.1/16", "IP6 ff3e::1"),
                ANNOUNCE.replace("IP4 232.1.1.1/16", "IP6 FF3E:0:0::01")))
        .isEmpty();
  }

  @Test
  void anUpdateKeepsTheSessionMode() {
    String multicast = new String(TestVector.named("messages/mbs-multicast.sip").bytes(), UTF_8);
    assertThat(findings(multicast, multicast.replace(">multicast<", ">broadcast<")))
        .contains("update-changed@2");
  }

  @Test
  void oneLiveBearerWithGpmsIsEnough() {
    String extra = other(ANNOUNCE).replace("<GPMS>2</GPMS>", "");
    assertThat(new Script().send(extra).pause(3).send(ANNOUNCE).send(extra).send(CANCEL).findings())
        .containsExactly("gpms-missing@1", "gpms-missing@4");
    assertThat(findings(extra, ANNOUNCE)).as("the two may have crossed").isEmpty();
    assertThat(new Script().say(extra).pause(20).say(LISTEN).findings())
        .as("a late start explains both")
        .isEmpty();
  }
}
