package org.mcpttusage.trace.internal.capture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.trace.internal.capture.Outcome.bytes;
import static org.mcpttusage.trace.internal.capture.Outcome.noise;
import static org.mcpttusage.trace.internal.capture.Outcome.segment;
import static org.mcpttusage.trace.internal.capture.Outcome.sip;
import static org.mcpttusage.trace.internal.capture.Outcome.syn;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.mcpttusage.trace.internal.capture.packet.CaptureLimits;

class RoundTripTest {
  @Property(seed = "1", tries = 300)
  void datagramsComeBackFromAnyStack(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> messages = messages(random);
    Outcome reading = Outcome.of(RandomStack.file(random, overUdp(random, messages)));
    assertThat(reading.texts()).isEqualTo(messages);
    assertThat(reading.report().unread()).isEmpty();
    assertThat(reading.report().endedEarly()).isNull();
  }

  @Property(seed = "2", tries = 300)
  void streamsComeBackHoweverTheyAreCutAndReordered(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> messages = messages(random);
    Outcome reading = Outcome.of(RandomStack.file(random, overTcp(random, messages)));
    assertThat(reading.texts()).isEqualTo(messages);
    assertThat(reading.report().unread()).isEmpty();
  }

  @Property(seed = "3", tries = 300)
  void aLostSegmentMakesOneIncompleteMessageAndSparesTheRest(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> messages =
        IntStream.range(0, 6).mapToObj(i -> sip(i, random.nextInt(400))).toList();
    String stream = String.join("", messages);
    // The last message stays, since it is what shows the stream to be SIP.
    int from = random.nextInt(stream.length() - messages.get(5).length());
    int to = Math.min(from + 1 + random.nextInt(500), stream.length() - messages.get(5).length());
    List<String> texts =
        Outcome.of(
                List.of(
                    syn(),
                    segment(0, stream.substring(0, from)),
                    segment(to, stream.substring(to))))
            .texts();
    List<String> spared =
        messages.stream()
            .filter(m -> stream.indexOf(m) >= to || stream.indexOf(m) + m.length() <= from)
            .toList();
    assertThat(texts).filteredOn(text -> !text.startsWith("[")).isEqualTo(spared);
    assertThat(texts).filteredOn(text -> text.startsWith("[")).hasSize(1);
  }

  @Property(seed = "4", tries = 500)
  void damageAndTightLimitsNeverThrow(@ForAll long seed) {
    Random random = new Random(seed);
    List<byte[]> packets = new ArrayList<>(overTcp(random, messages(random)));
    packets.addAll(overUdp(random, messages(random)));
    byte[] file =
        Captures.of(
            writer -> {
              for (byte[] packet : packets) {
                if (random.nextInt(8) == 0) {
                  packet[random.nextInt(Math.min(packet.length, 120))] = (byte) random.nextInt();
                }
                writer.packet(packet, random.nextInt(10) == 0 ? random.nextInt(200) : 9999);
                writer.pause(Duration.ofSeconds(random.nextInt(30) == 0 ? 61 : 0));
              }
            });
    assertThat(Outcome.of(file).report().endedEarly()).isNull();
    Outcome.of(
        new CaptureLimits(
            1 + random.nextInt(900), 9999, random.nextInt(9999), random.nextInt(9), 1, 4, 1, 2),
        file);
    byte[] other = RandomStack.file(random, packets);
    other[random.nextInt(Math.min(other.length, 300))] = (byte) random.nextInt();
    Outcome.of(other);
  }

  static List<String> messages(Random random) {
    List<String> messages = new ArrayList<>();
    for (int i = random.nextInt(5); i >= 0; i--) {
      int length = random.nextInt(4) == 0 ? 0 : random.nextInt(2000);
      String header =
          List.of("Content-Length: ", "l:", "CONTENT-length \t:  00", "L:\r\n ")
              .get(random.nextInt(4));
      String body =
          random.nextBoolean() ? "x".repeat(length) : new String(noise(length), ISO_8859_1);
      String message = sip(i, header + length, body);
      messages.add(random.nextInt(3) > 0 ? message : message.replaceFirst(".*", "SIP/2.0 200 OK"));
    }
    return messages;
  }

  static List<byte[]> overUdp(Random random, List<String> messages) {
    RandomStack stack = new RandomStack(random);
    return messages.stream()
        .flatMap(m -> stack.wrap(17, Wire.udp(5070, 5060, bytes(m))).stream())
        .toList();
  }

  static List<byte[]> overTcp(Random random, List<String> messages) {
    StringBuilder stream = new StringBuilder();
    messages.forEach(m -> stream.append("\r\n".repeat(random.nextInt(3))).append(m));
    int first =
        random.nextBoolean()
            ? random.nextInt()
            : (random.nextBoolean() ? 0 : Integer.MAX_VALUE) - random.nextInt(500);
    List<byte[]> segments = new ArrayList<>();
    int longest = random.nextBoolean() ? 40 : 3000;
    for (int at = 0; at < stream.length(); ) {
      int from = Math.max(0, at - (random.nextInt(5) == 0 ? random.nextInt(50) : 0));
      at = Math.min(stream.length(), at + 1 + random.nextInt(longest));
      byte[] segment =
          Wire.tcp(
              5070,
              5060,
              first + from,
              at == stream.length() ? Wire.FIN : Wire.ACK,
              bytes(stream.substring(from, at)));
      segments.addAll(Collections.nCopies(random.nextInt(6) == 0 ? 2 : 1, segment));
    }
    if (random.nextBoolean()) {
      segments.add(0, Wire.tcp(5070, 5060, first - 1, Wire.SYN, new byte[0]));
    }
    if (random.nextBoolean()) {
      Collections.shuffle(segments, random);
    }
    RandomStack stack = new RandomStack(random);
    return segments.stream().flatMap(segment -> stack.wrap(6, segment).stream()).toList();
  }
}
