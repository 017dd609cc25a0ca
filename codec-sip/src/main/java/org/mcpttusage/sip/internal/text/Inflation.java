package org.mcpttusage.sip.internal.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.mcpttusage.core.internal.util.Streams;

/**
 * Unpacks gzip, zlib or raw deflate data, whichever it is. Many senders leave the zlib header out
 * (RFC 9110 8.4.1.2).
 */
public final class Inflation {
  private Inflation() {}

  /** The content, cut off one byte past the limit. */
  public static byte[] of(byte[] packed, int limit) throws IOException {
    int magic = packed.length > 2 ? ByteBuffer.wrap(packed).getChar() : 0;
    Inflater inflater = new Inflater((magic & 0x0F00) != 0x0800 || magic % 31 != 0);
    InputStream bytes = new ByteArrayInputStream(packed);
    try (InputStream in =
        isGzip(packed) ? new GZIPInputStream(bytes) : new InflaterInputStream(bytes, inflater)) {
      return Streams.readUpTo(in, limit + 1);
    } finally {
      inflater.end();
    }
  }

  public static boolean isGzip(byte[] packed) {
    return packed.length > 2 && ByteBuffer.wrap(packed).getChar() == 0x1F8B;
  }
}
