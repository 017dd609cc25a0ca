package org.mcpttusage.core.internal.util;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Stands in for InputStream methods that Android has only from API 33. */
public final class Streams {
  private Streams() {}

  /** Reads until there are so many bytes, or the stream ends. */
  public static byte[] readUpTo(InputStream in, int most) throws IOException {
    byte[] bytes = new byte[Math.min(most, 4096)];
    int length = 0;
    while (length < most) {
      if (length == bytes.length) {
        bytes = Arrays.copyOf(bytes, (int) Math.min(most, 2L * length));
      }
      int read = in.read(bytes, length, bytes.length - length);
      if (read < 0) {
        break;
      }
      length += read;
    }
    return length == bytes.length ? bytes : Arrays.copyOf(bytes, length);
  }
}
