package org.mcpttusage.trace.internal.capture.tcp;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.sip.internal.text.StartLine;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.dissect.RecordProtocol;
import org.mcpttusage.trace.internal.capture.packet.Deflated;
import org.mcpttusage.trace.internal.capture.packet.Frame;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/**
 * One direction of a WebSocket (RFC 6455 5.2), in which each message is a SIP message (RFC 7118
 * 4.2).
 */
final class WebSocket implements RecordProtocol {
  private static final int FINAL = 0x80;
  private static final int COMPRESSED = 0x40;
  private static final int MASKED = 0x80;
  private static final int CONTROL = 8;
  static final int HISTORY = 1 << 15;
  private static final int LOOKED_AT = 256;
  // RFC 7692 7.2.1: the sender drops the end of the last block.
  private static final byte[] BLOCK_END = {0, 0, -1, -1};

  private ByteArrayOutputStream message = new ByteArrayOutputStream(0);
  private @Nullable Frame since;
  private boolean compressed;
  private boolean hadHistory;
  private final Map<WebSocket, byte[]> histories;

  WebSocket(Map<WebSocket, byte[]> histories) {
    this.histories = histories;
  }

  /**
   * Whether a data frame with a SIP start line begins here, as in a capture that lacks the
   * handshake.
   */
  static boolean opensSip(Packet data) {
    int kind = data.u8(0) & ~FINAL;
    if (kind != 1 && kind != 2) {
      return false;
    }
    byte[] head = payload(data.withLength(Math.min(data.kept(), LOOKED_AT)));
    return StartLine.begins(head, 0, head.length);
  }

  /**
   * Where the first masked frame with a SIP message of 126 to 65535 bytes begins, or -1. Nothing
   * else shows a masked message in mid-stream.
   */
  static int findMasked(Packet data) {
    byte[] bytes = data.bytes();
    for (int at = data.start() + 1; at < data.end(); at++) {
      if (bytes[at] == (byte) (MASKED | 126) && opensSip(data.after(at - 1 - data.start()))) {
        return at - 1 - data.start();
      }
    }
    return -1;
  }

  static boolean isWholeFrame(Packet data) {
    return frameLength(data) == data.kept();
  }

  private static int headerLength(Packet frame) {
    int size = frame.u8(1) & ~MASKED;
    return (size < 126 ? 2 : size == 126 ? 4 : 10) + ((frame.u8(1) & MASKED) == 0 ? 0 : 4);
  }

  private static byte[] payload(Packet frame) {
    int header = headerLength(frame);
    Packet content = frame.after(header);
    byte[] bytes = Arrays.copyOfRange(content.bytes(), content.start(), content.end());
    for (int i = 0; i < bytes.length && (frame.u8(1) & MASKED) != 0; i++) {
      bytes[i] ^= (byte) frame.u8(header - 4 + i % 4);
    }
    return bytes;
  }

  @Override
  public long length(Packet start) {
    return frameLength(start);
  }

  private static long frameLength(Packet start) {
    int size = start.u8(1) & ~MASKED;
    if ((start.u8(0) & 0x30) != 0 || (start.u8(0) & 7) > 2 || (size == 127 && start.u32(2) != 0)) {
      return INVALID;
    } else if (start.kept() < headerLength(start)) {
      return UNDECIDED;
    }
    return headerLength(start) + (size < 126 ? size : size == 126 ? start.u16(2) : start.u32(6));
  }

  @Override
  public void read(Packet frame, Layers layers) {
    if ((frame.u8(0) & CONTROL) != 0) {
      return;
    }
    compressed = since == null ? (frame.u8(0) & COMPRESSED) != 0 : compressed;
    since = requireNonNullElse(since, frame.frame());
    message.writeBytes(payload(frame));
    frame.settle(); // The whole message is audited again, or else reported as incomplete.
    if ((frame.u8(0) & FINAL) != 0 || message.size() > layers.limits().messageBytes()) {
      handOver(frame, layers);
    }
  }

  private void handOver(Packet last, Layers layers) {
    message.writeBytes(compressed ? BLOCK_END : new byte[0]);
    byte[] history = histories.getOrDefault(this, new byte[0]);
    byte[] bytes =
        compressed
            ? Deflated.continuing(message.toByteArray(), history, layers.limits().messageBytes())
            : message.toByteArray();
    message = new ByteArrayOutputStream(0);
    since = null;
    if (bytes == null) {
      layers
          .queue()
          .add(
              Packet.empty(last.frame(), last.context()),
              "TCP",
              hadHistory && history.length == 0
                  ? "the WebSocket's earlier messages, which its compression refers to, were dropped to keep within the limit reassembly-bytes"
                  : "its compressed WebSocket message is damaged or too long");
      return;
    } else if (compressed) {
      byte[] all =
          ByteBuffer.allocate(history.length + bytes.length).put(history).put(bytes).array();
      histories.put(this, Arrays.copyOfRange(all, Math.max(0, all.length - HISTORY), all.length));
      hadHistory = true;
    }
    layers
        .audit()
        .reveal(
            bytes,
            last.by(last.context().numbered(-last.frame().number())),
            payload -> {
              if (!layers.message(payload, "TCP")) {
                payload.explain("WebSocket messages that begin with no SIP start line");
              }
            });
  }

  @Override
  public @Nullable Frame unfinishedSince() {
    return since;
  }

  @Override
  public long memory() {
    return 2L * message.size();
  }
}
