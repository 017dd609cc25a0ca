package org.mcpttusage.trace.internal.conversation;

/** A 64-bit FNV-1a hash, by which messages are recognised without being kept. */
final class Fingerprint {
  private static final long PRIME = 0x100000001B3L;

  private Fingerprint() {}

  static long of(String... texts) {
    long hash = 0xCBF29CE484222325L;
    for (String text : texts) {
      for (int i = 0; i < text.length(); i++) {
        hash = (hash ^ text.charAt(i)) * PRIME;
      }
      hash = with(hash, text.length());
    }
    return hash;
  }

  static long with(long hash, long value) {
    return Long.rotateLeft(hash ^ value, 29) * PRIME;
  }
}
