package org.mcpttusage.trace.internal.capture.packet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.sip.internal.text.Inflation;

/** Inflates a payload. Each method gives null if it is damaged or grows past the limit. */
public final class Deflated {
  private Deflated() {}

  /** Inflates the zlib, gzip or raw deflate format. */
  public static byte @Nullable [] unwrap(Packet packed, int limit) {
    try {
      byte[] plain =
          Inflation.of(Arrays.copyOfRange(packed.bytes(), packed.start(), packed.end()), limit);
      return plain.length > limit ? null : plain;
    } catch (IOException damaged) {
      return null;
    }
  }

  /** Inflates raw blocks that may refer to earlier output, and need not end the stream. */
  public static byte @Nullable [] continuing(byte[] packed, byte[] earlier, int limit) {
    Inflater inflater = new Inflater(true);
    try {
      inflater.setDictionary(earlier);
      inflater.setInput(packed);
      ByteArrayOutputStream plain = new ByteArrayOutputStream();
      byte[] chunk = new byte[4096];
      for (int count = inflater.inflate(chunk);
          count > 0 && plain.size() <= limit;
          count = inflater.inflate(chunk)) {
        plain.write(chunk, 0, count);
      }
      return plain.size() > limit ? null : plain.toByteArray();
    } catch (DataFormatException damaged) {
      return null;
    } finally {
      inflater.end();
    }
  }
}
