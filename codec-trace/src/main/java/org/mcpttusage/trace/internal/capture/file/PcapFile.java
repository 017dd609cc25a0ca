package org.mcpttusage.trace.internal.capture.file;

import java.time.Instant;

/** The classic file format (draft-ietf-opsawg-pcap). */
public final class PcapFile {
  private static final int MICROSECONDS = 0xA1B2C3D4;
  private static final int NANOSECONDS = 0xA1B23C4D;

  private final CaptureInput input;
  private final FrameSink frames;

  public PcapFile(CaptureInput input, FrameSink frames) {
    this.input = input;
    this.frames = frames;
  }

  static boolean isMagic(int magic) {
    return isInOrder(magic) || isInOrder(Integer.reverseBytes(magic));
  }

  private static boolean isInOrder(int magic) {
    return magic == MICROSECONDS || magic == NANOSECONDS;
  }

  public void read() throws CorruptCaptureException {
    if (!isMagic(input.i32(0))) {
      throw input.corrupt("the file is neither pcap nor pcapng");
    } else if (!isInOrder(input.i32(0))) {
      input.swapByteOrder();
    }
    input.require(24, "the file header");
    int nanosPerTick = input.i32(0) == NANOSECONDS ? 1 : 1000;
    int linkType = input.i32(20) & 0xFFFF; // The upper bits describe the frame check sequence.
    input.skip(24, "the file header");
    while (input.hasMore() && !isAtNextFile()) {
      input.require(16, "a frame header");
      Instant time = Instant.ofEpochSecond(input.u32(0), input.u32(4) * nanosPerTick);
      long captured = input.u32(8);
      long original = input.u32(12);
      input.skip(16, "a frame header");
      frames.read(input, linkType, time, captured, original);
    }
  }

  private boolean isAtNextFile() {
    return input.fill(4) == 4
        && (isMagic(input.i32(0)) || input.i32(0) == PcapngFile.SECTION)
        && input.isAtFileHeader();
  }
}
