package org.mcpttusage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HtmlReportTest {
  private static final String ANNOUNCE =
      text("rules/unannounced-id.fail.sip").split("(?=MESSAGE sip:)", -1)[0];

  private static String text(String vector) {
    return new String(Fixtures.bytes(vector), UTF_8);
  }

  private static Run html(String input) {
    return Run.withInput(input, "validate", "--format", "html", "-");
  }

  @Test
  void thePageHasTheVerdictAndEachFindingAtItsLine() {
    Run run = Run.withInput(Fixtures.CAPTURE, "validate", "--format", "html", "-");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .contains("<b>Failed</b>", "class=\"announced\"", "class=\"heard\"", "TS 24.379 F.2.3:")
        .containsPattern(
            "<mark>.*number-of-reported-bearers.*</mark></pre><p class=\"finding error\">");
  }

  @Test
  void whatWasNotCheckedNeverPasses() {
    assertThat(html(ANNOUNCE).out()).contains("<b>Passed</b>");
    assertThat(html(text("rules/not-checked.fail.sip")).out())
        .contains("<b>Not all was checked</b>");
  }

  @Test
  void textFromTheInputStaysText() {
    String page =
        html(ANNOUNCE
                .replace("CSeq:", "Subject: </pre><img src=x>\r\nCSeq:")
                .replace("unit7@mcptt", "\"&gt;&lt;img/@mcptt"))
            .out();
    assertThat(page).contains("&lt;img src=x>").doesNotContain("<img");
  }

  @Test
  void aLargeTraceKeepsItsLastFaultAndSaysWhatItLeftOut() {
    StringBuilder log = new StringBuilder();
    for (int i = 0; i < 5000; i++) {
      log.append(ANNOUNCE.replace("example-1", "call-" + i).replace("unit7", "unit" + i % 50));
    }
    Run run = html(log + ANNOUNCE.replace(">65<", ">x<"));
    assertThat(run.bytes().length).isLessThan(log.length());
    assertThat(run.out())
        .contains("messages with no finding", "messages left out")
        .containsPattern("<mark>.*>x&lt;");
  }
}
