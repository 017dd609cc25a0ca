package org.mcpttusage.trace.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** The first bytes of an input, to look at before it is read. */
final class PeekedInput {
  private final InputStream in;
  private byte[] bytes;
  private int length;
  private boolean ended;

  PeekedInput(InputStream in) {
    this.in = in;
    this.bytes = new byte[1 << 11];
  }

  /**
   * Reads on until so many bytes are there, the input ends, or the test passes; a pipe may have no
   * more for now.
   */
  void fill(int wanted, BooleanSupplier enough) throws IOException {
    while (length < wanted && !ended && !enough.getAsBoolean()) {
      bytes = length < bytes.length ? bytes : Arrays.copyOf(bytes, Math.min(wanted, 8 * length));
      int count = in.read(bytes, length, bytes.length - length);
      ended = count < 0;
      length += Math.max(0, count);
    }
  }

  byte[] bytes() {
    return bytes;
  }

  int length() {
    return length;
  }

  byte[] copy() {
    return Arrays.copyOf(bytes, length);
  }

  /** The whole input, from its first byte. */
  InputStream all() {
    InputStream known = new ByteArrayInputStream(bytes, 0, length);
    return ended ? known : new SequenceInputStream(known, in);
  }
}
