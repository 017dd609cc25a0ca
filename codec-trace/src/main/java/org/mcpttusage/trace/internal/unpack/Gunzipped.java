package org.mcpttusage.trace.internal.unpack;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.internal.Stop;

/**
 * The content of a gzip stream, which ends early, with a reason, at damage or at the expansion
 * limit.
 */
public final class Gunzipped extends InputStream {
  private static final long FREE_BYTES = 32 << 20;

  private final InputStream content;
  private final int ratio;
  private long packed;
  private long unpacked;
  private boolean overLimit;
  private @Nullable IOException damage;

  public Gunzipped(InputStream gzip, Limits limits) throws IOException {
    ratio = limits.get(Limit.GZIP_RATIO);
    InputStream layers =
        new FilterInputStream(gzip) {
          @Override
          public int read(byte[] into, int offset, int length) throws IOException {
            int count = super.read(into, offset, length);
            packed += Math.max(0, count);
            return count;
          }
        };
    for (int depth = 1; ; depth++) {
      PushbackInputStream peeked = peekable(layers);
      layers = peeked;
      if (!isGzip(peeked)) {
        break;
      } else if (depth > limits.get(Limit.GZIP_DEPTH)) {
        throw new IOException(Stop.past(Limit.GZIP_DEPTH, limits, 0).reason());
      }
      layers = new GZIPInputStream(peeked, 1 << 14);
    }
    content = layers;
  }

  private static PushbackInputStream peekable(InputStream in) {
    return new PushbackInputStream(in, 2) {
      // GZIPInputStream looks for a further member only if bytes seem to be waiting.
      @Override
      public int available() {
        return 1;
      }
    };
  }

  public static boolean hasMagic(byte[] head, int count) {
    return count >= 2 && head[0] == 0x1F && head[1] == (byte) 0x8B;
  }

  private static boolean isGzip(PushbackInputStream in) throws IOException {
    byte[] head = new byte[2];
    int count = in.readNBytes(head, 0, 2);
    in.unread(head, 0, count);
    return hasMagic(head, count);
  }

  public boolean overLimit() {
    return overLimit;
  }

  public @Nullable IOException damage() {
    return damage;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    overLimit = unpacked > FREE_BYTES + packed * ratio;
    try {
      int count = overLimit || damage != null ? -1 : content.read(into, offset, length);
      unpacked += Math.max(0, count);
      return count;
    } catch (EOFException | ZipException e) {
      damage = e;
      return -1;
    }
  }
}
