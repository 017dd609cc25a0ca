package org.mcpttusage.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.trace.Script.ANNOUNCE;
import static org.mcpttusage.trace.Script.CANCEL;
import static org.mcpttusage.trace.Script.LISTEN;
import static org.mcpttusage.trace.Script.LISTEN_GENERALLY;
import static org.mcpttusage.trace.Script.NOTICE;
import static org.mcpttusage.trace.Script.STOP;
import static org.mcpttusage.trace.Script.other;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;

/** What a finding of absence rests on, and what is said where a rule is off. */
class EvidenceTest {
  private static final String USER = "sip:unit7@ims.example.org";
  private static final String STRANGER = other(LISTEN);

  private static String neighbour(String message) {
    return message.replace("unit7@", "unit8@");
  }

  static String encrypted(String message) {
    return message.replaceFirst(
        "(?s)<mcptt-request-uri.*?</mcpttURI>",
        "<mcptt-request-uri type=\"Encrypted\"><EncryptedData/>");
  }

  private static List<String> rulesOff(Trace trace) {
    return trace.summary().rulesOff().stream().map(RuleOff::toString).toList();
  }

  /** The script without the datagram of this frame. */
  private static Trace without(Script script, int frame) {
    List<Script.Sent> rest = new ArrayList<>(script.sent);
    rest.remove(frame - 1);
    return Stories.read(Script.capture(rest));
  }

  @Test
  void aUserIsFollowedByPublicIdentityWhicheverSideEncrypts() {
    for (int clear = 0; clear < 4; clear++) {
      List<String> messages =
          new ArrayList<>(List.of(encrypted(ANNOUNCE), encrypted(LISTEN), encrypted(CANCEL), ""));
      messages.set(clear, List.of(ANNOUNCE, LISTEN, CANCEL, "").get(clear));
      assertThat(
              new Script()
                  .say(messages.get(0), messages.get(1), messages.get(2))
                  .goOn(60)
                  .findings())
          .containsExactly("report-missing@5");
    }
    Trace trace = new Script().say(encrypted(ANNOUNCE), encrypted(LISTEN), encrypted(STOP)).read();
    assertThat(rulesOff(trace))
        .containsExactly(
            "report-identity was off for 1 user, since the user's ID is encrypted or absent");
    assertThat(trace.entries().get(2).rulesOff())
        .extracting(RuleOff::code)
        .containsExactly(Code.REPORT_IDENTITY);
  }

  @Test
  void aLostRequestIsAHoleForItsUserAlone() {
    Script script =
        new Script()
            .say(ANNOUNCE, neighbour(ANNOUNCE), other(ANNOUNCE), STRANGER, neighbour(STRANGER));
    Trace trace = without(script, 5);
    assertThat(Script.findings(trace)).containsExactly("unannounced-id@8");
    assertThat(rulesOff(trace))
        .contains(
            "unannounced-id was off for 1 user, since the trace shows a response without its request");
  }

  @Test
  void aResponseBeforeItsRequestFollowsItAndIsNoHole() {
    Script script = new Script().say(ANNOUNCE, LISTEN, STRANGER);
    Collections.swap(script.sent, 0, 1);
    Trace trace = script.read();
    assertThat(Script.findings(trace)).containsExactly("unannounced-id@5");
    assertThat(trace.entries().subList(0, 2))
        .extracting(
            entry -> entry.number() + " " + entry.role() + " " + entry.frame().orElseThrow())
        .containsExactly("1 REQUEST 2", "2 RESPONSE 1");
    assertThat(trace.entries().get(1).concerns()).hasValue(1);
  }

  @Test
  void aFindingOfAbsenceWaitsTwoSecondsAndSaysWhatItAssumes() {
    assertThat(new Script().say(ANNOUNCE, STRANGER).pause(1).say(other(ANNOUNCE)).findings())
        .isEmpty();
    assertThat(new Script().say(ANNOUNCE, STRANGER).pause(3).say(other(ANNOUNCE)).read().findings())
        .singleElement()
        .extracting(Finding::message)
        .asString()
        .contains("the trace shows no announcement", "may have begun after one");
  }

  @Test
  void anEntryThatCannotWaitGetsItsFindingLater() throws IOException {
    Script script = new Script().say(ANNOUNCE, STRANGER, LISTEN, STOP, LISTEN, STOP).goOn(5);
    Trace trace =
        TraceReader.standard()
            .withLimits(Limits.standard().with(Limit.FLOW_BYTES, 100_000))
            .read(new ByteArrayInputStream(Script.capture(script.sent)));
    assertThat(Script.findings(trace)).containsExactly("unannounced-id@3");
    assertThat(trace.entries())
        .filteredOn(entry -> !entry.findings().isEmpty())
        .extracting(TraceEntry::role)
        .containsExactly(TraceEntry.Role.LATE_FINDING);
  }

  @Test
  void aRegisterEndsTheHoleOfALateStartForItsUser() {
    Script script =
        new Script()
            .say(LISTEN)
            .register(USER)
            .say(
                ANNOUNCE.replace("000001", "000003"),
                neighbour(ANNOUNCE),
                STRANGER,
                neighbour(STRANGER));
    assertThat(script.goOn(3).findings()).containsExactly("unannounced-id@8");
    assertThat(script.say(LISTEN, other(NOTICE)).findings())
        .as("the client has kept the bearer from before")
        .containsExactly("unannounced-id@8");
  }

  @Test
  void afterARegisterANewAddressIsTheSameDevice() {
    UnaryOperator<String> moved = message -> message.replace("192.0.2.1;", "192.0.2.8;");
    Script start = new Script().say(ANNOUNCE, LISTEN_GENERALLY);
    assertThat(start.register(USER).say(moved.apply(NOTICE), CANCEL).goOn(60).findings())
        .containsExactly("report-missing@8");
    Trace two =
        new Script().say(ANNOUNCE, LISTEN_GENERALLY, moved.apply(NOTICE), CANCEL).goOn(60).read();
    assertThat(two.findings()).isEmpty();
    assertThat(rulesOff(two))
        .containsExactly(
            "report-missing was off for 1 user, since several devices may share one identity");
  }

  @Test
  void aProxyMayRetargetAReport() {
    String retargeted =
        LISTEN.replace("MESSAGE sip:mbms@pf.example.org", "MESSAGE sip:mbms@192.0.2.1");
    assertThat(new Script().say(ANNOUNCE, retargeted).findings())
        .containsExactly("report-target@3");
    assertThat(
            new Script()
                .say(ANNOUNCE, retargeted.replace("Via: ", "Via: SIP/2.0/UDP proxy, "))
                .findings())
        .isEmpty();
  }

  @Test
  void aJumpInTimeEndsNoWaitAndOneWildStampMovesNoClock() {
    Script listening = new Script().say(ANNOUNCE, LISTEN, CANCEL).goOn(3600).goOn(1);
    assertThat(listening.findings()).isEmpty();
    assertThat(rulesOff(listening.read()))
        .containsExactly("report-missing was off for 1 user, since the trace's time jumps");
    assertThat(listening.goOn(40).findings()).containsExactly("report-missing@5");
    assertThat(
            new Script()
                .say(ANNOUNCE, LISTEN, CANCEL)
                .goOn(100)
                .goOn(-100)
                .goOn(5)
                .goOn(5)
                .say(STOP)
                .findings())
        .isEmpty();
    assertThat(new Script().say(ANNOUNCE, LISTEN, CANCEL).goOn(100).goOn(1).say(STOP).findings())
        .isEmpty();
  }

  @Test
  void aWaitThatTheTraceDoesNotLastIsCounted() {
    assertThat(rulesOff(new Script().say(ANNOUNCE, LISTEN, CANCEL).read()))
        .containsExactly(
            "report-missing was off for 1 user, since the trace ends less than 32 s after the message");
    assertThat(rulesOff(Stories.read(ANNOUNCE + LISTEN + CANCEL)))
        .containsExactly("report-missing was off for 1 user, since the input has no times");
    assertThat(rulesOff(Stories.read(LISTEN))).isEmpty();
  }

  @Test
  void aWireIsNotForgivenWhatAFileIs() {
    String bare = Stories.withBody(Stories.MESSAGES.get(1), body -> body.replace("\r\n", "\n"));
    assertThat(Stories.results(Stories.read(bare))).containsExactly("ok");
    assertThat(new Script().send(bare).findings()).containsExactly("framing@1");
    assertThat(new Script().send(Stories.MESSAGES.get(1).stripTrailing()).findings())
        .containsExactly("framing@1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"application/pkcs7-mime", "multipart/mixed;boundary=part"})
  void anOpaqueBodyIsCountedAndMayHaveBeenTheAnnouncement(String type) {
    String opaque =
        ANNOUNCE.replaceFirst(
            "(?s)Content-Type: multipart.*", "Content-Type: " + type + "\r\n\r\n0123");
    Trace trace = new Script().say(ANNOUNCE, opaque, STRANGER).read();
    assertThat(trace.findings()).isEmpty();
    assertThat(trace.summary().notChecked().keySet())
        .singleElement()
        .asString()
        .contains("opaque body");
  }

  @Test
  void timeGoesOnAfterAStepBackAndNoReportIsLateByAJump() {
    assertThat(
            new Script()
                .pause(100)
                .say(ANNOUNCE)
                .pause(-60)
                .say(LISTEN, CANCEL)
                .pause(10)
                .say(LISTEN_GENERALLY)
                .findings())
        .containsExactly("report-after-cancel@7");
    Trace jumped = new Script().say(ANNOUNCE, CANCEL).pause(3600).say(LISTEN).read();
    assertThat(jumped.findings()).isEmpty();
    assertThat(rulesOff(jumped))
        .contains("report-after-cancel was off for 1 user, since the trace's time jumps");
  }

  @Test
  void aLostReportWithAnAnonymousFromIsAHoleForThoseWhoUseThat() {
    UnaryOperator<String> anonymous =
        message -> message.replaceFirst("From: <[^>]*", "From: <sip:anonymous@anonymous.invalid");
    assertThat(
            without(
                    new Script()
                        .say(ANNOUNCE, anonymous.apply(LISTEN), CANCEL, anonymous.apply(STOP))
                        .goOn(60),
                    7)
                .findings())
        .isEmpty();
  }
}
