package org.mcpttusage.interop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcpttusage.trace.CaptureWriter;
import org.mcpttusage.vectors.TestVector;

/** tshark must read the captures that we write, and have nothing to complain of. */
class TsharkReadsOursTest {
  @TempDir Path folder;

  @BeforeAll
  static void makeFolder() throws Exception {
    Files.createDirectories(Tool.FOLDER);
  }

  private static List<String> fields(Path capture, String filter, String... names)
      throws Exception {
    List<String> command =
        new ArrayList<>(List.of("tshark", "-r", capture.toString(), "-Y", filter, "-T", "fields"));
    for (String layer : List.of("ip", "udp", "tcp")) {
      command.addAll(List.of("-o", layer + ".check_checksum:TRUE"));
    }
    for (String name : names) {
      command.addAll(List.of("-e", name));
    }
    return Tool.run(command.toArray(String[]::new)).lines().toList();
  }

  private static void assertNoComplaint(Path capture) throws Exception {
    assertThat(fields(capture, "_ws.expert.severity >= warning", "_ws.expert.message")).isEmpty();
  }

  private static byte[] message(String callId, int length) {
    return ("MESSAGE sip:a@example.org SIP/2.0\r\nCall-ID: %s\r\nCSeq: 1 MESSAGE\r\nContent-Length: %d\r\n\r\n%s")
        .formatted(callId, length, "x".repeat(length))
        .getBytes(UTF_8);
  }

  @ParameterizedTest
  @CsvSource({
    "recorded/tcp-segments.pcapng, sip",
    "recorded/sipp-messages.log, sip",
    "bodies/rule-count.xml, xml"
  })
  void anExportHasItsFindingOnTheFrameAtFault(String vector, String protocol) throws Exception {
    Path input = Files.write(folder.resolve("input"), TestVector.named(vector).bytes());
    for (String redact : List.of("--redact", "--redact=false")) {
      Path export = folder.resolve(redact + ".pcapng");
      Tool.usage("export", redact, "--out", export.toString(), input.toString());

      assertThat(fields(export, "frame.comment && xml && " + protocol, "frame.comment"))
          .singleElement()
          .asString()
          .startsWith("error[count-mismatch]: ");
      assertNoComplaint(export);
    }
  }

  @Test
  void theWritersMessagesComeWithTheirComments() throws Exception {
    Path capture = folder.resolve("written.pcapng");
    List<String> expected = new ArrayList<>();
    try (CaptureWriter writer = CaptureWriter.to(Files.newOutputStream(capture))) {
      for (String network : List.of("192.0.2.", "2001:db8::")) {
        InetSocketAddress server = new InetSocketAddress(network + "1", 5060);
        InetSocketAddress client = new InetSocketAddress(network + "7", 50070);
        expected.add(writer.udp(Instant.EPOCH, server, client, message("a", 9), "1") + "\ta\t1");
        expected.add(
            writer.tcp(Instant.EPOCH, client, server, message("b", 200_001), "2", "3")
                + "\tb\t2,3");
        expected.add(writer.tcp(Instant.EPOCH, server, client, message("c", 0)) + "\tc\t");
      }
    }

    assertThat(fields(capture, "sip", "frame.number", "sip.Call-ID", "frame.comment"))
        .isEqualTo(expected);
    assertNoComplaint(capture);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rules/report-missing.fail.sip",
        "bodies/rule-count.xml",
        "recorded/sipp-messages.log",
        "recorded/udp6-fragments.pcap"
      })
  void anExportThatWiresharkHasSavedIsJudgedAlike(String vector) throws Exception {
    String input =
        Files.write(folder.resolve("input"), TestVector.named(vector).bytes()).toString();
    Path export = folder.resolve("export.pcapng");
    Path saved = folder.resolve("saved.pcapng");
    Tool.usage("export", "--out", export.toString(), input, input);
    Tool.run("editcap", export.toString(), saved.toString());
    assertThat(Tool.usage(1, "validate", "--strict", "--format", "json", saved.toString()))
        .isEqualTo(
            Tool.usage(1, "validate", "--strict", "--format", "json", export.toString())
                .replace("export.pcapng", "saved.pcapng"));
    assertNoComplaint(saved);
  }
}
