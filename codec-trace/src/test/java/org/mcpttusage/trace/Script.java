package org.mcpttusage.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.mcpttusage.trace.internal.capture.Captures;
import org.mcpttusage.trace.internal.capture.Wire;
import org.mcpttusage.vectors.TestVector;

/**
 * A conversation in the making, which is read as a capture. It is written in the rule vectors'
 * messages.
 */
final class Script {
  private static final String[] TEXTS =
      new String(TestVector.named("rules/report-out-of-turn.pass.sip").bytes(), UTF_8)
          .split("(?=MESSAGE sip:)", -1);
  static final String ANNOUNCE = TEXTS[0];
  static final String LISTEN = TEXTS[1];
  static final String NOTICE = TEXTS[2];
  static final String CANCEL =
      ANNOUNCE.replaceAll(
          "(?s)<QCI>.*</report-suspension>|Content-Type: application/sdp.*?--part\r\n", "");
  static final String STOP = LISTEN.replace(">listening<", ">not-listening<");
  static final String LISTEN_GENERALLY =
      LISTEN.replaceAll("<session-id>.*</session-id>", "<general-purpose>true</general-purpose>");
  static final String REVOKE = NOTICE.replace(">suspending<", ">not-suspending<");
  static final int SERVER = 5060;
  static final int CLIENT = 5070;

  /** A datagram; each peer's address follows from its port. */
  record Sent(long millis, int from, int to, String text) {}

  /** The general purpose subchannel's port, which stands for its address 232.1.1.1 too. */
  static final int BROADCAST = 50010;

  final List<Sent> sent = new ArrayList<>();
  private long now;

  /** The same about a second bearer. */
  static String other(String message) {
    return message.replace("00000100F110", "00000200F110");
  }

  /** Sends each as a new request, and answers it with 200. */
  Script say(String... messages) {
    for (String message : messages) {
      send(message).answer("200 OK");
    }
    return this;
  }

  Script send(String message) {
    boolean toServer = message.startsWith("MESSAGE sip:mbms@");
    String text =
        message
            .replaceFirst("Call-ID: .*", "Call-ID: call-" + sent.size())
            .replaceFirst("branch=.*", "branch=z9hG4bK" + sent.size());
    return add(toServer ? CLIENT : SERVER, toServer ? SERVER : CLIENT, text);
  }

  Script broadcast(String hex) {
    return add(SERVER, BROADCAST, hex.replaceAll("\\s", ""));
  }

  Script register(String identity) {
    return add(
        CLIENT,
        SERVER,
        "REGISTER sip:ims.example.org SIP/2.0\r\nVia: SIP/2.0/UDP 192.0.2.7;branch=z9hG4bKr\r\nFrom: <%s>;tag=1\r\nTo: <%<s>\r\nCall-ID: call-%d\r\nCSeq: 1 REGISTER\r\nContent-Length: 0\r\n\r\n"
            .formatted(identity, sent.size()));
  }

  Script add(int from, int to, String text) {
    sent.add(new Sent(now += 10, from, to, text));
    return this;
  }

  Sent last() {
    return sent.get(sent.size() - 1);
  }

  Script answer(String status) {
    return answer(last(), status);
  }

  Script answer(Sent request, String status) {
    String headers =
        request
            .text
            .split("\r\n\r\n", 2)[0]
            .lines()
            .filter(line -> line.matches("(Via|From|To|Call-ID|CSeq):.*"))
            .collect(Collectors.joining("\r\n"));
    return add(
        request.to,
        request.from,
        "SIP/2.0 " + status + "\r\n" + headers + "\r\nContent-Length: 0\r\n\r\n");
  }

  Script retransmit() {
    return pause(1).add(last().from, last().to, last().text);
  }

  /** A proxy at the last request's target sends it on. */
  Script forward(Sent request, int to) {
    return add(
        request.to,
        to,
        request.text.replaceFirst(
            "Via: ", "Via: SIP/2.0/UDP proxy.example.org;branch=z9hG4bKp" + to + "\r\nVia: "));
  }

  Script pause(int seconds) {
    now += 1000L * seconds;
    return this;
  }

  /** Other traffic shows that the trace lasts so much longer. */
  Script goOn(int seconds) {
    return pause(seconds).add(123, 123, "tick");
  }

  static byte[] capture(List<Sent> datagrams) {
    return Captures.of(
        writer -> {
          long time = 0;
          for (Sent datagram : datagrams) {
            byte[] payload =
                datagram.to == BROADCAST
                    ? HexFormat.of().parseHex(datagram.text)
                    : datagram.text.getBytes(UTF_8);
            byte[] packet = Wire.ipv4(17, Wire.udp(datagram.from, datagram.to, payload));
            packet[15] = (byte) datagram.from;
            packet[19] = (byte) datagram.to;
            if (datagram.to == BROADCAST) {
              ByteBuffer.wrap(packet).putInt(16, 0xE8010101);
            }
            writer.pause(Duration.ofMillis(datagram.millis - time)).packet(packet);
            time = datagram.millis;
          }
        });
  }

  Trace read() {
    return Stories.read(capture(sent));
  }

  /** Each finding as "code@frame". */
  List<String> findings() {
    return findings(read());
  }

  static List<String> findings(Trace trace) {
    return trace.entries().stream()
        .flatMap(
            entry ->
                entry.findings().stream()
                    .map(finding -> finding.code().id() + "@" + entry.frame().orElse(entry.line())))
        .toList();
  }

  /** Each finding that is no repeat, as "code party", with the address of a proxy. */
  static List<String> charges(Trace trace) {
    return trace.entries().stream()
        .flatMap(
            entry ->
                entry.findings().stream()
                    .filter(finding -> !entry.isRepeat(finding))
                    .map(
                        finding ->
                            finding.code().id()
                                + " "
                                + entry.partyOf(finding).name().toLowerCase(Locale.ROOT)
                                + entry.proxyOf(finding).map(address -> " " + address).orElse("")))
        .toList();
  }
}
