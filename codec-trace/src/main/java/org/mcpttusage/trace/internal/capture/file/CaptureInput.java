package org.mcpttusage.trace.internal.capture.file;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.sip.internal.text.ByteWindow;
import org.mcpttusage.sip.internal.text.FileFormat;

/** A buffered look ahead into the file that never waits for more bytes than were asked for. */
public final class CaptureInput extends ByteWindow {

  private long offset;
  private boolean littleEndian;

  private @Nullable String failure;

  public CaptureInput(InputStream in) {
    super(in, 1 << 16);
  }

  /** Makes this many bytes available, or as many as the file has left, and says how many. */
  public int fill(int wanted) {
    while (end - start < wanted && !ended) {
      try {
        readMore(wanted);
      } catch (IOException e) {
        ended = true;
        failure = requireNonNullElse(e.getMessage(), e.getClass().getSimpleName());
      }
    }
    return Math.min(wanted, end - start);
  }

  public boolean hasMore() {
    return fill(1) == 1;
  }

  public void require(int count, String part) throws CorruptCaptureException {
    if (fill(count) < count) {
      throw truncated(part);
    }
  }

  public void skip(long count, String part) throws CorruptCaptureException {
    long left = count;
    while (left > 0) {
      require(1, part);
      int step = (int) Math.min(left, end - start);
      start += step;
      offset += step;
      left -= step;
    }
  }

  public void requireProperEnd() throws CorruptCaptureException {
    if (failure != null) {
      throw corrupt("reading failed: " + failure);
    }
  }

  CorruptCaptureException truncated(String part) {
    return new CorruptCaptureException(
        failure == null
            ? "the file ends inside " + part
            : "reading failed inside " + part + ": " + failure,
        offset + (end - start));
  }

  public CorruptCaptureException corrupt(String reason) {
    return new CorruptCaptureException(reason, offset);
  }

  void swapByteOrder() {
    littleEndian = !littleEndian;
  }

  int u8(int at) {
    return bytes[start + at] & 0xFF;
  }

  int u16(int at) {
    return littleEndian ? u8(at + 1) << 8 | u8(at) : u8(at) << 8 | u8(at + 1);
  }

  public int i32(int at) {
    int from = start + at;
    int big =
        bytes[from] << 24
            | (bytes[from + 1] & 0xFF) << 16
            | (bytes[from + 2] & 0xFF) << 8
            | (bytes[from + 3] & 0xFF);
    return littleEndian ? Integer.reverseBytes(big) : big;
  }

  long u32(int at) {
    return Integer.toUnsignedLong(i32(at));
  }

  long i64(int at) {
    return littleEndian ? u32(at + 4) << 32 | u32(at) : u32(at) << 32 | u32(at + 4);
  }

  public long offset() {
    return offset;
  }

  /**
   * Whether a capture file's header begins here, which in the middle of a file means that another
   * was appended.
   */
  boolean isAtFileHeader() {
    int count = fill(12);
    FileFormat format = FileFormat.of(Arrays.copyOfRange(bytes, start, start + count), count);
    // A frame header could have pcap's magic number as its time, but hardly the version too.
    return (format == FileFormat.PCAPNG && i32(0) == PcapngFile.SECTION)
        || (format == FileFormat.PCAP && (u8(4) | u8(5)) == 2 && (u8(6) | u8(7)) <= 4);
  }
}
