package org.mcpttusage.testkit.plans;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcpttusage.testkit.Plan;
import org.mcpttusage.testkit.PlanVerdict;
import org.mcpttusage.testkit.internal.plan.Deed;
import org.mcpttusage.testkit.internal.plan.Identities;
import org.mcpttusage.testkit.internal.plan.PlanParser;
import org.mcpttusage.testkit.internal.plan.Script;
import org.mcpttusage.testkit.internal.plan.Side;
import org.mcpttusage.testkit.internal.plan.Step;
import org.mcpttusage.testkit.internal.plan.StepMessages;

/**
 * For each step of each built-in plan, peers that do all the other steps right and this one wrong.
 */
class FaultyStepTest {
  private static final String ERRS = "errs";
  private static final String SKIPS = "skips";

  static Stream<Arguments> steps() {
    return Plan.builtInNames().stream()
        .flatMap(
            name ->
                PlanParser.parse(Plan.builtIn(name).text()).steps().stream()
                    .map(step -> Arguments.of(name, step.line, step.text)));
  }

  /** What a client does that the wait forbids. */
  private static String offence(String wait) {
    return wait.replaceFirst(" for .*", "")
        .replace("keeps", "stops")
        .replaceFirst("does not (\\w+)", "$1s")
        .replace("listens to the call", "listens to the bearer");
  }

  private static Conversation played(String text, int faultyLine, String how) throws IOException {
    Script script = PlanParser.parse(text);
    StepMessages messages = new StepMessages(script, Identities.of(script));
    String target =
        text.contains("another identity") ? "MESSAGE sip:other-mbms" : "MESSAGE sip:mbms";
    Conversation talk = new Conversation();
    for (Step step : script.steps()) {
      boolean faulty = step.line == faultyLine;
      if (faulty && how.equals(SKIPS)) {
        return talk.after(3);
      } else if (step.verb.isPacket()) {
        byte[] packet = messages.packet(step);
        packet[13] = faulty ? (byte) 0xFF : packet[13];
        talk.packet(packet, step.verb.does(Deed.MAP) ? "232.1.1.1" : "232.1.1.9");
      } else if (step.verb.isRequest()) {
        talk.unanswered(
            messages.request(step),
            step.side == Side.SERVER,
            wire ->
                (faulty ? wire.replace("<version>1<", "<version>2<") : wire)
                    .replace("MESSAGE sip:mbms", target));
        Step answer = script.answerTo(step).orElse(null);
        talk.answer(
            (answer == null
                    ? 200
                    : answer.line == faultyLine ? 500 : answer.statusCode().orElseThrow())
                + " Reason");
      } else if (step.verb.isWait() && faulty) {
        Script other = PlanParser.parse(text.replace(step.text, offence(step.text)));
        UnaryOperator<String> toCall =
            wire ->
                wire.replace(
                    "<general-purpose>true</general-purpose>",
                    "<session-id>sip:abcdef@x.y</session-id>");
        talk.unanswered(
                new StepMessages(other, Identities.of(other))
                    .request(other.steps().get(script.steps().indexOf(step))),
                false,
                step.verb.deed == Deed.LISTEN_CALL ? toCall : UnaryOperator.identity())
            .answer("200 OK");
      } else if (step.verb.isWait()) {
        talk.after((int) step.time.toSeconds());
      }
    }
    return talk.after(3);
  }

  private static List<PlanVerdict.Step> unmet(Plan plan, Conversation talk) throws IOException {
    return plan.judge(talk.read()).steps().stream()
        .filter(step -> step.outcome() != PlanVerdict.Outcome.PASS)
        .toList();
  }

  @ParameterizedTest
  @MethodSource("steps")
  void theFaultyStepIsTheOneThatFails(String name, int line, String text) throws IOException {
    Plan plan = Plan.builtIn(name);
    PlanVerdict.Step first = unmet(plan, played(plan.text(), line, ERRS)).get(0);
    assertThat(first.line() + " " + first.outcome()).as(first.detail()).isEqualTo(line + " FAIL");
    if (!text.matches(".* (answers|may|should|for) .*")) {
      assertThat(unmet(plan, played(plan.text(), line, SKIPS)).get(0).line()).isEqualTo(line);
    }
  }

  @Test
  void withNoFaultEachPlanPassesAndIsAcceptedAsAFile() throws IOException {
    for (String name : Plan.builtInNames()) {
      Plan plan = Plan.parse(Plan.builtIn(name).text());
      assertThat(unmet(plan, played(plan.text(), 0, ERRS))).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"dialect, early", "dialect, mcop", "service, mcvideo", "service, mcdata"})
  void theBearersPlansCanPassInEachDialectAndService(String setting, String value) {
    for (String name :
        List.of(
            "bearer-life",
            "bearer-update",
            "bearer-switch",
            "other-group",
            "out-of-area",
            "other-server-identity")) {
      assertThat(Plan.builtIn(name).withSettings(Map.of(setting, value)).setting(setting))
          .contains(value);
    }
  }
}
