package org.mcpttusage.trace.internal.conversation.state;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.mcpttusage.trace.internal.pipeline.Fingerprint;

/**
 * The names of the users whose history was dropped, as a Bloom filter: it may only err toward yes.
 */
final class ForgottenNames {
  private static final int INDEX_BITS = 24;
  private static final int PROBES = 3;

  private final BitSet bits = new BitSet(0);

  private static int index(String name, int probe) {
    long hash = Fingerprint.with(Fingerprint.of(name), probe) * 0x9E3779B97F4A7C15L;
    return (int) (hash >>> (Long.SIZE - INDEX_BITS));
  }

  void add(String name) {
    IntStream.range(0, PROBES).forEach(probe -> bits.set(index(name, probe)));
  }

  boolean mayHave(String name) {
    return !bits.isEmpty()
        && IntStream.range(0, PROBES).allMatch(probe -> bits.get(index(name, probe)));
  }
}
