package org.mcpttusage.testkit.plans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcpttusage.testkit.Plan;
import org.mcpttusage.trace.Trace;
import org.mcpttusage.trace.TraceReader;

class PlanTextTest {
  private static final String START = "plan 1|server announces the bearer|";

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
      server announces the bearer                          ~ line 1: expected "plan 1"
      plan 2|server announces the bearer                   ~ line 1: this is plan 2, and this release reads only plan 1
      plan 1|# nothing                                     ~ line 2: the plan has no step
      plan 1|baerer: 000001                                ~ line 2: there is no setting "baerer"
      plan 1|bearer: 0001                                  ~ line 2: bearer: a TMGI
      plan 1|media: 192.0.2.1:5000                         ~ line 2: media: expected a multicast address
      plan 1|user: unit7                                   ~ line 2: user: expected a URI
      plan 1|qci: 1|qci: 2                                 ~ line 3: qci is set twice
      plan 1|client listens to the bearer                  ~ line 2: no earlier step has the server announce the bearer
      plan 1|server announces the bearer within 1 s        ~ line 2: "within" counts from the step before
      *qci: 1                                              ~ line 3: the setting qci must stand before the first step
      *client listen to the bearer                         ~ line 3: cannot understand
      *handset listens to the bearer                       ~ line 3: expected a step that begins with
      *server listens to the bearer                        ~ line 3: only the client listens to X
      *client joins the bearer                             ~ line 3: only an MBS session can take this step
      *client listens to the call                          ~ line 3: no earlier step maps the call
      *server answers 200                                  ~ line 3: an answer must directly follow a request of the client
      *client answers 100                                  ~ line 3: expected a final status
      *client answers 200 within soon                      ~ line 3: expected a time
      *client sends nothing for 6 min                      ~ line 3: expected a time of up to 5 min
      *client answers 200|header: A: b                     ~ line 4: header belongs to a step that sends a SIP request
      *header: Via: x                                      ~ line 3: the SIP stack writes Via
      *header: Accept-Contact:                             ~ line 2: this message has an error
      *fault: sip-header                                   ~ line 2: this message does not have the fault sip-header
      *fault: sip-haeder                                   ~ line 3: there is no finding "sip-haeder"; did you mean sip-header?
      *replace: <QCI>1< => <QCI>2<                         ~ line 2: cannot replace "<QCI>1<", since the body is <?xml
      *xml: <a/>                                           ~ line 2: cannot tell what kind of request
      *client listens to bearer north                      ~ line 3: give bearer north its id before the first step
      *client may answer 200                               ~ line 3: an announcement, an answer or a wait cannot be optional
      *client answers 200 or soon                          ~ line 3: expected a final status
      *expect: QCI = x                                     ~ line 2: this step's body can have no <QCI> with the value "x"
      *expect: mbms-reception-quality = 4                  ~ line 2: this step's body can have no <mbms-reception-quality>
      *leave out: the key                                  ~ line 2: this message has no such part
      *leave out: the SDP                                  ~ line 2: this message has an error
      *replace in the SDP: nothing => x                    ~ line 2: cannot replace "nothing", since the SDP is v=0
      *fault: report-missing                               ~ line 2: no device can pass this step
      *replace: 65 => x|fault: invalid-value|client listens to the bearer ~ line 5: no device can pass this step
      *expect: report-suspension = 0|client expects suspension of the bearer ~ line 4: no device can pass this step
      plan 1|server announces the broadcast|client joins the broadcast ~ line 3: no device can pass this step
      *ask at the client: Wave.                            ~ line 3: expected a step after this request
      """)
  void aMistakeIsRefusedWithItsLine(String lines, String message) {
    assertThatThrownBy(() -> Plan.parse(lines.replace("*", START).replace('|', '\n')))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aFileReadsTheSameHoweverItWasSaved(String charset, @TempDir Path folder) throws IOException {
    Plan plan = Plan.builtIn("bearer-life");
    Conversation talk = new Conversation().announce().listens(true).callAndEnd();
    for (String mark : List.of("", "\uFEFF")) {
      String text =
          mark
              + "\r\n"
              + plan.text()
                  .replace("\n", " \r\n")
                  .replace("client listens", "The Client\u00A0 listens");
      Plan saved =
          Plan.read(
              Files.writeString(folder.resolve("saved.plan"), text, Charset.forName(charset)));
      assertThat(saved.title()).isEqualTo(plan.title());
      assertThat(talk.judgedBy(saved)).isEqualTo("pass");
    }
  }

  @Test
  void eachServiceIsCitedInItsOwnSpecification() throws IOException {
    Trace empty = TraceReader.standard().read(InputStream.nullInputStream());
    assertThat(
            Stream.of("mcptt", "mcvideo", "mcdata")
                .map(
                    service ->
                        Plan.builtIn("bearer-life")
                            .withSettings(Map.of("service", service))
                            .judge(empty)
                            .steps()
                            .get(0)
                            .clause()))
        .containsExactly("TS 24.379 14.2.2.2", "TS 24.281 16.3.2.2", "TS 24.282 19.2.2.2");
  }

  /** The file is the promise that format 1 keeps opening, so it must not be changed. */
  @Test
  void everyKindOfLineOfFormat1IsRead() throws IOException {
    Plan plan = Plan.read(Path.of("src/test/resources/plan-1/every-line.plan"));
    assertThat(plan.judge(TraceReader.standard().read(InputStream.nullInputStream())).steps())
        .hasSize(28);
  }

  @Test
  void replacementsThatOutgrowABodyAreRefused() {
    assertThatThrownBy(
            () ->
                Plan.parse(
                    "plan 1\nserver announces the bearer\n"
                        + "replace: 5 => 5555555555\n".repeat(40)))
        .hasMessageContaining(
            "line 2: replacing \"5\" would give the body more than 1048576 bytes");
  }

  @Test
  void aPlanOpensIfADeviceThatMakesNoEditCanPassIt() {
    assertThat(
            Plan.parse(
                    "plan 1\ntitle: T\nfrequency: 6300\nserver announces the bearer\nexpect: mbms-service-area-id = 0005\nexpect: mbms-service-area-id = 0006\nserver updates the bearer\nreplace: 6300 => 6400")
                .title())
        .isEqualTo("T");
  }

  @Test
  void aClientFollowsAnEditedAnnouncement() {
    assertThat(
            Plan.parse(
                    "plan 1\ntitle: T\nserver announces the bearer\nheader: P-Asserted-Identity: <sip:x@y>\nreplace: 000001 => 000009\nclient listens to the bearer")
                .title())
        .isEqualTo("T");
  }
}
