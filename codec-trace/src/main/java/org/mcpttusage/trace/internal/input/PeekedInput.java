package org.mcpttusage.trace.internal.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.mcpttusage.sip.internal.text.ByteWindow;

/** The first bytes of an input, to look at before it is read. */
final class PeekedInput extends ByteWindow {

  PeekedInput(InputStream in) {
    super(in, 1 << 11);
  }

  /**
   * Reads on until so many bytes are there, the input ends, or the test passes; a pipe may have no
   * more for now.
   */
  void fill(int wanted, BooleanSupplier enough) throws IOException {
    while (end < wanted && !ended && !enough.getAsBoolean()) {
      readMore(wanted);
    }
  }

  byte[] copy() {
    return Arrays.copyOf(bytes, end);
  }

  /** The whole input, from its first byte. */
  InputStream all() {
    InputStream known = new ByteArrayInputStream(bytes, 0, end);
    return ended ? known : new SequenceInputStream(known, in);
  }
}
