package org.mcpttusage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcpttusage.jainsip.JainSipClient;
import org.mcpttusage.jainsip.SipEndpoint;
import org.mcpttusage.sip.procedure.RadioAccess;
import org.mcpttusage.sip.procedure.UsageClient;
import tools.jackson.databind.JsonNode;

class PlanCommandsTest {
  private static final String GOOD = "../samples/bearer-life.pcap";
  private static final String MUTE = "../samples/mute-handset.pcap";

  @TempDir Path folder;

  private static List<String> steps(Run run) {
    return run.rows().stream()
        .filter(row -> row.get("type").asString("").equals("step"))
        .map((JsonNode row) -> row.get("verdict").asString())
        .toList();
  }

  @Test
  void aMuteHandsetBreaksNoRuleButFailsThePlan() {
    assertThat(Run.of("validate", "--strict", MUTE).status()).isZero();
    Run run = Run.of("validate", "--plan", "bearer-life", MUTE);
    assertThat(run.status()).isOne();
    assertThat(run.out())
        .contains(
            "  failed       client listens to the bearer\n",
            "= TS 24.379 14.3.3.1; line 10 of the plan",
            "10 steps: 2 passed, 1 failed, 7 not checked");
    assertThat(Run.of("validate", "--plan", "bearer-life", "--format", "short", MUTE).out())
        .hasLineCount(1)
        .contains("failed[client listens");
    assertThat(Run.of("validate", "--plan", "bearer-life", "--format", "junit", MUTE).out())
        .contains("failures=\"1\"", "<failure type=\"failed\"");
  }

  @Test
  void thePageFailsWithThePlanAndKeepsItsWordsAsText() throws IOException {
    Path plan =
        Files.writeString(
            folder.resolve("own.plan"),
            "plan 1\ntitle: Mute & deaf\nserver announces the bearer\nclient listens to the bearer\nclause: <b>7</b>");
    assertThat(Run.of("validate", "--plan", plan, "--format", "html", MUTE).out())
        .contains(
            "<b>Failed</b>",
            "the step <a href=\"#t1-5\">&quot;client listens to the bearer&quot;</a> failed.",
            "<details id=\"t1-5\" class=\"down message error\">",
            "<b>Mute &amp; deaf</b>",
            "client listens to the bearer</a><p>expected",
            "&lt;b&gt;7")
        .doesNotContain("<b>7");
  }

  @Test
  void severalPlansGiveOneSheetThatOneUnmetPlanFails() {
    Run run =
        Run.of("validate", "--plan", "bearer-life", "--plan", "suspension", "--each-user", GOOD);
    assertThat(run.status()).isOne();
    assertThat(run.out())
        .containsSubsequence("Plan bearer-life", "10 passed", "Plan suspension", "1 failed");
  }

  @Test
  void encodeEditsTheSdpAndLeavesAPartOut() {
    byte[] json = Run.of("decode", "../samples/announcement.xml").bytes();
    assertThat(Run.withInput(json, "encode", "--sip", "--leave-out", "sdp", "-").err())
        .contains("sdp-missing");
    assertThat(
            Run.withInput(
                    json,
                    "encode",
                    "--sip",
                    "--leave-out",
                    "info",
                    "--allow",
                    "mcptt-info",
                    "--replace-in-sdp",
                    "a=rtcp:9 =>",
                    "-")
                .out())
        .contains("a=rtcp-mux\r\nm=")
        .doesNotContain("mcpttinfo", "a=rtcp:9");
  }

  @Test
  void eachInputHasItsOwnVerdictEvenAnEmptyOne() throws IOException {
    Run run =
        Run.of(
            "validate",
            "--plan",
            "bearer-life",
            "--format",
            "json",
            GOOD,
            Files.writeString(folder.resolve("empty.log"), "nothing\n"));
    assertThat(run.status()).isOne();
    assertThat(String.join(" ", steps(run))).matches("(valid ){10}(not-checked ?){10}");
    assertThat(run.out()).contains("\"planLine\":");
    assertThat(Run.of("validate", "--plan", "bearer-life", GOOD).status()).isZero();
  }

  @Test
  void aRedactedVerdictIsTheSameAndNamesNobody() {
    Run run =
        Run.of(
            "validate",
            "--plan",
            "bearer-life",
            "--set",
            "group=sip:fire-north@example.org",
            "--redact",
            "--user",
            "sip:unit7@mcptt.example.org",
            GOOD);
    assertThat(run.out()).contains("10 passed").doesNotContain("unit7", "bearer-life.pcap");
    assertThat(Run.of("validate", "--plan", "bearer-life", "--redact", MUTE).out())
        .contains("1 failed")
        .doesNotContain("unit7");
  }

  @Test
  void aPrintedPlanIsAStartForOnesOwnAndItsMistakeIsPlaced() throws IOException {
    assertThat(Run.of("plans").out()).contains("bearer-life", "no certification");
    String text = Run.of("plans", "bearer-life").out();
    assertThat(
            Run.of("validate", "--plan", Files.writeString(folder.resolve("own.plan"), text), GOOD)
                .status())
        .isZero();
    Run wrong =
        Run.of(
            "validate",
            "--plan",
            Files.writeString(folder.resolve("own.plan"), text.replace("unmaps", "umaps")),
            GOOD);
    assertThat(wrong.status()).isEqualTo(2);
    assertThat(wrong.err()).contains("own.plan, line 16: cannot understand");
    assertThat(Run.of("validate", "--plan", "bearer-live", GOOD).err())
        .contains("neither a file nor a built-in plan: bearer-life");
  }

  @Test
  void theManualsPlanIsAccepted() throws IOException {
    String plan =
        Files.readString(Path.of("../docs/testing-a-device.md"))
            .split("```text\n")[1]
            .split("```")[0];
    assertThat(
            Run.of("validate", "--plan", Files.writeString(folder.resolve("own.plan"), plan), GOOD)
                .out())
        .contains("6 steps");
  }

  private static Run play(Object plan, int listen, int peer, Object... more) {
    return Run.of(
        Stream.concat(
                Stream.of(
                    "play",
                    "--as",
                    "server",
                    "--plan",
                    plan,
                    "--listen",
                    "127.0.0.1:" + listen,
                    "--peer",
                    "127.0.0.1:" + peer,
                    "--format",
                    "json"),
                Stream.of(more))
            .toArray());
  }

  @Test
  void aFaultThatIsMeantFailsNeitherTheRunNorItsRecord() throws IOException {
    Path plan =
        Files.writeString(
            folder.resolve("own.plan"),
            "plan 1\nask at the client: Wave.\nserver announces the bearer\nheader: P-Asserted-Service:\nfault: sip-header\nclient answers 403");
    Path record = folder.resolve("run.pcapng");
    try (SipEndpoint handset = SipEndpoint.at(new InetSocketAddress("127.0.0.1", 0)).open()) {
      JainSipClient.start(
          UsageClient.of(
              "sip:unit7@ims.example.org", "sip:unit7@mcptt.example.org", RadioAccess.LTE),
          handset,
          handset.address(),
          outcome -> {});
      Run run = play(plan, 0, handset.address().getPort(), "--strict", "--record", record);
      assertThat(run.status()).as(run.err()).isZero();
      assertThat(run.err())
          .contains("> Wave.\n", "passed       client answers 403", "faulty on purpose (1)");
      assertThat(play(plan, 0, handset.address().getPort(), "--record", record).err())
          .contains("exists already");
    }
    assertThat(Run.of("validate", "--strict", "--plan", plan, record).status()).isZero();
    assertThat(Run.of("validate", record).status()).isOne();
  }

  @Test
  void aBusyPortOrAMissingAddressEndsTheRunBeforeItBegins() throws IOException {
    Path record = folder.resolve("run.pcapng");
    try (DatagramSocket taken = new DatagramSocket(new InetSocketAddress("127.0.0.1", 0))) {
      Run busy = play("suspension", taken.getLocalPort(), 9, "--record", record);
      assertThat(busy.status()).isEqualTo(2);
      assertThat(busy.err()).contains("cannot listen on 127.0.0.1:");
      assertThat(play("bearer-life", 0, taken.getLocalPort()).err())
          .contains("line 13 of the plan has a packet, and there is no --packets-to");
    }
    assertThat(record).doesNotExist();
  }

  @Test
  void aServerThatSaysNothingFailsTheRun() throws IOException {
    try (DatagramSocket silent = new DatagramSocket(new InetSocketAddress("127.0.0.1", 0))) {
      Run run =
          Run.of(
              "play",
              "--as",
              "client",
              "--plan",
              "suspension",
              "--listen",
              "127.0.0.1:0",
              "--peer",
              "127.0.0.1:" + silent.getLocalPort(),
              "--wait",
              1);
      assertThat(run.status()).isOne();
      assertThat(run.out()).contains("expected that the server announces a bearer");
    }
  }
}
