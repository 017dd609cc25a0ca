package org.mcpttusage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.List;
import org.mcpttusage.trace.CaptureWriter;

/** Conversations in which it matters whose fault a finding is. */
final class Conversations {
  /** An announcement, a listening report, a report with a wrong count, and a cancellation. */
  static final String FLOW = text("flows/one-bearer.sip");

  private static final String[] MESSAGES = FLOW.split("(?=MESSAGE sip:)", -1);

  static final String CLEAN = MESSAGES[0];

  private Conversations() {}

  static String text(String vector) {
    return new String(Fixtures.bytes(vector), UTF_8);
  }

  /**
   * The client Radio/2 leaves out a report that the cancellation of the server Core/1 calls for.
   */
  static String withAgents() {
    return text("rules/report-missing.fail.sip")
        .replaceAll("(MESSAGE sip:unit7.*\r?\n)", "$1User-Agent: Core/1\r\n")
        .replaceAll("(MESSAGE sip:mbms.*\r?\n)", "$1User-Agent: Radio/2\r\n");
  }

  /**
   * A proxy drops a header field of the announcement, in frame 2. It then passes on a report whose
   * fault is the client's, and which the client has sent twice.
   */
  static byte[] overAProxy() throws IOException {
    String via = "Via: SIP/2.0/UDP 192.0.2.50;branch=z9hG4bKp\r\nVia: ";
    String announcement =
        CLEAN.replaceFirst("Via: ", via).replaceFirst("P-Asserted-Service: .*\r\n", "");
    String report = MESSAGES[2];
    List<String> texts =
        List.of(
            CLEAN, announcement, MESSAGES[1], report, report, report.replaceFirst("Via: ", via));
    int[][] hosts = {{1, 50}, {50, 7}, {7, 50}, {7, 50}, {7, 50}, {50, 1}};
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    CaptureWriter capture = CaptureWriter.to(file);
    for (int i = 0; i < hosts.length; i++) {
      capture.udp(
          Instant.ofEpochSecond(1_700_000_000 + i),
          new InetSocketAddress("192.0.2." + hosts[i][0], 5060),
          new InetSocketAddress("192.0.2." + hosts[i][1], 5060),
          texts.get(i).getBytes(UTF_8));
    }
    return file.toByteArray();
  }
}
