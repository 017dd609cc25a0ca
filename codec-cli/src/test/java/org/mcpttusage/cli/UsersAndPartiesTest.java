package org.mcpttusage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the commands make of a proxy, of a user with two names, and of a dropped history. */
class UsersAndPartiesTest {
  private static final String RELAYED =
      new String(Fixtures.bytes("rules/relay-changed.pass.sip"), UTF_8);
  private static final String ANNOUNCE = RELAYED.substring(0, RELAYED.lastIndexOf("MESSAGE sip:"));
  private static final String ID = "sip:unit7@mcptt.example.org";

  private static String at(int second, String message) {
    return "2026-01-01 10:%02d:%02d sent\r\n%s\r\n"
        .formatted(second / 60, second % 60, message.replace("example-1", "example-" + second));
  }

  private static String crowd() {
    return IntStream.range(0, 100)
        .mapToObj(i -> at(i, i == 0 ? ANNOUNCE : ANNOUNCE.replace("unit7", "other" + i)))
        .collect(Collectors.joining());
  }

  @Test
  void eachFormatNamesTheProxy() {
    String faulty = ANNOUNCE + RELAYED.substring(ANNOUNCE.length()).replace("Accept-Contact", "X");

    assertThat(Run.withInput(faulty, "validate", "-").out())
        .contains("the proxy at 203.0.113.5 brought");
    assertThat(Run.withInput(faulty, "validate", "--by=agent", "--format=json", "-").out())
        .contains("\"party\":\"proxy\",\"proxy\":\"203.0.113.5\"", "(a proxy at 203.0.113.5)");
  }

  @Test
  void aUsersErrorCountsLongBeforeItsIdIsNamed() {
    String nameless =
        ANNOUNCE.replaceFirst(
            "(?s)--part\r\nContent-Type: application/vnd.3gpp.mcptt-info.*", "--part--\r\n");
    String log =
        at(0, nameless)
            + at(100, ANNOUNCE.replace("unit7", "unit8"))
            + at(101, ANNOUNCE.replace("unit7", "unit9"))
            + at(200, ANNOUNCE);

    assertThat(Run.withInput(log, "validate", "--user", ID, "-"))
        .returns(1, Run::status)
        .extracting(Run::out)
        .asString()
        .contains("[mcptt-info]");
  }

  @Test
  void aDroppedHistoryHasNoKnownEndUnlessItsUserIsNamed() {
    assertThat(Run.withInput(crowd(), "list", "--limit=flow-bytes=50000", "-").out())
        .contains(ID + ": unknown");
    assertThat(
            Run.withInput(crowd(), "validate", "--strict", "--limit=flow-bytes=50000", "-")
                .status())
        .isEqualTo(1);
    assertThat(Run.withInput(crowd(), "list", "--limit=flow-bytes=50000", "--user", ID, "-").out())
        .contains("announced")
        .doesNotContain("unknown");
    assertThat(
            Run.withInput(
                    crowd(), "validate", "--strict", "--limit=flow-bytes=50000", "--user", ID, "-")
                .status())
        .isZero();
  }
}
