package org.mcpttusage.jainsip;

import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.Arrays;

/** A TCP socket whose bytes a {@link WireListener} sees. */
final class TappedSocket extends Socket {
  private final WireListener wire;

  TappedSocket(WireListener wire) {
    this.wire = wire;
  }

  @Override
  public InputStream getInputStream() throws IOException {
    InetSocketAddress local = (InetSocketAddress) getLocalSocketAddress();
    InetSocketAddress remote = (InetSocketAddress) getRemoteSocketAddress();
    return new FilterInputStream(super.getInputStream()) {
      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = in.read(buffer, offset, length);
        if (count > 0) {
          wire.segment(remote, local, Arrays.copyOfRange(buffer, offset, offset + count));
        }
        return count;
      }
    };
  }

  @Override
  public OutputStream getOutputStream() throws IOException {
    InetSocketAddress local = (InetSocketAddress) getLocalSocketAddress();
    InetSocketAddress remote = (InetSocketAddress) getRemoteSocketAddress();
    return new FilterOutputStream(super.getOutputStream()) {
      @Override
      public void write(int octet) throws IOException {
        write(new byte[] {(byte) octet}, 0, 1);
      }

      @Override
      public void write(byte[] buffer, int offset, int length) throws IOException {
        wire.segment(local, remote, Arrays.copyOfRange(buffer, offset, offset + length));
        out.write(buffer, offset, length);
      }
    };
  }
}
