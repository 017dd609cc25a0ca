package org.mcpttusage.trace.internal.capture;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** Ready-made pcap files of messages from 10.0.0.1:5070 to 10.0.0.2:5060, with an MTU of 1500. */
public final class Captures {
  private Captures() {}

  public static byte[] of(Consumer<CaptureFiles> content) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    content.accept(new CaptureFiles(out));
    return out.toByteArray();
  }

  public static byte[] udp(List<byte[]> messages) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    writeUdp(out, messages.size(), messages::get);
    return out.toByteArray();
  }

  /** Streams a capture of any size, asking for one message at a time. */
  public static void writeUdp(OutputStream out, int count, IntFunction<byte[]> message) {
    CaptureFiles writer = new CaptureFiles(out);
    for (int i = 0; i < count; i++) {
      writer.packets(Wire.fragments(false, 17, i, 1480, Wire.udp(5070, 5060, message.apply(i))));
    }
  }

  /** One connection with its SYN and FIN, each message beginning a new segment. */
  public static byte[] tcp(List<byte[]> messages) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    writeTcp(out, messages.size(), messages::get);
    return out.toByteArray();
  }

  public static void writeTcp(OutputStream out, int count, IntFunction<byte[]> message) {
    CaptureFiles writer = new CaptureFiles(out).packet(segment(-1, Wire.SYN, new byte[0]));
    int sequence = 0;
    for (int i = 0; i < count; i++) {
      byte[] bytes = message.apply(i);
      for (int at = 0; at < bytes.length; at += 1456) {
        writer.packet(
            segment(
                sequence + at,
                Wire.ACK,
                Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + 1456))));
      }
      sequence += bytes.length;
    }
    writer.packet(segment(sequence, Wire.FIN, new byte[0]));
  }

  private static byte[] segment(int sequence, int flags, byte[] data) {
    return Wire.ipv4(6, Wire.tcp(5070, 5060, sequence, flags, data));
  }
}
