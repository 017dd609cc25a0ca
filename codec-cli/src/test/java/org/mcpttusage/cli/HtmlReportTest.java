package org.mcpttusage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.cli.Conversations.text;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.trace.CaptureWriter;

class HtmlReportTest {
  private static final String ANNOUNCE =
      text("rules/unannounced-id.fail.sip").split("(?=MESSAGE sip:)", -1)[0];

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
            "<mark>.*number-of-reported-bearers.*</mark></pre><p class=\"finding error\"");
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

  /** For each arrow its classes, and the words of its line. */
  private static List<String> arrows(Run run) {
    return Pattern.compile("<details id=\"[^\"]*\" class=\"([^\"]*)\".*?<summary>(.*?)</summary>")
        .matcher(run.out())
        .results()
        .map(
            arrow ->
                arrow.group(1)
                    + ": "
                    + arrow
                        .group(2)
                        .replaceAll("<[^>]*>|&#\\d+;", "")
                        .strip()
                        .replaceAll(" +", " "))
        .toList();
  }

  @Test
  void aFaultIsOnTheHopThatBroughtItAndCountsOnce() throws IOException {
    Run run = Run.withInput(Conversations.overAProxy(), "validate", "--format", "html", "-");

    assertThat(arrows(run))
        .satisfiesExactly(
            arrow -> assertThat(arrow).startsWith("down message: ").endsWith("2 hops"),
            arrow ->
                assertThat(arrow)
                    .startsWith("down hop error: ")
                    .contains("frame 2 proxy to client: passes on frame 1")
                    .endsWith("the proxy at 192.0.2.50 must act"),
            arrow -> assertThat(arrow).startsWith("up message: "),
            arrow ->
                assertThat(arrow)
                    .startsWith("up message error: ")
                    .endsWith("count-mismatch the client must act"));
    assertThat(run.out())
        .contains("2 errors and 0 warnings", "no new fault (2)", "Of the other 4, 2 have no error");
  }

  @ParameterizedTest
  @CsvSource({
    "wrongly-accepted, down response error, 200 OK, the server must act",
    "rejected, up response warning, to line, warning rejected",
    "unanswered, up missing warning, no response to line, the client must act",
    "report-missing, up missing warning, no report after line, the client must act"
  })
  void aFaultOfTheAnswerIsNotDrawnOnTheRequest(
      String code, String classes, String meaning, String end) {
    assertThat(arrows(html(text("rules/" + code + ".fail.sip"))))
        .filteredOn(arrow -> arrow.contains(code))
        .singleElement()
        .asString()
        .startsWith(classes)
        .contains(meaning)
        .endsWith(end);
  }

  @Test
  void aFaultThatIsSeenOnlyAfterAProxyMayBeTheProxys() {
    String passedOn =
        ANNOUNCE
            .replace("Via: ", "Via: SIP/2.0/UDP p;branch=z9hG4bKp\r\nVia: ")
            .replaceFirst("P-Asserted-Service.*\\R", "");

    assertThat(arrows(html(passedOn)))
        .singleElement()
        .asString()
        .endsWith("the server or a proxy must act");
  }

  @Test
  void aPassIsNotGreenIfAnythingWasWaivedOrPassedOver() throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    InetSocketAddress host = new InetSocketAddress("192.0.2.1", 5061);
    InetSocketAddress peer = new InetSocketAddress("192.0.2.7", 5061);
    CaptureWriter capture = CaptureWriter.to(file);
    capture.udp(Instant.EPOCH, host, peer, Conversations.CLEAN.getBytes(UTF_8));
    capture.tcp(Instant.EPOCH, host, peer, new byte[] {23, 3, 3, 0, 1, 0});

    assertThat(Run.withInput(file.toByteArray(), "validate", "--format", "html", "-").out())
        .contains("verdict warning", "<b>Passed, as far as it was checked</b>", "TLS segments (1)")
        .contains("Recorded from 1970-01-01", "by mcptt-usage ", "TS 24.379 V16.13.0");
    assertThat(
            Run.withInput(
                    Fixtures.CAPTURE,
                    "validate",
                    "--allow",
                    "count-mismatch",
                    "--format",
                    "html",
                    "-")
                .out())
        .contains(
            "verdict warning", "<b>Passed, with findings waived", "1 waived: count-mismatch (1)");
  }

  @Test
  void aLongLineShowsItsFaultAndALongPathIsWhole(@TempDir Path folder) throws IOException {
    Path file = Files.createDirectories(folder.resolve("x".repeat(200))).resolve("report.xml");
    Files.writeString(
        file,
        text("bodies/rule-count.xml")
            .replace("\n", "")
            .replaceFirst("<mbms-s", " ".repeat(5000) + "$0"));

    assertThat(Run.of("validate", "--format", "html", file).out())
        .contains("<u>&lt;number-of-reported-bearers></u>", "<h1>" + file, "<h2>" + file)
        .doesNotContain("No user known");
  }

  @Test
  void aPacketShowsItsFieldsAtTheirOffsets() {
    assertThat(html(text("rules/packet-malformed.fail.hex")).out())
        .contains("<tr class=\"marked\"><td>0<td>81CC0003", "<td>8<td>4D434D43<td>Name: MCMC")
        .containsPattern("<td>12<td>[0-9A-F ]+<td>Group: sip:");
  }

  @Test
  void withoutTimesTheFirstBarBeginsAtTheStart() {
    assertThat(html(Conversations.FLOW).out())
        .contains("class=\"announced\" style=\"left:0.00%", "class=\"heard\" style=\"left:32.05%");
  }

  @Test
  void aBodyWithABadValueIsNamedByThatElement() {
    assertThat(
            Run.withInput(
                    text("bodies/mbms-announce.xml").replace("<QCI>", "<QCI>x"),
                    "validate",
                    "--format",
                    "html",
                    "-")
                .out())
        .contains("an MBMS body with an error in &lt;QCI&gt;")
        .doesNotContain("unreadable");
  }

  @Test
  void aRightful403IsTheClientsFault() {
    assertThat(
            Run.withInput(
                    text("rules/wrongly-accepted.pass.sip"), "validate", "--format", "html", "-")
                .out())
        .contains("that is right, since a client may not announce<br><b>The client must act")
        .doesNotContain("Either side");
  }
}
