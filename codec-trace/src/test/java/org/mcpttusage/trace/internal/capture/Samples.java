package org.mcpttusage.trace.internal.capture;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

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
        .filter(capture -> capture.length < 20_000)
        .toList();
  }
}
