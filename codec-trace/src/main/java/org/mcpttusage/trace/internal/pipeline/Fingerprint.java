package org.mcpttusage.trace.internal.pipeline;

import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.mcpttusage.sip.internal.message.CSeq;
import org.mcpttusage.sip.internal.message.ParsedMessage;

/** 64-bit hashes, by which messages are recognised without being kept. */
public final class Fingerprint {
  private static final long PRIME = 0x100000001B3L;

  private Fingerprint() {}

  public static long of(String... texts) {
    long hash = 0xCBF29CE484222325L;
    for (String text : texts) {
      for (int i = 0; i < text.length(); i++) {
        hash = (hash ^ text.charAt(i)) * PRIME;
      }
      hash = with(hash, text.length());
    }
    return hash;
  }

  /** Joins CRC32 and CRC32C, both of which the processor computes in hardware. */
  public static long of(byte[] bytes, int from, int length) {
    CRC32 first = new CRC32();
    CRC32C second = new CRC32C();
    first.update(bytes, from, length);
    second.update(bytes, from, length);
    return first.getValue() << 32 | second.getValue();
  }

  /** A proxy keeps Call-ID and CSeq. */
  public static long ofTransaction(ParsedMessage message) {
    CSeq sequence = message.sequence();
    return of(message.header("Call-ID"), sequence.number(), sequence.method());
  }

  public static long with(long hash, long value) {
    return Long.rotateLeft(hash ^ value, 29) * PRIME;
  }
}
