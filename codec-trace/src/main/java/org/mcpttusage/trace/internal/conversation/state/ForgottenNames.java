package org.mcpttusage.trace.internal.conversation.state;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.mcpttusage.trace.internal.pipeline.Fingerprint;

/**
 * The names of the users whose history was dropped, as a Bloom filter: it may only err toward yes.
 */
final class ForgottenNames {
  private static final int BITS = 1 << 24;
  private static final int PROBES = 3;

  private final BitSet bits = new BitSet(0);

  private static IntStream indexesOf(String name) {
    return new SplittableRandom(Fingerprint.of(name)).ints(PROBES, 0, BITS);
  }

  void add(String name) {
    indexesOf(name).forEach(bits::set);
  }

  boolean mayHave(String name) {
    return !bits.isEmpty() && indexesOf(name).allMatch(bits::get);
  }
}
