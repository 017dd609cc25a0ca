package org.mcpttusage.trace.internal.capture;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;

/** Writes IP packets as a capture file, a millisecond apart from {@link #START}. */
public final class CaptureFiles {
  public static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

  /** The file formats, with the kind of packet block for pcapng. */
  public enum Format {
    PCAP,
    PCAP_NANOSECONDS,
    PCAPNG,
    PCAPNG_SIMPLE,
    PCAPNG_OBSOLETE
  }

  private final OutputStream out;
  private final Format format;
  private final ByteOrder order;
  private final Link link;
  private long millis;

  public CaptureFiles(OutputStream out) {
    this(out, Format.PCAP, ByteOrder.LITTLE_ENDIAN, Link.ETHERNET);
  }

  public CaptureFiles(OutputStream out, Format format, ByteOrder order, Link link) {
    this.out = out;
    this.format = format;
    this.order = order;
    this.link = link;
    if (format == Format.PCAP || format == Format.PCAP_NANOSECONDS) {
      write(
          buffer(24)
              .putInt(format == Format.PCAP ? 0xA1B2C3D4 : 0xA1B23C4D)
              .putShort((short) 2)
              .putShort((short) 4)
              .putLong(0)
              .putInt(262144)
              .putInt(link.type)
              .array());
      return;
    }
    block(
        0x0A0D0D0A,
        buffer(16).putInt(0x1A2B3C4D).putShort((short) 1).putShort((short) 0).putLong(-1).array());
    describeInterface(link.type, 6);
    block(0x7777, new byte[5]);
    describeInterface(link.type, 3);
  }

  /** Its timestamps count from {@link #START}. */
  void describeInterface(int linkType, int resolution) {
    ByteBuffer body = buffer(32).putShort((short) linkType).putShort((short) 0).putInt(0);
    body.putShort((short) 9).putShort((short) 1).put((byte) resolution).put(new byte[3]);
    block(1, body.putShort((short) 14).putShort((short) 8).putLong(START.getEpochSecond()).array());
  }

  public CaptureFiles pause(Duration duration) {
    millis += duration.toMillis();
    return this;
  }

  public CaptureFiles packets(List<byte[]> packets) {
    packets.forEach(this::packet);
    return this;
  }

  public CaptureFiles packet(byte[] ip) {
    return packet(ip, Integer.MAX_VALUE);
  }

  public CaptureFiles packet(byte[] ip, int snapLength) {
    byte[] frame = link.wrap(ip);
    byte[] kept = Arrays.copyOf(frame, Math.min(snapLength, frame.length));
    byte[] lengths = buffer(8).putInt(kept.length).putInt(frame.length).array();
    switch (format) {
      case PCAP, PCAP_NANOSECONDS -> {
        int fraction = (int) (millis % 1000) * (format == Format.PCAP ? 1000 : 1_000_000);
        write(
            Wire.join(
                buffer(8)
                    .putInt((int) (START.getEpochSecond() + millis / 1000))
                    .putInt(fraction)
                    .array(),
                lengths,
                kept));
      }
      case PCAPNG ->
          block(
              6,
              Wire.join(
                  buffer(12).putInt(1).putInt(0).putInt((int) millis).array(), lengths, kept));
      case PCAPNG_OBSOLETE ->
          block(
              2,
              Wire.join(
                  buffer(12)
                      .putShort((short) 1)
                      .putShort((short) 0)
                      .putInt(0)
                      .putInt((int) millis)
                      .array(),
                  lengths,
                  kept));
      case PCAPNG_SIMPLE -> block(3, Wire.join(buffer(4).putInt(frame.length).array(), kept));
    }
    millis++;
    return this;
  }

  private void block(int type, byte[] body) {
    int length = 12 + ((body.length + 3) & ~3);
    write(buffer(length).putInt(type).putInt(length).put(body).putInt(length - 4, length).array());
  }

  private ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(order);
  }

  private void write(byte[] bytes) {
    try {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
