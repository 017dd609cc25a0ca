package org.mcpttusage.trace.internal.capture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.mcpttusage.core.Limits;
import org.mcpttusage.mbs.internal.AllFormats;
import org.mcpttusage.sip.internal.message.MessageParser;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.audit.UnreadBodyAudit;
import org.mcpttusage.trace.internal.capture.dissect.CapturedMessage;
import org.mcpttusage.trace.internal.capture.packet.CaptureLimits;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.pipeline.InputLocation;
import org.mcpttusage.trace.internal.pipeline.MessageSink;
import org.mcpttusage.trace.internal.pipeline.SummaryCollector;

/** The outcome of reading a capture, and the samples that the tests share. */
record Outcome(List<CapturedMessage> messages, Report report, List<FoundMessage> unchecked) {
  /** The summary. */
  record Report(Map<String, Long> unread, String endedEarly, List<String> notes) {}

  static final CaptureLimits LIMITS =
      new CaptureLimits(4 << 20, 16 << 20, 32 << 20, 16384, 65536, 16, 60, 4096);

  static Outcome of(Consumer<CaptureFiles> content) {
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
    return of(limits, new ByteArrayInputStream(file), messages);
  }

  static Outcome of(CaptureLimits limits, InputStream file, List<CapturedMessage> messages) {
    SummaryCollector summary = new SummaryCollector();
    List<FoundMessage> unchecked = new ArrayList<>();
    MessageSink sink =
        new MessageSink() {
          @Override
          public void accept(FoundMessage input) {
            unchecked.add(input);
          }

          @Override
          public void accept(InputLocation place, DecodedMessage packet) {}

          @Override
          public void timePasses(long millis) {}

          @Override
          public boolean awaitsTime() {
            return false;
          }

          @Override
          public void missed(HoleCause cause, TraceEntry.Route route) {}

          @Override
          public void heard(TraceEntry.Route route, String addressee) {}

          @Override
          public void beginTrace() {}
        };
    CaptureReader reader =
        new CaptureReader(
            new MessageParser(AllFormats.EVERY_SERVICE),
            limits,
            new UnreadBodyAudit(Limits.standard(), summary),
            summary,
            sink,
            messages::add);
    reader.read("f", file);
    reader.finish();
    assertThat(messages).extracting(message -> message.frame().number()).isSorted();
    return new Outcome(
        messages,
        new Report(
            new TreeMap<>(summary.notChecked()),
            summary.endedEarly().stream()
                .map(line -> line.substring("f: ".length()))
                .findFirst()
                .orElse(null),
            summary.notes()),
        unchecked);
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
    return messages.stream().map(message -> message.frame().number()).toList();
  }

  static String sip(int id, int bodyLength) {
    return sip(
        id,
        "Content-Length: " + bodyLength,
        (id + "<mbms/>").repeat(bodyLength).substring(0, bodyLength));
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
