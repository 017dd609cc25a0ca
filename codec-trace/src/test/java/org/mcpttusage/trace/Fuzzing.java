package org.mcpttusage.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.UsageCodec;
import org.mcpttusage.json.JsonBody;
import org.mcpttusage.json.JsonReading;
import org.mcpttusage.json.UsageJson;
import org.mcpttusage.mbs.AnyUsageCodec;
import org.mcpttusage.mbs.UsageDiff;
import org.mcpttusage.protection.Keys;
import org.mcpttusage.protection.SubchannelKey;
import org.mcpttusage.sip.SipReader;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.subchannel.SubchannelCodec;
import org.mcpttusage.subchannel.SubchannelMessage;
import org.mcpttusage.trace.internal.capture.Samples;
import org.mcpttusage.trace.internal.capture.ToolOutputTest;
import org.mcpttusage.trace.internal.capture.Wrapper;
import org.mcpttusage.vectors.TestVector;

/**
 * Jazzer's entry point for each hand-written parser. A target throws only on a fault of the
 * product.
 */
public final class Fuzzing {

  private static final UsageCodec<UsageBody> CODEC =
      AnyUsageCodec.standard()
          .withServices(EnumSet.allOf(Service.class))
          .withAllowed(EnumSet.allOf(Code.class));
  private static final String[] AROUND_SDP =
      new String(TestVector.named("rules/sdp-media.pass.sip").bytes(), ISO_8859_1)
          .split("(?s)v=0.*?/16", -1);

  private static final String SHORT =
      Stories.withBody(
          "MESSAGE sip:a SIP/2.0\r\nVia: x\r\nFrom: <sip:b>\r\nCall-ID: 1\r\nContent-Type: multipart/mixed;boundary=b\r\nContent-Length: 0\r\n\r\n",
          body ->
              "--b\r\nContent-Type: text/xml\r\n\r\n<mcptt-mbs-usage-info>\r\n  "
                  + " ".repeat(220)
                  + "<a/>\r\n</mcptt-mbs-usage-info>\r\n--b--\r\n");

  private static final Keys KEYS =
      Keys.parse(
          "2a11ce07 1cb2cf627fd33227db9f1e7569231a8b sip:unit7@mcptt.example.org\n5a000001 "
              + "07".repeat(16));
  private static final byte[] MIKEY =
      HexFormat.of()
          .parseHex(
              "011a05015a000001010206000100000000"
                  + "0e000000000000000000"
                  + "0b01010002abcd"
                  + "0002a0a1");
  private static final SubchannelKey SRTCP = KEYS.subchannel(MIKEY, Service.MCPTT).orElseThrow();
  private static String target;

  private Fuzzing() {}

  /** Takes the target's name and the corpus folder, which it seeds. */
  public static void fuzzerInitialize(String[] args) throws IOException {
    target = args[0];
    List<byte[]> seeds = seeds(target);
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(Path.of(args[1], "seed-" + i), seeds.get(i));
    }
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    run(target, input);
  }

  static List<byte[]> seeds(String target) throws IOException {
    return switch (target) {
      case "body" -> endingIn(".xml");
      case "json" ->
          TestVector.all().stream()
              .flatMap(v -> v.json().stream())
              .map(json -> json.getBytes(UTF_8))
              .toList();
      case "sip" -> endingIn(".sip");
      case "mikey" -> List.of(MIKEY, Base64.getEncoder().encode(MIKEY));
      case "srtcp" ->
          seeds("subchannel").stream()
              .filter(packet -> packet.length >= 12)
              .map(SRTCP::protect)
              .toList();
      case "subchannel" ->
          endingIn(".hex").stream()
              .map(hex -> HexFormat.of().parseHex(new String(hex, UTF_8).replaceAll("\\s", "")))
              .toList();
      case "log" ->
          Stream.concat(
                  Stream.of(LogShape.values()).map(shape -> shape.write(List.of(SHORT, SHORT))),
                  LoneBodyTest.texts())
              .map(text -> text.getBytes(UTF_8))
              .toList();
      case "packets" ->
          Stream.concat(
                  Stream.of(Wrapper.values())
                      .map(
                          wrapper ->
                              wrapper.packets(
                                  List.of((SHORT + "\r\n".repeat(200)).getBytes(UTF_8)))),
                  ToolOutputTest.samples(SHORT.getBytes(UTF_8)))
              .map(Samples::packed)
              .toList();
      case "unpack" -> {
        List<byte[]> files = new ArrayList<>();
        for (String format : List.of("gz", "zstd", "lz4-framed", "xz", "zip")) {
          files.add(UnpackTest.packed(format, SHORT.getBytes(UTF_8)));
        }
        for (String format : List.of("zip", "tar")) {
          files.add(
              UnpackTest.archive(format, Map.of("a", SHORT.getBytes(UTF_8), "b", files.get(0))));
        }
        yield files;
      }
      case "sdp" ->
          endingIn(".sip").stream()
              .flatMap(m -> SipReader.standard().read(m).sdp().stream())
              .distinct()
              .map(sdp -> sdp.getBytes(UTF_8))
              .toList();
      case "capture" ->
          Stream.of(
                  endingIn(".pcap", ".pcapng"),
                  Samples.randomStacks(60),
                  List.of(
                      ToolOutputTest.exported("first all whole", List.of(SHORT.getBytes(UTF_8)))))
              .flatMap(List::stream)
              .toList();
      default -> throw new IllegalArgumentException("no target " + target);
    };
  }

  private static List<byte[]> endingIn(String... endings) {
    return TestVector.all().stream()
        .filter(v -> Stream.of(endings).anyMatch(v.name()::endsWith))
        .map(TestVector::bytes)
        .toList();
  }

  static void run(String target, byte[] input) throws IOException {
    switch (target) {
      case "body" -> CODEC.decode(input).value().ifPresent(Fuzzing::survives);
      case "json" -> json(input);
      case "subchannel" -> subchannel(input);
      case "sdp" ->
          SipReader.standard()
              .read(
                  (AROUND_SDP[0] + new String(input, ISO_8859_1) + AROUND_SDP[1])
                      .getBytes(ISO_8859_1));
      case "sip" ->
          SipReader.standard()
              .withServices(EnumSet.allOf(Service.class))
              .withProtection(KEYS)
              .read(input);
      case "mikey" -> KEYS.subchannel(input, Service.MCPTT);
      case "srtcp" -> srtcp(input);
      case "packets" -> anyInput(Samples.unpacked(input));
      default -> anyInput(input);
    }
  }

  private static void survives(UsageBody body) {
    byte[] xml;
    try {
      xml = CODEC.encode(body);
    } catch (RefusedException refusal) {
      // XML 1.1 can bring in characters that XML 1.0 cannot carry.
      assertThat(refusal.findings())
          .extracting(Finding::code)
          .containsAnyOf(Code.NOT_WELL_FORMED, Code.LIMIT);
      return;
    }
    assertThat(CODEC.decode(xml).value()).contains(body);
    assertThat(UsageDiff.standard().between(body, body)).isEmpty();
    JsonReading again = UsageJson.standard().read(UsageJson.standard().write(body));
    assertThat(again.problems()).isEmpty();
    assertThat(again.bodies().get(0).value()).contains(body);
  }

  private static void subchannel(byte[] datagram) {
    SubchannelCodec codec = SubchannelCodec.standard().withServices(EnumSet.allOf(Service.class));
    for (DecodedMessage packet : SubchannelCodec.standard().decode(datagram)) {
      assertThat(packet.service().orElse(Service.MCPTT)).isEqualTo(Service.MCPTT);
    }
    for (DecodedMessage packet : codec.decode(datagram)) {
      SubchannelMessage message = packet.value().orElse(null);
      boolean holds =
          message == null
              ? packet.findings().isEmpty() == packet.passedOver().isPresent()
              : codec.decode(codec.encode(message)).get(0).value().equals(packet.value())
                  && UsageJson.standard()
                      .read(UsageJson.standard().writePacket(message))
                      .packets()
                      .equals(List.of(message));
      if (!holds) {
        throw new AssertionError(packet.toString());
      }
    }
    anyInput(datagram);
  }

  private static void srtcp(byte[] datagram) {
    SRTCP.accept(datagram);
    if (datagram.length >= 12
        && !Arrays.equals(SRTCP.open(SRTCP.protect(datagram)).orElse(datagram), datagram)) {
      throw new AssertionError("a packet opens to another one");
    }
  }

  private static void json(byte[] input) throws IOException {
    for (JsonBody document : UsageJson.standard().read(new ByteArrayInputStream(input)).bodies()) {
      for (Dialect dialect : Dialect.values()) {
        try {
          assertThat(CODEC.decode(document.toXml(CODEC.withDialect(dialect))).findings())
              .extracting(Finding::code)
              .doesNotContain(Code.NOT_WELL_FORMED);
        } catch (RefusedException refusal) {
          assertThat(refusal.findings()).isNotEmpty();
        }
      }
    }
  }

  /** With plain checks, since AssertJ would take most of the time. */
  private static void anyInput(byte[] input) {
    // One input in four is read twice, as the joined files of one trace.
    int copies = input.length % 4 == 0 ? 2 : 1;
    TraceReader.standard().withJoined(copies > 1).stream(
        Stream.generate(() -> TraceInput.of("fuzz", new ByteArrayInputStream(input)))
            .limit(copies)
            .toList(),
        entry -> {
          for (Finding finding : entry.findings()) {
            if (finding.message().codePoints().anyMatch(SafeText::isUnsafe)) {
              throw new AssertionError(
                  "a message is not safe to log: " + SafeText.escape(finding.message()));
            }
          }
        });
  }
}
