package org.mcpttusage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ListCommandTest {
  private static Run list(String vector, String... options) {
    return Run.withInput(
        Fixtures.bytes(vector),
        Stream.concat(Stream.of("list", "-"), Stream.of(options)).toArray());
  }

  @Test
  void eachMessageIsOneAlignedLineWithItsResponse() {
    assertThat(
            list("recorded/udp4-fragments.pcap")
                .out()
                .replaceAll("\\d\\d:\\d\\d:[\\d.]+", "HH:MM:SS.mmm"))
        .isEqualTo(
            """
          frame  time (UTC)    direction                 meaning
              2  HH:MM:SS.mmm  server > unit7            announces 000001 (001-01), QCI 65, 2 areas  [200 OK]
              4  HH:MM:SS.mmm  unit7 > server            listens to 000001 (001-01), sip:call-42@cf.example.org;gr=a1  [200 OK]
              7  HH:MM:SS.mmm  unit7 > server            expects suspension of 000001 (001-01)  [200 OK]  error[count-mismatch]
              9  HH:MM:SS.mmm  server > unit7            cancels 000001 (001-01)  [200 OK]

        At the end:
          sip:unit7@mcptt.example.org
            000001 (001-01): not announced, listening to sip:call-42@cf.example.org;gr=a1, expects suspension
        """);
  }

  @Test
  void retransmissionsAreFoldedInTextAndKeptInJson() {
    assertThat(
            list("rules/unanswered.fail.sip")
                .out()
                .lines()
                .filter(line -> line.contains("announces")))
        .singleElement()
        .asString()
        .contains("sent 2 times", "warning[unanswered]");
    assertThat(list("rules/unanswered.fail.sip", "--format", "json").rows())
        .extracting(row -> row.get("retransmission").asBoolean())
        .containsExactly(false, true);
  }

  @Test
  void aClientsAnnouncementGoesToTheServer() {
    assertThat(list("rules/wrongly-accepted.fail.sip").out())
        .containsPattern("unit7 > server +announces.*200 OK.*wrongly-accepted");
  }

  @Test
  void aRejectedAnnouncementIsNotInTheFinalState() {
    assertThat(list("rules/rejected.pass.sip").out()).contains("(001-01): announced");
    assertThat(list("rules/rejected.fail.sip").out())
        .contains("403 Forbidden", "warning[rejected]")
        .doesNotContain("(001-01): announced");
  }

  @Test
  void oneUserCanBeChosen() {
    assertThat(list("rules/report-missing.pass.sip", "--user", "sip:unit7@MCPTT.example.org").out())
        .contains("announces", "cancels");
    assertThat(list("rules/report-missing.pass.sip", "--user", "sip:unit8@mcptt.example.org").out())
        .doesNotContain("announces");
  }
}
