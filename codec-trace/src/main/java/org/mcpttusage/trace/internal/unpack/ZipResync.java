package org.mcpttusage.trace.internal.unpack;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;

/**
 * A zip's bytes, in which the next member can be found after one that the library cannot pass. A
 * streamed member states its length only after its data.
 */
final class ZipResync extends InputStream {
  /** More than the library reads ahead. */
  private static final int KEPT = 2048;

  private static final int SIGNATURE = 0x504B0304;

  private final PushbackInputStream in;
  private final byte[] recent = new byte[KEPT];
  private long position;

  ZipResync(InputStream zip) {
    in = new PushbackInputStream(new BufferedInputStream(zip), 2 * KEPT + Integer.BYTES);
  }

  @Override
  public int read() throws IOException {
    int next = in.read();
    if (next >= 0) {
      recent[(int) (position++ % KEPT)] = (byte) next;
    }
    return next;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = in.read(into, offset, length);
    for (int i = Math.max(0, count - KEPT); i < count; i++) {
      recent[(int) ((position + i) % KEPT)] = into[offset + i];
    }
    position += Math.max(0, count);
    return count;
  }

  long position() {
    return position;
  }

  /** Moves to the first member that begins after this position, and says whether there is one. */
  boolean seekMemberAfter(long from) throws IOException {
    unread((int) Math.max(0, Math.min(KEPT, position - from)));
    int last = 0;
    for (int next = read(); next >= 0; next = read()) {
      last = last << 8 | next;
      if (last == SIGNATURE) {
        unread(Integer.BYTES);
        return true;
      }
    }
    return false;
  }

  private void unread(int count) throws IOException {
    for (int i = 0; i < count; i++) {
      in.unread(recent[(int) (--position % KEPT)]);
    }
  }
}
