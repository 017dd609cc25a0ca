package org.mcpttusage.trace.internal.capture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.mcpttusage.trace.internal.capture.Wire.hex;
import static org.mcpttusage.trace.internal.capture.Wire.ipv4;
import static org.mcpttusage.trace.internal.capture.Wire.join;
import static org.mcpttusage.trace.internal.capture.Wire.words;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;

/** Ways in which a capture may hold messages: first those that are read, then some that are not. */
public enum Wrapper {
  UDP(each(ip -> ip)),
  GRE(each(ip -> ipv4(47, join(hex("b000 0800 00000000 00000007 00000001"), ip)))),
  GRE_BRIDGING(each(ip -> ipv4(47, join(hex("0000 6558"), ethernet(ip))))),
  ERSPAN_1(each(ip -> ipv4(47, join(hex("0000 88be"), ethernet(ip))))),
  ERSPAN_2(each(ip -> ipv4(47, join(hex("1000 88be 00000001 1000 0001 00000000"), ethernet(ip))))),
  ERSPAN_3(
      each(
          ip ->
              ipv4(
                  47,
                  join(
                      hex("1000 22eb 00000001 2000 0001 00000000 0000 0001 0000000000000000"),
                      ethernet(ip))))),
  VXLAN(each(ip -> overUdp(8472, "08000000 00000100", ethernet(ip)))),
  VXLAN_ELSEWHERE(each(ip -> overUdp(7777, "08000000 00000100", ethernet(ip)))),
  GENEVE(each(ip -> overUdp(6081, "0200 6558 00000100 0102030400000000", ethernet(ip)))),
  TZSP(each(ip -> overUdp(37008, "0100 0001 00 0a01ff 01", ethernet(ip)))),
  GTP_ELSEWHERE(each(ip -> overUdp(3386, "30ff %04x 00000001".formatted(ip.length), ip))),
  MPLS(each(ip -> ipv4(137, join(hex("00010040 00020140"), ip)))),
  PSEUDOWIRE(each(ip -> overUdp(6635, "00020140 00000000", ethernet(ip)))),
  VN_TAG(each(ip -> ipv4(97, join(hex("3000"), new byte[12], hex("8926 00000000 0800"), ip)))),
  PPP(each(ip -> ipv4(47, join(hex("3001 880b 0000 0001 00000001 ff03 0021"), ip)))),
  TWICE(messages -> UDP.packets(messages).stream().flatMap(ip -> Stream.of(ip, ip)).toList()),
  QUOTED_BY_ICMP(
      messages ->
          UDP.packets(messages).stream()
              .flatMap(ip -> Stream.of(ip, ipv4(1, join(hex("0303 0000 00000000"), ip))))
              .toList()),
  HEP(messages -> messages.stream().map(message -> overUdp(9060, "", hep(15, message))).toList()),
  HEP_COMPRESSED(
      messages ->
          messages.stream()
              .map(message -> overUdp(9060, "", hep(16, deflated(message, new Deflater()))))
              .toList()),
  HEP_ON_TCP(
      messages -> stream(true, "", messages.stream().map(message -> hep(15, message)).toList())),
  SCTP(Wrapper::sctp),
  TCP(messages -> stream(true, "", messages)),
  TCP_SENT_AGAIN(
      messages -> TCP.packets(messages).stream().flatMap(ip -> Stream.of(ip, ip)).toList()),
  TCP_IN_TWO_TUNNELS(
      messages ->
          TCP.packets(messages).stream()
              .flatMap(ip -> Stream.of(inVxlan(1, ip), inVxlan(2, ip)))
              .toList()),
  TCP_HANDED_OVER(
      messages -> {
        List<byte[]> all = TCP.packets(messages);
        return IntStream.range(0, all.size()).mapToObj(i -> inVxlan(i / 3, all.get(i))).toList();
      }),
  PROXY_1(messages -> stream(true, "PROXY TCP4 192.0.2.1 192.0.2.2 1 2\r\n", messages)),
  PROXY_2(messages -> stream(true, "\r\n\r\n\0\r\nQUIT\n!\u0011\0\u000C123456789012", messages)),
  CONNECT(messages -> stream(true, "CONNECT pf:5060 HTTP/1.1\r\nHost: pf\r\n\r\n", messages)),
  WEB_SOCKET(
      messages ->
          stream(
              true,
              handshake(),
              messages.stream()
                  .map(
                      message ->
                          join(
                              frame(1, Arrays.copyOf(message, 90)),
                              frame(0x89, new byte[2]),
                              frame(0x80, Arrays.copyOfRange(message, 90, message.length))))
                  .toList())),
  WEB_SOCKET_JOINED_LATE(
      messages ->
          stream(false, "", messages.stream().map(message -> frame(0x82, message)).toList())),
  WEB_SOCKET_COMPRESSED(
      messages -> {
        Deflater deflater = new Deflater(9, true);
        return stream(
            true,
            handshake(),
            messages.stream()
                .map(message -> deflated(message, deflater))
                .map(bytes -> frame(0xC1, Arrays.copyOf(bytes, bytes.length - 4)))
                .toList());
      }),
  UNKNOWN_PROTOCOL(each(ip -> ipv4(253, ip))),
  UNKNOWN_OVER_UDP(each(ip -> overUdp(1701, "0002 0001 0001 ff030021", ip))),
  UNKNOWN_ETHER_TYPE(each(ip -> ipv4(47, join(hex("0000 894f"), ip)))),
  UNKNOWN_FRAGMENTED(
      messages ->
          messages.stream()
              .flatMap(
                  message ->
                      Wire.fragments(false, 253, Arrays.hashCode(message), 400, message).stream())
              .toList()),
  UNKNOWN_ESP(each(ip -> ipv4(50, Wire.nullEsp(4, 16, join(new byte[8], ip))))),
  UNKNOWN_HTTP(messages -> stream(true, "POST / HTTP/1.1\r\n\r\n", messages)),
  UNKNOWN_START_LINE(
      messages ->
          TCP.packets(
              messages.stream()
                  .map(message -> Arrays.copyOfRange(message, 60, message.length))
                  .toList())),
  UNKNOWN_ONLY_QUOTED(
      messages ->
          messages.stream()
              .map(
                  message ->
                      ipv4(
                          1,
                          join(hex("0303 0000 00000000"), Wire.ipv6(17, Wire.udp(1, 2, message)))))
              .toList());

  private final UnaryOperator<List<byte[]>> writer;

  Wrapper(UnaryOperator<List<byte[]>> writer) {
    this.writer = writer;
  }

  /** The IP packets that carry these messages. */
  public List<byte[]> packets(List<byte[]> messages) {
    return writer.apply(messages);
  }

  private static UnaryOperator<List<byte[]>> each(UnaryOperator<byte[]> wrap) {
    return messages ->
        messages.stream().map(message -> wrap.apply(overUdp(5060, "", message))).toList();
  }

  private static byte[] overUdp(int port, String header, byte[] content) {
    return ipv4(17, Wire.udp(5070, port, join(hex(header), content)));
  }

  static byte[] inVxlan(int network, byte[] ip) {
    return overUdp(4789, "08000000 %06x00".formatted(network), ethernet(ip));
  }

  private static byte[] ethernet(byte[] ip) {
    return Link.ETHERNET.wrap(ip);
  }

  private static String handshake() {
    return "GET / HTTP/1.1\r\nUpgrade: websocket\r\nSec-WebSocket-Protocol: sip\r\n\r\n";
  }

  private static byte[] hep(int type, byte[] payload) {
    byte[] chunks =
        join(
            hex("0000 0003 000a c0000201 0000 0007 0008 13c4"),
            words(0, type, payload.length + 6),
            payload);
    return join("HEP3".getBytes(UTF_8), words(chunks.length + 6), chunks);
  }

  private static byte[] deflated(byte[] message, Deflater deflater) {
    byte[] out = new byte[4096];
    deflater.setInput(message);
    int length = deflater.deflate(out, 0, out.length, Deflater.SYNC_FLUSH);
    if (out[0] == 0x78) {
      deflater.finish();
      length += deflater.deflate(out, length, out.length - length);
    }
    return Arrays.copyOf(out, length);
  }

  private static byte[] frame(int first, byte[] payload) {
    byte[] masked = payload.clone();
    for (int i = 0; i < masked.length; i++) {
      masked[i] ^= (byte) (1 + i % 4);
    }
    return join(
        payload.length < 126
            ? words(first << 8 | 0x80 | payload.length)
            : words(first << 8 | 0xFE, payload.length),
        hex("01020304"),
        masked);
  }

  private static List<byte[]> stream(boolean fromTheStart, String preamble, List<byte[]> records) {
    byte[] all = join(preamble.getBytes(ISO_8859_1), join(records.toArray(byte[][]::new)));
    List<byte[]> packets = new ArrayList<>(fromTheStart ? List.of(Outcome.syn()) : List.of());
    for (int at = 0, size = fromTheStart ? 3 : 700; at < all.length; at += size, size = 700) {
      packets.add(
          ipv4(
              6,
              Wire.tcp(
                  5070,
                  5060,
                  at,
                  Wire.ACK,
                  Arrays.copyOfRange(all, at, Math.min(all.length, at + size)))));
    }
    return packets;
  }

  /** Each message in two chunks, the second first and once more. */
  private static List<byte[]> sctp(List<byte[]> messages) {
    List<byte[]> packets = new ArrayList<>();
    for (int i = 0; i < messages.size(); i++) {
      byte[] message = messages.get(i);
      byte[] last = chunk(1, 2 * i - 2, Arrays.copyOfRange(message, 801, message.length));
      packets.addAll(List.of(last, chunk(2, 2 * i - 3, Arrays.copyOf(message, 801)), last));
    }
    return packets;
  }

  private static byte[] chunk(int flags, int number, byte[] data) {
    return ipv4(
        132,
        join(
            words(5070, 5060, 0, 9, 0, 0),
            hex("0300 0010"),
            new byte[12],
            words(flags, 16 + data.length, number >> 16, number, 0, 0, 0, 0),
            data,
            new byte[-data.length & 3]));
  }
}
