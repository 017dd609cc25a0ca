package org.mcpttusage.testkit.plans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.testkit.plans.Conversation.ANNOUNCEMENT;
import static org.mcpttusage.testkit.plans.Conversation.TMGI;

import java.io.IOException;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcpttusage.testkit.Plan;

/** A plan takes who sent what, and on which hop, from the trace. */
class PlanFactsTest {
  private static final Plan LIFE = Plan.builtIn("bearer-life");

  @Test
  void aProxysRefusalDoesNotFailTheClient() throws IOException {
    assertThat(
            new Conversation()
                .unanswered(ANNOUNCEMENT, text -> text)
                .relayedAs("500 Error")
                .after(40)
                .judgedBy(LIFE))
        .startsWith("NOT_CHECKED")
        .contains("a proxy at 192.0.2.7");
  }

  @Test
  void aDisplayNameOrAnEscapeMakesNoStranger() throws IOException {
    UnaryOperator<String> respelt =
        text -> text.replaceAll("(From|Identity): <sip:u", "$1: \"Unit <7>\" <sip:%75");

    assertThat(
            new Conversation()
                .announce()
                .unanswered(Conversation.report(true, TMGI, null), respelt)
                .answer("200 OK")
                .callAndEnd()
                .judgedBy(LIFE))
        .isEqualTo("pass");
  }

  @Test
  void aGroupsUserPartHasLetterCase() throws IOException {
    assertThat(
            new Conversation()
                .announce()
                .listens(true)
                .map()
                .hearsCall(true)
                .packet(false, "sip:GROUP@example.org", "232.1.1.9")
                .after(40)
                .judgedBy(LIFE))
        .startsWith("FAIL")
        .contains("unmap");
  }

  @ParameterizedTest
  @ValueSource(strings = {"$0c=IN IP4 232.1.1.2/16\r\n", "c=IN IP4 232.1.1.2/16\r\n$0"})
  void aMapMayGoToAnyAddressOfItsLine(String lines) throws IOException {
    UnaryOperator<String> layered =
        text ->
            text.replaceFirst("c=IN IP4 232.*\r\n", lines).replaceFirst("Content-Length.*\r\n", "");

    assertThat(
            new Conversation()
                .unanswered(ANNOUNCEMENT, layered)
                .answer("200 OK")
                .listens(true)
                .callAndEnd()
                .judgedBy(LIFE))
        .isEqualTo("pass");
  }
}
