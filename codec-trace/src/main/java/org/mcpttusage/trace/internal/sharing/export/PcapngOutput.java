package org.mcpttusage.trace.internal.sharing.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;

/** Writes the blocks of a pcapng file (draft-ietf-opsawg-pcapng), each in one write. */
public final class PcapngOutput {

  static final int SECTION = 0x0A0D0D0A;
  static final int ENHANCED_PACKET = 6;

  private static final int INTERFACE = 1;
  private static final int COMMENT = 1;
  private static final int APPLICATION = 4;
  private static final int LONGEST_OPTION = 0xFFFF;
  private static final long LAST_SECOND = Long.MAX_VALUE / 1_000_000 - 1;

  private final OutputStream out;
  private int interfaces;
  private long frames;

  public PcapngOutput(OutputStream out) {
    this.out = out;
  }

  public void section(List<String> comments) throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    body.writeBytes(ByteBuffer.allocate(16).putInt(0x1A2B3C4D).putInt(1 << 16).putLong(-1).array());
    option(body, APPLICATION, "mcptt-usage");
    comments.forEach(comment -> option(body, COMMENT, comment));
    body.writeBytes(new byte[4]);
    block(SECTION, body.toByteArray());
  }

  /** Describes an interface whose times are in microseconds, and returns its index. */
  public int addInterface(int linkType) throws IOException {
    block(INTERFACE, ByteBuffer.allocate(8).putInt(linkType << 16).array());
    return interfaces++;
  }

  /** Whether the format can hold this time. */
  public static boolean holds(Instant time) {
    return time.getEpochSecond() >= 0 && time.getEpochSecond() <= LAST_SECOND;
  }

  /** Writes the frames of one message, with the comments on the last, and returns its number. */
  public long frames(int interfaceIndex, Instant time, List<byte[]> message, List<String> comments)
      throws IOException {
    for (int i = 0; i < message.size(); i++) {
      byte[] frame = message.get(i);
      byte[] options = options(i == message.size() - 1 ? comments : List.of());
      int length = 32 + padded(frame.length) + options.length;
      out.write(
          ByteBuffer.allocate(length)
              .putInt(ENHANCED_PACKET)
              .putInt(length)
              .putInt(interfaceIndex)
              .putLong(time.getEpochSecond() * 1_000_000 + time.getNano() / 1000)
              .putInt(frame.length)
              .putInt(frame.length)
              .put(frame)
              .put(length - 4 - options.length, options)
              .putInt(length - 4, length)
              .array());
    }
    frames += message.size();
    return frames;
  }

  /** Copies a whole block. A packet's block gets these comments after any options that it has. */
  void copy(byte[] block, int length, List<String> comments) throws IOException {
    if (comments.isEmpty()) {
      out.write(block, 0, length);
      return;
    }
    boolean hasOptions = length > 32 + padded(ByteBuffer.wrap(block).getInt(20));
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    body.write(block, 8, length - (hasOptions ? 16 : 12));
    body.writeBytes(options(comments));
    block(ENHANCED_PACKET, body.toByteArray());
  }

  private static byte[] options(List<String> comments) {
    if (comments.isEmpty()) {
      return new byte[0];
    }
    ByteArrayOutputStream options = new ByteArrayOutputStream();
    comments.forEach(comment -> option(options, COMMENT, comment));
    options.writeBytes(new byte[4]);
    return options.toByteArray();
  }

  private void block(int type, byte[] body) throws IOException {
    int length = 12 + padded(body.length);
    out.write(
        ByteBuffer.allocate(length)
            .putInt(type)
            .putInt(length)
            .put(body)
            .putInt(length - 4, length)
            .array());
  }

  /** A text that is too long for one option goes on in the next, from a whole character. */
  private static void option(ByteArrayOutputStream body, int code, String text) {
    byte[] bytes = text.getBytes(UTF_8);
    for (int from = 0; from < bytes.length; ) {
      int end = Math.min(bytes.length, from + LONGEST_OPTION);
      while (end < bytes.length && (bytes[end] & 0xC0) == 0x80) {
        end--;
      }
      body.writeBytes(
          ByteBuffer.allocate(4 + padded(end - from))
              .putInt(code << 16 | (end - from))
              .put(bytes, from, end - from)
              .array());
      from = end;
    }
  }

  private static int padded(int length) {
    return (length + 3) & ~3;
  }
}
