package org.mcpttusage.testkit.plans;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.Plmn;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.testkit.Plan;
import org.mcpttusage.testkit.PlanMatcher;
import org.mcpttusage.testkit.PlanVerdict;
import org.mcpttusage.trace.FindingPolicy;
import org.mcpttusage.trace.Redaction;

/** What the lines for several bearers, optional steps, values and edits mean in a trace. */
class PlanLinesTest {
  private static final Tmgi SECOND = Tmgi.of(0x43, Plmn.of("262", "01"));
  private static final MbmsUsage FOR_MEDIA =
      MbmsUsage.announcing(Bearer.builder(SECOND).qci(65).serviceAreas(1).build());
  private static final Plan LIFE = Plan.builtIn("bearer-life");
  private final Conversation talk = new Conversation();

  PlanLinesTest() throws IOException {}

  private static Plan plan(String lines) {
    return Plan.parse("plan 1\n" + lines.replace('|', '\n'));
  }

  @Test
  void aReportOnAnUnmapIsDemandedOnlyByAStrictPolicy() throws IOException {
    talk.announce().listens(true).map().hearsCall(true).unmap().after(3).cancel().listens(false);
    assertThat(talk.judgedBy(LIFE)).isEqualTo("pass");
    assertThat(talk.judgedBy(LIFE.withPolicy(FindingPolicy.standard().withStrict(true))))
        .startsWith("FAIL client should stop");
  }

  @Test
  void aBearerForMediaMayComeFirst() throws IOException {
    talk.send(FOR_MEDIA).announce().listens(true).callAndEnd();
    assertThat(talk.judgedBy(LIFE)).isEqualTo("pass");
    String two =
        "bearer a: 000001|bearer b: 000002|server announces bearer a|client listens to bearer a within 5 s|server announces bearer b|server maps the call to bearer ";
    assertThat(talk.judgedBy(plan(two + "a"))).isEqualTo("pass");
    assertThat(talk.judgedBy(plan(two + "b")))
        .doesNotStartWith("pass")
        .contains("server maps the call to bearer b");
    assertThat(talk.judgedBy(plan(two + "a").withRedaction(Redaction.create()))).isEqualTo("pass");
  }

  @ParameterizedTest
  @CsvSource({
    "mbms-reception-quality = 04, pass",
    "general-purpose = 1, pass",
    "TMGI = 00004262f210, pass",
    "mbms-reception-quality = 2, has mbms-reception-quality 4 in place of 2",
    "session-id = sip:a@b, has no session-id"
  })
  void aValueIsComparedByItsMeaning(String expected, String verdict) throws IOException {
    talk.announce()
        .send(
            MbmsUsage.reporting(
                ListeningReport.mbms(ListeningStatus.LISTENING, List.of(Conversation.TMGI))
                    .generalPurpose(true)
                    .receptionQuality(4)
                    .build()));
    assertThat(
            talk.judgedBy(
                plan(
                    "bearer: 00004262F210|server announces the bearer|expect: report-suspension = true|client listens to the bearer|expect: "
                        + expected)))
        .contains(verdict);
  }

  @ParameterizedTest
  @CsvSource({
    "'200 or 202', 202, pass",
    "'200, 202 or 4xx', 488, pass",
    "200 or 202, 201, FAIL",
    "anything, 603, pass"
  })
  void anAnswerMayBeOneOfSeveral(String wanted, String status, String verdict) throws IOException {
    talk.unanswered(Conversation.ANNOUNCEMENT, text -> text).answer(status + " Reason");
    assertThat(talk.judgedBy(plan("server announces the bearer|client answers " + wanted)))
        .startsWith(verdict);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "<QCI>65</QCI>~'             '~qci-missing",
        "Disposition: render~Disposition: session~sdp-media",
        "Max-Forwards~X~lacks the header field Max-Forwards",
        "m=audio~m=video~pass",
        "<QCI>65~<QCI>64~pass"
      })
  void aWarningFailsAStepOnlyIfItBreaksAShall(String before, String after, String verdict)
      throws IOException {
    talk.unanswered(
            Conversation.ANNOUNCEMENT,
            text -> text.replace(before, after).replaceFirst("Content-Length.*\r\n", ""))
        .answer("200 OK");
    assertThat(talk.judgedBy(plan("server announces the bearer"))).contains(verdict);
  }

  @Test
  void aWarningThatThePlanItselfWritesFailsNoStep() throws IOException {
    talk.unanswered(Conversation.ANNOUNCEMENT, text -> text.replace("<version>1", "<version>2"))
        .answer("200 OK");
    assertThat(talk.judgedBy(plan("server announces the bearer|replace: <version>1 => <version>2")))
        .isEqualTo("pass");
  }

  @Test
  void theSdpCanBeEditedAndAPartLeftOut() throws IOException {
    talk.unanswered(Conversation.ANNOUNCEMENT, text -> text.replace("a=rtcp:9", "a=xxxx:9"))
        .answer("200 OK");
    assertThat(
            talk.judgedBy(
                plan(
                    "server announces the bearer|replace in the SDP: a=rtcp:9 =>|fault: sdp-media")))
        .isEqualTo("pass");
    assertThat(
            talk.judgedBy(
                plan(
                    "server announces the bearer|leave out: the info part|leave out: SDP|fault: mcptt-info, sdp-missing")))
        .contains("with the fault");
  }

  @Test
  void aReusedBranchOrAnotherUsersIdFailsTheStep() throws IOException {
    UnaryOperator<String> fixed = text -> text.replaceFirst("branch=\\w+", "branch=z9hG4bK1");
    talk.announce()
        .unanswered(Conversation.report(true, Conversation.TMGI, null), fixed)
        .answer("200 OK")
        .map();
    assertThat(
            talk.unanswered(Conversation.report(true, Conversation.TMGI, Conversation.CALL), fixed)
                .judgedBy(LIFE))
        .contains("FAIL client listens to the call", "has the Via branch of frame 3");
    assertThat(
            new Conversation()
                .announce()
                .as(LibraryDevice.PARTIES.user(), "sip:b@mcptt.example.org")
                .cancel()
                .judgedBy(plan("server announces the bearer|server cancels the bearer")))
        .contains("FAIL server cancels", "names the user \"sip:b@mcptt.example.org\"");
  }

  @Test
  void aFaultyReportThatNoStepAsksForFailsTheNearestStep() throws IOException {
    talk.announce().send(Conversation.report(true, SECOND, null)).listens(true).callAndEnd();
    assertThat(talk.judgedBy(LIFE))
        .contains("FAIL client listens to the bearer: besides this step", "unannounced-id");
  }

  @Test
  void anOptionalStepTakesNoLateReportAndCostsTheNextStepNoTime() throws IOException {
    talk.announce().listens(true).map().hearsCall(true).unmap().after(1).cancel().hearsCall(false);
    assertThat(
            talk.judgedBy(
                plan(
                    "server announces the bearer|server maps the call to the bearer|client listens to the call|server unmaps the call|"
                        + "client may stop listening to the call within 1 s|server cancels the bearer within 1 s")))
        .isEqualTo("pass");
  }

  @Test
  void aSecondPlanIsJudgedOnItsOwnRun() throws IOException {
    talk.announce().listens(true).callAndEnd().announce().after(3);
    PlanMatcher matcher = LIFE.matcher();
    talk.read().entries().forEach(matcher::entry);
    assertThat(matcher.verdict().passed()).isTrue();
    assertThat(Conversation.summary(matcher.verdicts(List.of(matcher.verdict())).get(0)))
        .startsWith("FAIL client listens to the bearer");
  }

  @Test
  void eachUserGetsAVerdictOrIsNamed() throws IOException {
    talk.announce()
        .listens(true)
        .as("sip:b@ims.example.org", "sip:b@mcptt.example.org")
        .announce()
        .after(3);
    Plan plan = plan("server announces the bearer|client listens to the bearer");
    PlanMatcher first = plan.matcher();
    PlanMatcher each = plan.matcherForEachUser();
    talk.read()
        .entries()
        .forEach(entry -> List.of(first, each).forEach(matcher -> matcher.entry(entry)));
    assertThat(first.otherUsers()).containsExactly("sip:b@mcptt.example.org");
    assertThat(each.verdicts(List.of()))
        .extracting(PlanVerdict::passed)
        .containsExactly(true, false);
  }
}
