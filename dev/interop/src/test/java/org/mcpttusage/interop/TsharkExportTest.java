package org.mcpttusage.interop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.trace.Trace;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.TraceReader;
import org.mcpttusage.vectors.TestVector;

/**
 * The documented route for TLS: tshark decrypts a capture and exports its PDUs, and we read those.
 */
class TsharkExportTest {
  private static final HexFormat HEX = HexFormat.of();
  private static final String CLIENT_RANDOM = "11".repeat(32);
  private static final int MAC_LENGTH = 20;

  /** An announcement, a report, a report with a wrong count, and a cancellation. */
  private static final List<String> STORY =
      List.of(
          new String(TestVector.named("flows/one-bearer.sip").bytes(), UTF_8)
              .split("(?=MESSAGE sip:)"));

  /** TCP segments in the input form of text2pcap. */
  private final StringBuilder segments = new StringBuilder();

  private void segment(boolean fromClient, String hex) {
    segments
        .append(fromClient ? "I" : "O")
        .append("\n000000 ")
        .append(hex.replaceAll("..", "$0 "))
        .append('\n');
  }

  private static String record(int type, String hex) {
    return "%02x0303%04x%s".formatted(type, hex.length() / 2, hex);
  }

  /** TLS 1.2 with TLS_RSA_WITH_NULL_SHA, which tshark opens as it does any suite. */
  private void handshake() {
    segment(true, record(22, "010000290303" + CLIENT_RANDOM + "00" + "00020002" + "0100"));
    segment(false, record(22, "020000260303" + "22".repeat(32) + "00" + "0002" + "00"));
    segment(true, record(20, "01"));
    segment(false, record(20, "01"));
  }

  private void send(boolean fromClient, byte[] data, int size, boolean tls) {
    for (int at = 0; at < data.length; at += size) {
      String piece = HEX.formatHex(data, at, Math.min(data.length, at + size));
      segment(fromClient, tls ? record(23, piece + "00".repeat(MAC_LENGTH)) : piece);
    }
  }

  private static byte[] webSocketFrame(boolean masked, byte[] message) {
    ByteBuffer frame =
        ByteBuffer.allocate(message.length + (masked ? 8 : 4))
            .put((byte) 0x81)
            .put((byte) (masked ? 0xFE : 0x7E))
            .putShort((short) message.length);
    if (masked) {
      frame.putInt(0x55555555);
    }
    for (byte octet : message) {
      frame.put((byte) (masked ? octet ^ 0x55 : octet));
    }
    return frame.array();
  }

  @ParameterizedTest
  @CsvSource({"tls, 9000", "tls, 700", "wss, 9000", "wss, 700", "tcp, 700"})
  void eachMessageIsReadOnce(String transport, int size) throws Exception {
    boolean tls = !transport.equals("tcp");
    boolean webSocket = transport.equals("wss");
    if (tls) {
      handshake();
    }
    if (webSocket) {
      String upgrade =
          "\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Protocol: sip\r\n\r\n";
      send(true, ("GET / HTTP/1.1" + upgrade).getBytes(UTF_8), size, true);
      send(false, ("HTTP/1.1 101 Switching Protocols" + upgrade).getBytes(UTF_8), size, true);
    }
    for (String text : STORY) {
      boolean fromClient = text.startsWith("MESSAGE sip:mbms@");
      byte[] message = text.getBytes(UTF_8);
      send(fromClient, webSocket ? webSocketFrame(fromClient, message) : message, size, tls);
    }
    Files.createDirectories(Tool.FOLDER);
    Files.writeString(Tool.FOLDER.resolve("segments.txt"), segments);
    Files.writeString(
        Tool.FOLDER.resolve("keys.txt"),
        "CLIENT_RANDOM " + CLIENT_RANDOM + " " + "33".repeat(48) + "\n");
    String export = "export-" + transport + "-" + size + ".pcapng";
    Tool.run(
        "text2pcap",
        "-D",
        "-T",
        "40000," + (webSocket ? 443 : tls ? 5061 : 5060),
        "segments.txt",
        "segments.pcapng");
    Tool.run(
        "tshark",
        "-r",
        "segments.pcapng",
        "-o",
        "tls.keylog_file:keys.txt",
        "-o",
        "tls.ignore_ssl_mac_failed:TRUE",
        "-U",
        tls ? "OSI layer 7" : "OSI layer 4",
        "-w",
        export,
        "-Q");

    Trace trace = TraceReader.standard().read(Tool.FOLDER.resolve(export));
    assertThat(trace.entries())
        .extracting(TraceEntry::role)
        .containsExactlyElementsOf(Collections.nCopies(STORY.size(), TraceEntry.Role.REQUEST));
    assertThat(trace.findings()).extracting(Finding::code).containsExactly(Code.COUNT_MISMATCH);
  }
}
