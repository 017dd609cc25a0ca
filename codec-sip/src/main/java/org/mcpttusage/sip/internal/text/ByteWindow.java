package org.mcpttusage.sip.internal.text;

import java.io.IOException;
import java.io.InputStream;

/**
 * The bytes of a stream that have been read and not yet consumed. It grows only as bytes arrive.
 */
public class ByteWindow {
  protected final InputStream in;
  protected byte[] bytes;
  protected int start;
  protected int end;
  protected boolean ended;

  protected ByteWindow(InputStream in, int capacity) {
    this.in = in;
    this.bytes = new byte[capacity];
  }

  /**
   * Reads once, so that a pipe is never asked for more than it has. Returns false at the stream's
   * end.
   *
   * @param most how large the array may grow; more than the window now holds
   */
  protected final boolean readMore(long most) throws IOException {
    if (end == bytes.length && !ended) {
      boolean grows = start < bytes.length / 2 && bytes.length < most;
      byte[] target = grows ? new byte[(int) Math.min(most, 4L * bytes.length)] : bytes;
      System.arraycopy(bytes, start, target, 0, end - start);
      bytes = target;
      end -= start;
      start = 0;
    }
    int count = ended ? -1 : in.read(bytes, end, bytes.length - end);
    ended = count < 0;
    end += Math.max(0, count);
    return !ended;
  }

  /** The array, which a further read may replace. */
  public final byte[] bytes() {
    return bytes;
  }

  public final int start() {
    return start;
  }

  public final int length() {
    return end - start;
  }
}
