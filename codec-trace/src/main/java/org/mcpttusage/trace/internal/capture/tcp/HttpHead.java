package org.mcpttusage.trace.internal.capture.tcp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Locale;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.dissect.RecordProtocol;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/**
 * An HTTP request's or response's head, which may open a tunnel (RFC 9110 9.3.6) or a WebSocket
 * (RFC 7118 4.1).
 */
record HttpHead(TcpConnection connection) implements RecordProtocol {
  private static final int LONGEST = 1 << 14;

  @Override
  public long length(Packet start) {
    int blank =
        Bytes.indexOf(
            start.bytes(),
            start.start(),
            Math.min(start.end(), start.start() + LONGEST),
            "\r\n\r\n");
    return blank >= 0 ? blank + 4 - start.start() : start.kept() < LONGEST ? UNDECIDED : INVALID;
  }

  @Override
  public void read(Packet head, Layers layers) {
    String text =
        new String(head.bytes(), head.start(), head.kept(), ISO_8859_1).toLowerCase(Locale.ROOT);
    if (text.contains("sec-websocket-") || text.contains("upgrade: websocket")) {
      connection.carriesWebSocket();
      if (text.contains("sec-websocket-protocol: sip")) {
        connection.provesSip();
      }
    } else if (head.startsWith("CONNECT ")) {
      connection.opensTunnel();
    } else if (!head.startsWith("HTTP/") || text.contains("\ncontent-type:")) {
      connection.carriesHttp();
    }
  }

  @Override
  public boolean isPreamble() {
    return true;
  }
}
