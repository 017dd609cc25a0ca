package org.mcpttusage.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.core.Finding;
import org.mcpttusage.vectors.TestVector;

/** A vendor searches its logs for what a finding of a redacted trace quotes. */
class RedactedFaultTest {
  private static final String BODY =
      new String(TestVector.named("bodies/mbms-announce.xml").bytes(), UTF_8);
  private static final String STAND_IN = "this quotes a stand-in";

  private static List<String> messages(Copies.Reading reading) {
    return reading.entries().stream()
        .flatMap(entry -> entry.findings().stream())
        .map(Finding::message)
        .toList();
  }

  private static Copies copies(String body) throws IOException {
    return Copies.of("body.xml", body.getBytes(UTF_8)).assertJudgedAlike();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mbms-service-areas> | mbms-service-area>",
        "QCI> | QCl>",
        "Usage:1.0 | Usage:2.0",
        "00000100F110 | 00000100F1",
        "00000100F110 | 0x00000100F110",
        "00000100F110 | 00000100F11",
        "</GPMS> | </GPMs>",
        "</GPMS> | <GPMS>",
        "</QCI> | /QCI>",
        "<QCI> | <QCI",
        "<QCI> | <QCI>&nbsp;",
        "<QCI> | <xs:QCI>",
        ">true< | >ture<",
        "xmlns=\" | xmlns=\u201C",
        "</mcptt-mbms-usage-info> | </mcptt-mbms-usage-info><version/>"
      })
  void aNearMissATmgiAndBrokenMarkupAreQuotedAsSent(String right, String wrong) throws IOException {
    Copies copies = copies(BODY.replace(right, wrong));
    assertThat(messages(copies.original()))
        .isNotEmpty()
        .isEqualTo(messages(copies.redacted()))
        .isEqualTo(messages(copies.redactedExport()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<QCI> | <zqxmark/><QCI>",
        "<QCI> | <QCI>zqxmark",
        "<QCI> | <QCI><sip:zqxmark@a>",
        "</mcptt-mbms-usage-info> | </mcptt-mbms-usage-info>zqxmark",
        "</QCI> | </zqxmark>",
        "<QCI> | <QCI>15550100777",
        "mbms-service-areas> | mbms-service-areaszqxm>",
        "urn:3gpp:ns:mcpttMbmsUsage:1.0 | urn:zqxmark",
        "</mbms-service-area-id> | 7A7B7C</mbms-service-area-id>"
      })
  void aFindingSaysThatItQuotesAStandIn(String right, String wrong) throws IOException {
    Copies copies =
        copies(BODY.replace(right, wrong)).assertNoneOf("zqxm", "15550100777", "7A7B7C");
    for (Copies.Reading copy : List.of(copies.redacted(), copies.redactedExport())) {
      assertThat(messages(copy))
          .isNotEmpty()
          .allMatch(
              message ->
                  message.contains(STAND_IN) != messages(copies.original()).contains(message));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "<mbms-service-area-id>7A7B</mbms-service-area-id>",
    "017A7B7C7D",
    "7A7B7C7D7A7B7C7D7A7B7C7D",
    "<mbms-service-area-id>7A7B</x>",
    "<TMGI>7A7B</mbms-service-area-id>",
    "7A7B<mbms-service-area-id>7C7D</mbms-service-area-id>"
  })
  void noAreaSurvives(String areas) throws IOException {
    copies(
            BODY.replaceFirst(
                "(?s)(<mbms-service-areas>).*(</mbms-service-areas>)", "$1" + areas + "$2"))
        .assertNoneOf("7A7B", "7C7D");
  }

  @Test
  void aContinuedTableKeepsEveryPseudonymAndGivesNoneTwice() throws IOException {
    byte[] first = Script.capture(new Script().say(Script.ANNOUNCE, Script.LISTEN).sent);
    byte[] second =
        Script.capture(
            new Script()
                .say(
                    Script.ANNOUNCE.replace("unit7", "unit8").replace(">0001<", ">0002<"),
                    Script.ANNOUNCE,
                    Script.LISTEN)
                .sent);
    Redaction oneRun = Redaction.create();
    TraceReader.standard().withRedaction(oneRun).read(new ByteArrayInputStream(first));
    Redaction continued = Redaction.continuing(oneRun.table());
    for (Redaction redaction : List.of(oneRun, continued)) {
      TraceReader.standard().withRedaction(redaction).read(new ByteArrayInputStream(second));
    }
    assertThat(continued.table())
        .containsExactlyEntriesOf(oneRun.table())
        .containsEntry("E001", "0001")
        .containsValue("0002");
  }
}
