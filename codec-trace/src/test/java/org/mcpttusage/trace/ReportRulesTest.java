package org.mcpttusage.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.trace.Script.ANNOUNCE;
import static org.mcpttusage.trace.Script.CANCEL;
import static org.mcpttusage.trace.Script.LISTEN;
import static org.mcpttusage.trace.Script.LISTEN_GENERALLY;
import static org.mcpttusage.trace.Script.NOTICE;
import static org.mcpttusage.trace.Script.REVOKE;
import static org.mcpttusage.trace.Script.STOP;
import static org.mcpttusage.trace.Script.other;

import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ReportRulesTest {
  private static String second(String message) {
    return message.replace("unit7@ims", "tablet7@ims");
  }

  @Test
  void aReportComesFromAnIdentityOfItsUser() {
    String stolen = LISTEN.replace("unit7@mcptt", "unit8@mcptt");
    assertThat(new Script().say(ANNOUNCE, stolen).findings()).containsExactly("report-identity@3");
    assertThat(
            new Script()
                .say(ANNOUNCE, ANNOUNCE.replace("unit7@mcptt", "unit8@mcptt"), stolen)
                .findings())
        .as("a shared device")
        .isEmpty();
  }

  @Test
  void aReportMayCrossTheCancellation() {
    assertThat(new Script().say(ANNOUNCE, CANCEL).pause(1).say(LISTEN).findings()).isEmpty();
    assertThat(new Script().say(ANNOUNCE, CANCEL).pause(3).say(LISTEN).goOn(60).findings())
        .containsExactly("report-after-cancel@5");
  }

  @Test
  void aListenerTakesItsReportBackAfterTheCancellation() {
    assertThat(new Script().say(ANNOUNCE, LISTEN, CANCEL).goOn(60).findings())
        .containsExactly("report-missing@5");
    assertThat(new Script().say(ANNOUNCE, LISTEN, CANCEL).goOn(20).findings()).isEmpty();
    assertThat(new Script().say(ANNOUNCE, LISTEN, CANCEL).pause(20).say(STOP).goOn(60).findings())
        .isEmpty();
    assertThat(new Script().say(ANNOUNCE, LISTEN, CANCEL, ANNOUNCE).goOn(60).findings()).isEmpty();
    assertThat(new Script().say(ANNOUNCE, CANCEL).goOn(60).findings()).isEmpty();
  }

  @Test
  void thatReportWaitsForAConversationOnAnotherBearer() {
    Script script =
        new Script()
            .say(ANNOUNCE, other(ANNOUNCE), LISTEN_GENERALLY, other(LISTEN), CANCEL)
            .goOn(60);
    assertThat(script.findings()).isEmpty();
    assertThat(script.say(other(STOP)).goOn(60).findings()).containsExactly("report-missing@9");
  }

  @Test
  void theDevicesOfOneUserStayApart() {
    Script script =
        new Script()
            .say(ANNOUNCE, second(ANNOUNCE), LISTEN, second(CANCEL))
            .pause(9)
            .say(LISTEN_GENERALLY)
            .goOn(60);
    assertThat(script.findings()).isEmpty();
    assertThat(script.say(CANCEL, second(STOP)).goOn(60).findings())
        .containsExactly("report-missing@12");
  }

  @Test
  void reportsComeInTurn() {
    assertThat(new Script().say(ANNOUNCE, LISTEN, NOTICE, REVOKE).findings()).isEmpty();
    assertThat(new Script().say(ANNOUNCE, NOTICE).findings())
        .containsExactly("report-out-of-turn@3");
    assertThat(new Script().say(ANNOUNCE, LISTEN, REVOKE).findings())
        .containsExactly("report-out-of-turn@5");
    assertThat(
            new Script()
                .say(
                    ANNOUNCE,
                    other(ANNOUNCE).replace("<GPMS>2</GPMS>", ""),
                    other(LISTEN_GENERALLY))
                .findings())
        .containsExactly("report-out-of-turn@5");
    assertThat(new Script().say(ANNOUNCE, LISTEN, NOTICE, STOP, REVOKE).findings())
        .containsExactly("report-out-of-turn@9");
    assertThat(new Script().say(NOTICE, REVOKE).findings()).as("a late start").isEmpty();
  }

  private static String withoutPlmn(String message) {
    return message.replace("00000100F110", "000001");
  }

  @Test
  void aTmgiWithoutItsPlmnMatchesTheSameServiceId() {
    assertThat(new Script().say(withoutPlmn(ANNOUNCE), LISTEN, NOTICE).findings()).isEmpty();
    assertThat(new Script().say(ANNOUNCE, LISTEN, CANCEL, withoutPlmn(STOP)).goOn(60).findings())
        .isEmpty();
    assertThat(new Script().say(ANNOUNCE, withoutPlmn(LISTEN), CANCEL).goOn(60).findings())
        .containsExactly("report-missing@5");
    assertThat(new Script().say(ANNOUNCE, LISTEN.replace("00F110", "130014")).findings())
        .containsExactly("unannounced-id@3");
  }

  @Test
  void aTmgiThatFitsTwoNetworksIsBlamedForNeither() {
    String roaming = ANNOUNCE.replace("00F110", "130014");
    String quiet = ANNOUNCE.replace(">true</report-s", ">false</report-s");

    assertThat(
            new Script().say(quiet, roaming, withoutPlmn(LISTEN), withoutPlmn(NOTICE)).findings())
        .isEmpty();
    assertThat(
            new Script()
                .say(
                    ANNOUNCE,
                    roaming,
                    withoutPlmn(LISTEN),
                    NOTICE.replace("00F110", "130014"),
                    CANCEL)
                .goOn(60)
                .findings())
        .isEmpty();
  }

  @Test
  void aFindingNamesTheFrameThatMakesItOne() {
    assertThat(
            new Script().say(ANNOUNCE, LISTEN, CANCEL).goOn(60).read().findings().get(0).message())
        .contains("expected a not-listening report", "listening in frame 3");
  }

  @Test
  void rulesThatNeedTimeAreOffWithoutIt() {
    String log =
        new Script()
                .say(ANNOUNCE, LISTEN, CANCEL)
                .pause(60)
                .say(LISTEN)
                .send(ANNOUNCE)
                .retransmit()
                .sent
                .stream()
                .map(Script.Sent::text)
                .collect(Collectors.joining());
    Trace trace = Stories.read(log);
    assertThat(Stories.results(trace)).hasSize(6).containsOnly("ok");
  }

  @Test
  void aNewRegistrationIsARestartUnlessANewAddressExplainsIt() {
    String user = "sip:unit7@ims.example.org";
    String fromThere = LISTEN.replace("192.0.2.1;", "192.0.2.7;");
    assertThat(new Script().say(ANNOUNCE, fromThere).register(user).say(CANCEL).goOn(60).findings())
        .isEmpty();
    assertThat(new Script().say(ANNOUNCE, LISTEN).register(user).say(CANCEL).goOn(60).findings())
        .containsExactly("report-missing@6");
    assertThat(
            new Script()
                .say(ANNOUNCE, LISTEN)
                .register(user)
                .say(ANNOUNCE, CANCEL)
                .goOn(60)
                .findings())
        .as("the server takes it for a restart")
        .isEmpty();
  }

  @Test
  void aCancellationThatIsNotYetAnsweredMayNotHaveArrived() {
    assertThat(new Script().say(ANNOUNCE).send(CANCEL).pause(5).say(LISTEN).findings()).isEmpty();
    assertThat(new Script().send(ANNOUNCE).send(CANCEL).pause(5).send(LISTEN).findings())
        .as("no response shows at all")
        .containsExactly("report-after-cancel@3");
  }

  @Test
  void devicesThatShareAnIdentityAreNotBlamedForEachOther() {
    assertThat(
            new Script()
                .say(ANNOUNCE, LISTEN, STOP.replace("192.0.2.1;", "192.0.2.8;"), NOTICE)
                .findings())
        .isEmpty();
    assertThat(
            new Script()
                .say(ANNOUNCE, LISTEN, STOP.replace("192.0.2.1;", "192.0.2.1:5062;"), NOTICE)
                .findings())
        .containsExactly("report-out-of-turn@7");
    UnaryOperator<String> toFirst = message -> message.replaceFirst("ims.example.org", "192.0.2.7");
    UnaryOperator<String> toSecond =
        message -> message.replaceFirst("ims.example.org", "192.0.2.8");
    assertThat(
            new Script()
                .say(
                    toFirst.apply(ANNOUNCE),
                    toSecond.apply(ANNOUNCE),
                    LISTEN,
                    toSecond.apply(CANCEL))
                .goOn(60)
                .findings())
        .isEmpty();
  }

  @Test
  void aReportMayWaitBehindOneThatIsUnanswered() {
    assertThat(
            new Script()
                .say(ANNOUNCE, LISTEN, CANCEL)
                .send(NOTICE)
                .retransmit()
                .goOn(33)
                .say(NOTICE, STOP)
                .goOn(60)
                .findings())
        .containsExactly("unanswered@7");
  }
}
