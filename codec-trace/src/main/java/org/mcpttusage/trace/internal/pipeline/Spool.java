package org.mcpttusage.trace.internal.pipeline;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/**
 * A temporary file that is written once and then read. Where the system allows, it loses its name
 * as it is opened, so that neither Ctrl-C nor a crash leaves it behind.
 */
public final class Spool extends OutputStream {

  /** The temporary folder is at fault, and no input. */
  public static final class Failure extends IOException {
    private static final long serialVersionUID = 1L;

    Failure(String message, IOException cause) {
      super(message, cause);
    }
  }

  private final FileChannel file;

  public Spool() throws IOException {
    try {
      file =
          FileChannel.open(
              Files.createTempFile("mcptt-usage", null),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw named(e);
    }
  }

  private static IOException named(IOException problem) {
    return new Failure(
        "the temporary folder "
            + System.getProperty("java.io.tmpdir")
            + " cannot be written to ("
            + FileProblems.reason(problem)
            + "); name another with -Djava.io.tmpdir",
        problem);
  }

  @Override
  public void write(int octet) throws IOException {
    write(new byte[] {(byte) octet});
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    try {
      for (ByteBuffer rest = ByteBuffer.wrap(bytes, from, length); rest.hasRemaining(); ) {
        file.write(rest);
      }
    } catch (IOException e) {
      throw named(e);
    }
  }

  public long size() throws IOException {
    return file.size();
  }

  /** A range of what was written. Closing the stream leaves the spool open. */
  public InputStream read(long from, long end) {
    return new InputStream() {
      private long at = from;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one) < 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count =
            at == end
                ? -1
                : file.read(ByteBuffer.wrap(into, offset, (int) Math.min(length, end - at)), at);
        at += Math.max(0, count);
        return count;
      }
    };
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
