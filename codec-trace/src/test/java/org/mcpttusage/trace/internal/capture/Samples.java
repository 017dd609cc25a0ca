package org.mcpttusage.trace.internal.capture;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Captures in random framings, as seeds for fuzzing. */
public final class Samples {
  private Samples() {}

  public static List<byte[]> randomStacks(int count) {
    return IntStream.range(0, count)
        .mapToObj(
            seed -> {
              Random random = new Random(seed);
              List<String> messages = RoundTripTest.messages(random).stream().limit(2).toList();
              return RandomStack.file(
                  random,
                  seed % 2 == 0
                      ? RoundTripTest.overUdp(random, messages)
                      : RoundTripTest.overTcp(random, messages));
            })
        .filter(capture -> capture.length < 3000)
        .toList();
  }

  /**
   * Packets with only their lengths between them, so that a fuzzer's changes reach the layers and
   * not the file format.
   */
  public static byte[] packed(List<byte[]> packets) {
    return Wire.join(
        Stream.concat(
                Stream.of(new byte[] {101}),
                packets.stream().map(packet -> Wire.join(Wire.words(packet.length), packet)))
            .toArray(byte[][]::new));
  }

  /** The capture for that form, whose first byte is the link type. */
  public static byte[] unpacked(byte[] packed) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    CaptureFiles writer =
        new CaptureFiles(out, CaptureFiles.Format.PCAP, ByteOrder.BIG_ENDIAN, Link.RAW);
    for (int at = 1; at + 2 < packed.length; ) {
      int length = ByteBuffer.wrap(packed).getChar(at);
      int end = Math.min(packed.length, at + 3 + Math.max(0, (length & 0xFFF) - 1));
      writer
          .pause(Duration.ofSeconds(length >> 12 << 4))
          .packet(Arrays.copyOfRange(packed, at + 2, end));
      at = end;
    }
    return ByteBuffer.wrap(out.toByteArray())
        .putInt(20, packed.length == 0 ? 0 : packed[0] & 0xFF)
        .array();
  }

  /** Other traffic, which confirms the time that it bears. */
  static List<byte[]> idle() {
    return Collections.nCopies(2, Wire.ipv4(17, Wire.udp(123, 123, new byte[4])));
  }
}
