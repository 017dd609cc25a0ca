package org.mcpttusage.sip.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import org.mcpttusage.core.internal.util.Streams;
import org.mcpttusage.core.internal.xml.BodyCharset;

/**
 * Undoes what an editor did to a text file: drops a byte-order mark, and turns UTF-16 back into
 * UTF-8.
 */
public final class Utf8Stream extends InputStream {
  private final Reader chars;
  private final char[] chunk = new char[8193];
  private ByteBuffer ready = ByteBuffer.allocate(0);

  private Utf8Stream(Reader chars) {
    this.chars = chars;
  }

  public static InputStream of(InputStream text) throws IOException {
    PushbackInputStream in = new PushbackInputStream(text, 4);
    byte[] head = Streams.readUpTo(in, 4);
    BodyCharset.Signature signature = BodyCharset.signature(head);
    int mark = signature == null ? 0 : signature.markLength();
    in.unread(head, mark, head.length - mark);
    return signature == null || signature.charset().equals(UTF_8)
        ? in
        : new Utf8Stream(new InputStreamReader(in, signature.charset()));
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (!ready.hasRemaining()) {
      int count = chars.read(chunk, 0, chunk.length - 1);
      if (count < 0) {
        return -1;
      }
      count +=
          Character.isHighSurrogate(chunk[count - 1])
              ? Math.max(0, chars.read(chunk, count, 1))
              : 0;
      ready = UTF_8.encode(CharBuffer.wrap(chunk, 0, count));
    }
    int count = Math.min(length, ready.remaining());
    ready.get(into, offset, count);
    return count;
  }
}
