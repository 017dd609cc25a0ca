package org.mcpttusage.trace.internal.capture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/** The outcome of reading a capture, and the samples that the tests share. */
record Outcome(List<CapturedMessage> messages, CaptureReport report) {
  static final CaptureLimits LIMITS =
      new CaptureLimits(4 << 20, 16 << 20, 32 << 20, 16384, 65536, 16, 60, 4096);

  static Outcome of(Consumer<CaptureWriter> content) {
    return of(LIMITS, Captures.of(content));
  }

  static Outcome of(List<byte[]> packets) {
    return of(writer -> writer.packets(packets));
  }

  static Outcome of(byte[] file) {
    return of(LIMITS, file);
  }

  static Outcome of(CaptureLimits limits, byte[] file) {
    List<CapturedMessage> messages = new ArrayList<>();
    CaptureReport report =
        new CaptureReader(limits).read(new ByteArrayInputStream(file), messages::add);
    assertThat(messages).extracting(CapturedMessage::frame).isSorted();
    return new Outcome(messages, report);
  }

  /** Each message's text, after its cause in brackets if it is incomplete. */
  List<String> texts() {
    return messages.stream()
        .map(
            m ->
                (m.incomplete() == null ? "" : "[" + m.incomplete() + "]")
                    + new String(m.bytes(), ISO_8859_1))
        .toList();
  }

  List<Long> frames() {
    return messages.stream().map(CapturedMessage::frame).toList();
  }

  static String sip(int id, int bodyLength) {
    return sip(
        id,
        "Content-Length: " + bodyLength,
        (id + "<x/>").repeat(bodyLength).substring(0, bodyLength));
  }

  static String sip(int id, String lengthHeader, String body) {
    return "MESSAGE sip:b@example.org SIP/2.0\r\nCall-ID: "
        + id
        + "\r\n"
        + lengthHeader
        + "\r\n\r\n"
        + body;
  }

  static byte[] bytes(String text) {
    return text.getBytes(ISO_8859_1);
  }

  static byte[] noise(int length) {
    byte[] bytes = new byte[length];
    new Random(length).nextBytes(bytes);
    return bytes;
  }

  static byte[] datagram(String text) {
    return Wire.ipv4(17, Wire.udp(5070, 5060, bytes(text)));
  }

  static List<byte[]> fragments(int id, String text) {
    return Wire.fragments(false, 17, id, 208, Wire.udp(5070, 5060, bytes(text)));
  }

  static byte[] syn() {
    return segment(-1, Wire.SYN, "");
  }

  static byte[] segment(int sequence, String text) {
    return segment(sequence, Wire.ACK, text);
  }

  static byte[] segment(int sequence, int flags, String text) {
    return Wire.ipv4(6, Wire.tcp(5070, 5060, sequence, flags, bytes(text)));
  }
}
