package org.mcpttusage.testkit.plans;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.mcpttusage.testkit.Plan;

class PlanTimingTest {
  private final Conversation talk = new Conversation();

  PlanTimingTest() throws IOException {}

  private static Plan afterAnnouncement(String steps) {
    return Plan.parse("plan 1\nserver announces the bearer\nclient answers 2xx\n" + steps);
  }

  @Test
  void aTimeLimitCountsFromTheStepBefore() throws IOException {
    talk.announce().after(4);
    assertThat(talk.judgedBy(afterAnnouncement("client listens to the bearer within 5 s")))
        .startsWith("NOT_CHECKED");
    talk.listens(true);
    assertThat(talk.judgedBy(afterAnnouncement("client listens to the bearer within 5 s")))
        .isEqualTo("pass");
    assertThat(talk.judgedBy(afterAnnouncement("client listens to the bearer within 4 s")))
        .contains("FAIL", "found it after 4.4 s");
  }

  @Test
  void aSilenceMustBeWholeAndSeen() throws IOException {
    Plan silence = afterAnnouncement("client sends nothing for 5 s");
    assertThat(talk.announce().after(3).judgedBy(silence)).startsWith("NOT_CHECKED");
    assertThat(talk.after(3).listens(true).judgedBy(silence)).isEqualTo("pass");
    assertThat(new Conversation().announce().after(4).listens(true).judgedBy(silence))
        .contains("FAIL", "expected nothing for 5 s");
  }
}
