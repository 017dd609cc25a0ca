package org.mcpttusage.examples;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;

/** Stands for the network: writes datagrams into a pcap file, a second apart. */
public final class Capture {
  private static final int RAW_IP = 101;

  private final ByteArrayOutputStream file = new ByteArrayOutputStream();
  private int seconds;

  public Capture() {
    file.writeBytes(
        ByteBuffer.allocate(24)
            .putInt(0xA1B2C3D4)
            .putInt(0x00020004)
            .putLong(0)
            .putInt(65535)
            .putInt(RAW_IP)
            .array());
  }

  /** Takes IPv4 literals. Checksums are left at 0. */
  public void udp(String from, String to, int port, byte[] payload) {
    int length = 28 + payload.length;
    ByteBuffer frame =
        ByteBuffer.allocate(16 + length).putInt(++seconds).putInt(0).putInt(length).putInt(length);
    frame.putInt(0x45000000 | length).putInt(seconds << 16).putInt(0x40110000);
    for (String octet : (from + "." + to).split("\\.", -1)) {
      frame.put((byte) Integer.parseInt(octet));
    }
    file.writeBytes(
        frame
            .putChar((char) port)
            .putChar((char) port)
            .putInt((length - 20) << 16)
            .put(payload)
            .array());
  }

  public byte[] toBytes() {
    return file.toByteArray();
  }
}
