package org.mcpttusage.testkit.plans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.testkit.plans.Conversation.ANNOUNCEMENT;
import static org.mcpttusage.testkit.plans.Conversation.CALL;
import static org.mcpttusage.testkit.plans.Conversation.GROUP;
import static org.mcpttusage.testkit.plans.Conversation.TMGI;
import static org.mcpttusage.testkit.plans.Conversation.report;

import java.io.IOException;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.testkit.Plan;
import org.mcpttusage.trace.FindingPolicy;

class PlanMatcherTest {
  private static final Plan LIFE = Plan.builtIn("bearer-life");

  private static final Plan STRICT = LIFE.withPolicy(FindingPolicy.standard().withStrict(true));
  private final Conversation talk = new Conversation();

  PlanMatcherTest() throws IOException {}

  @Test
  void repeatsAndOtherUsersAndGroupsBreakNoStep() throws IOException {
    talk.unanswered(ANNOUNCEMENT, text -> text)
        .again()
        .answer("200 OK")
        .packet(true, "sip:other@example.org", "232.1.1.1");
    talk.as("sip:b@ims.example.org", "sip:b@mcptt.example.org")
        .announce()
        .listens(true)
        .listens(false);
    talk.as(LibraryDevice.PARTIES.user(), LibraryDevice.PARTIES.mcpttId())
        .after(20)
        .map()
        .listens(true)
        .listens(true);
    talk.hearsCall(true)
        .map()
        .packet(false, "sip:other@example.org", "232.1.1.9")
        .unmap()
        .unmap()
        .hearsCall(false)
        .cancel()
        .listens(false);
    assertThat(talk.judgedBy(LIFE)).isEqualTo("pass");
    assertThat(talk.judgedBy(LIFE.withUser("sip:b@mcptt.example.org")))
        .startsWith("FAIL client listens to the call");
    assertThat(talk.judgedBy(LIFE.withSettings(Map.of("group", "sip:third@example.org"))))
        .contains("server maps the call");
  }

  @Test
  void anotherDeviceOfTheUserMeetsNoStep() throws IOException {
    talk.announce()
        .as("sip:second@ims.example.org", LibraryDevice.PARTIES.mcpttId())
        .announce()
        .listens(true)
        .after(3);
    assertThat(talk.judgedBy(LIFE)).startsWith("FAIL client listens to the bearer");
  }

  @Test
  void aReportMayCrossTheServersNextMessageButNotWaitForIt() throws IOException {
    talk.announce()
        .listens(true)
        .map()
        .hearsCall(true)
        .unmap()
        .cancel()
        .hearsCall(false)
        .listens(false);
    assertThat(talk.judgedBy(LIFE)).isEqualTo("pass");
    Conversation late =
        new Conversation()
            .announce()
            .listens(true)
            .map()
            .hearsCall(true)
            .unmap()
            .after(3)
            .cancel()
            .hearsCall(false)
            .listens(false);
    assertThat(late.judgedBy(STRICT))
        .startsWith("FAIL client should stop listening to the call")
        .contains("did not happen in time", "cancels");
  }

  @Test
  void aClientThatGoesOnWithoutItsStepHasFailedIt() throws IOException {
    assertThat(talk.announce().listens(true).map().unmap().after(1).judgedBy(LIFE))
        .startsWith("NOT_CHECKED client listens to the call");
    assertThat(talk.cancel().judgedBy(LIFE))
        .startsWith("FAIL client listens to the call")
        .contains("the server unmaps");
  }

  @Test
  void aLaterCycleDoesNotMakeUpForAnEarlierOne() throws IOException {
    talk.announce().map().unmap().cancel().announce().listens(true).callAndEnd();
    assertThat(talk.judgedBy(LIFE)).startsWith("FAIL client listens to the bearer");
    Conversation deaf =
        new Conversation()
            .announce()
            .listens(true)
            .map()
            .unmap()
            .after(3)
            .hearsCall(true)
            .hearsCall(false)
            .cancel()
            .listens(false);
    assertThat(deaf.judgedBy(LIFE))
        .startsWith("FAIL client listens to the call")
        .contains("This takes " + GROUP + " for the user's group");
  }

  @Test
  void anEndThatIsTakenBackFailsUnlessTheServerOffersAnew() throws IOException {
    talk.announce().listens(true).map().hearsCall(true).unmap().hearsCall(false).callAndEnd();
    assertThat(talk.judgedBy(LIFE)).isEqualTo("pass");
    assertThat(talk.listens(true).judgedBy(LIFE))
        .startsWith("FAIL client stops listening to the bearer")
        .endsWith("again");
    Conversation call =
        new Conversation()
            .announce()
            .listens(true)
            .map()
            .hearsCall(true)
            .unmap()
            .hearsCall(false)
            .hearsCall(true)
            .cancel()
            .listens(false);
    assertThat(call.judgedBy(LIFE)).startsWith("FAIL client should stop listening to the call");
  }

  @Test
  void anEndBeforeItsCauseLeavesNothingToCheck() throws IOException {
    talk.announce().listens(true).listens(false).callAndEnd();
    assertThat(talk.judgedBy(LIFE))
        .startsWith("NOT_CHECKED client stops listening to the bearer: it is not due");
  }

  @Test
  void aClientMustListenThroughAnUpdate() throws IOException {
    Plan update = Plan.builtIn("bearer-update");
    assertThat(talk.announce().listens(true).announce().cancel().listens(false).judgedBy(update))
        .isEqualTo("pass");
    assertThat(
            new Conversation()
                .announce()
                .listens(true)
                .announce()
                .after(1)
                .listens(false)
                .listens(true)
                .after(2)
                .cancel()
                .listens(false)
                .judgedBy(update))
        .startsWith("FAIL client keeps listening");
  }

  @Test
  void aReportJustBeforeItsCauseMayBeATapsDoing() throws IOException {
    talk.unanswered(report(true, TMGI, null), text -> text).rewind(250).announce().after(3);
    assertThat(talk.judgedBy(LIFE))
        .contains("NOT_CHECKED client listens to the bearer", "may be out of order");
  }

  @Test
  void whatNoStackWouldTakeMeetsNoStep() throws IOException {
    talk.announce()
        .unanswered(report(true, TMGI, null), text -> text.replace("Via:", "X:"))
        .callAndEnd();
    assertThat(talk.judgedBy(LIFE))
        .contains("FAIL client listens to the bearer", "lacks the header field Via");
    assertThat(
            new Conversation()
                .unanswered(ANNOUNCEMENT, text -> text)
                .answer("200 OK", text -> text.replace("branch=", "branch=x"))
                .judgedBy(LIFE))
        .contains("FAIL client answers 2xx", "lacks the request's Via branch");
    assertThat(
            new Conversation()
                .unanswered(ANNOUNCEMENT, text -> text)
                .answer("500 No")
                .answer("200 OK")
                .judgedBy(LIFE))
        .contains("FAIL", "found 500 No");
    assertThat(
            new Conversation()
                .unanswered(ANNOUNCEMENT, text -> text)
                .answer("100 Trying")
                .after(3)
                .judgedBy(LIFE))
        .startsWith("FAIL client answers 2xx");
  }

  @Test
  void aReportFromAnotherPublicIdentityCountsOnlyIfThatIsAllowed() throws IOException {
    talk.announce()
        .unanswered(report(true, TMGI, null), text -> text.replace("unit7@ims", "other@ims"))
        .answer("200 OK")
        .callAndEnd();
    assertThat(talk.judgedBy(LIFE))
        .contains("NOT_CHECKED client listens to the bearer", "sip:other@ims.example.org");
    assertThat(talk.judgedBy(LIFE.withAllowed(Set.of(Code.REPORT_IDENTITY)))).isEqualTo("pass");
  }

  @Test
  void aTelAliasIsNoOtherIdentity() throws IOException {
    talk.announce()
        .unanswered(
            report(true, TMGI, null),
            text -> text.replaceFirst("Identity: <.*>", "Identity: <tel:+15550100>"));
    assertThat(talk.answer("200 OK").callAndEnd().judgedBy(LIFE)).isEqualTo("pass");
  }

  @Test
  void aServerIsNotBlamedForAPacketThatTheClientAnswers() throws IOException {
    talk.announce().listens(true).map().hearsCall(true).after(3);
    assertThat(talk.judgedBy(LIFE)).startsWith("FAIL server unmaps the call");
    assertThat(talk.hearsCall(false).judgedBy(LIFE))
        .startsWith("NOT_CHECKED server unmaps the call");
  }

  @Test
  void aReportBeforeItsMapIsNoAnswerToIt() throws IOException {
    assertThat(talk.announce().listens(true).hearsCall(true).map().after(3).judgedBy(LIFE))
        .startsWith("FAIL client listens to the call");
  }

  @Test
  void aFailureSaysWhatWasExpectedAndWhatCameInstead() throws IOException {
    talk.announce().send(report(true, Tmgi.of(0xFF), null)).after(3);
    assertThat(talk.judgedBy(LIFE))
        .isEqualTo(
            "FAIL client listens to the bearer: expected that the client listens to the general purpose subchannel of 00004262F210, "
                + "which did not happen in the 3.5 s that the trace goes on; "
                + "instead, in frame 3 the client listens to the general purpose subchannel of 0000FF");
  }

  @Test
  void theEndOfAnotherCallIsNotThisOnes() throws IOException {
    talk.announce()
        .listens(true)
        .map()
        .hearsCall(true)
        .unmap()
        .send(report(false, TMGI, "sip:x@cf.example.org"))
        .after(3);
    assertThat(talk.judgedBy(STRICT)).startsWith("FAIL client should stop listening to the call");
  }

  @Test
  void aCallThatThePlanNamesMustBeTheOneReported() throws IOException {
    talk.announce().listens(true).callAndEnd();
    assertThat(talk.judgedBy(LIFE.withSettings(Map.of("call", CALL)))).isEqualTo("pass");
    assertThat(talk.judgedBy(LIFE.withSettings(Map.of("call", "sip:x@cf.example.org"))))
        .startsWith("FAIL client listens to the call");
  }

  @Test
  void otherSpellingsOfTheIdAndTheCallAreTheSame() throws IOException {
    talk.announce().send(report(true, Tmgi.of(0x42), null)).map().hearsCall(true).unmap();
    assertThat(
            talk.send(report(false, TMGI, CALL.replace("cf.", "CF.")))
                .cancel()
                .listens(false)
                .judgedBy(LIFE))
        .isEqualTo("pass");
  }

  @Test
  void aFaultyReportFailsItsStepUnlessThatIsAllowed() throws IOException {
    talk.announce()
        .unanswered(report(true, TMGI, null), text -> text.replace("Accept-Contact", "X"))
        .answer("200 OK")
        .callAndEnd();
    assertThat(talk.judgedBy(LIFE))
        .startsWith("FAIL client listens to the bearer")
        .contains("frame 3 has the fault sip-header");
    assertThat(talk.judgedBy(LIFE.withAllowed(Set.of(Code.SIP_HEADER)))).isEqualTo("pass");
  }

  @Test
  void soDoesAnUnreadableOneOrOneUnderAnotherId() throws IOException {
    talk.announce()
        .unanswered(report(true, TMGI, null), text -> text.replace("62F210", "62F21G"))
        .answer("400 Bad Request");
    assertThat(talk.judgedBy(LIFE))
        .startsWith("FAIL client listens to the bearer")
        .contains("invalid-value");
    Conversation other =
        new Conversation()
            .announce()
            .as(LibraryDevice.PARTIES.user(), "sip:x@mcptt.example.org")
            .listens(true)
            .after(3);
    assertThat(other.judgedBy(LIFE))
        .startsWith("FAIL client listens to the bearer")
        .contains("report-identity");
  }

  @Test
  void aRefusalFailsAndAChallengeDoesNot() throws IOException {
    talk.announce()
        .unanswered(report(true, TMGI, null), text -> text)
        .answer("407 Proxy Authentication Required")
        .listens(true)
        .callAndEnd();
    assertThat(talk.judgedBy(LIFE)).isEqualTo("pass");
    Conversation refused =
        new Conversation()
            .announce()
            .unanswered(report(true, TMGI, null), text -> text)
            .answer("403 Forbidden");
    assertThat(refused.judgedBy(LIFE))
        .contains(
            "FAIL",
            "expected that the server answers frame 3 with 2xx, found 403 Forbidden in frame 4");
  }

  @Test
  void aResponseIsMissingOnlyIfItsRequestWasSentAgain() throws IOException {
    assertThat(talk.unanswered(ANNOUNCEMENT, text -> text).after(3).judgedBy(LIFE))
        .startsWith("NOT_CHECKED client answers 2xx");
    assertThat(talk.again().judgedBy(LIFE)).startsWith("FAIL client answers 2xx");
  }

  @Test
  void whatTheTraceCannotShowIsNotChecked() throws IOException {
    assertThat(talk.announce().judgedBy(LIFE)).contains("NOT_CHECKED", "the trace ends after 0 s");
    assertThat(talk.listens(true).hearsCall(true).after(3).judgedBy(LIFE))
        .contains("NOT_CHECKED server maps", "no readable packet");
    Conversation cut =
        new Conversation()
            .announce()
            .unanswered(report(true, TMGI, null), text -> text.substring(0, 500))
            .after(3);
    assertThat(cut.judgedBy(LIFE))
        .contains("NOT_CHECKED client listens to the bearer", "the trace may lack");
    assertThat(new Conversation().listens(true).judgedBy(LIFE))
        .contains("NOT_CHECKED server announces", "no such announcement");
  }

  @Test
  void aClientIsNotBlamedForWhatItWasNotAskedOrCouldNotHear() throws IOException {
    talk.announce().listens(true).packet(true, GROUP, "232.9.9.9").after(3);
    assertThat(talk.judgedBy(LIFE)).startsWith("FAIL server maps the call");
    Conversation noGpms =
        new Conversation()
            .send(MbmsUsage.announcing(Bearer.builder(TMGI).qci(65).serviceAreas(1).build()))
            .after(3);
    assertThat(noGpms.judgedBy(LIFE)).contains("NOT_CHECKED", "a bearer with GPMS");
  }

  @Test
  void aNegativeTestNeedsItsFaultToBeThere() throws IOException {
    Plan plan =
        Plan.parse(
            "plan 1\nserver announces the bearer\nheader: P-Asserted-Service:\nfault: sip-header\nclient answers 4xx");
    assertThat(talk.announce().after(3).judgedBy(plan))
        .contains("NOT_CHECKED server announces", "with the fault sip-header");
    assertThat(
            talk.unanswered(ANNOUNCEMENT, text -> text.replace("P-Asserted-Service", "X"))
                .answer("403 No")
                .judgedBy(plan))
        .isEqualTo("pass");
  }
}
