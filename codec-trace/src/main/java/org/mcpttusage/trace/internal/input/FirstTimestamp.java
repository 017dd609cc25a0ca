package org.mcpttusage.trace.internal.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Limits;
import org.mcpttusage.sip.internal.text.FileFormat;
import org.mcpttusage.trace.internal.capture.file.CaptureInput;
import org.mcpttusage.trace.internal.capture.file.CorruptCaptureException;
import org.mcpttusage.trace.internal.capture.file.FrameSink;
import org.mcpttusage.trace.internal.capture.file.PcapFile;
import org.mcpttusage.trace.internal.capture.file.PcapngFile;
import org.mcpttusage.trace.internal.capture.packet.CaptureLimits;
import org.mcpttusage.trace.internal.log.LogReader;
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.pipeline.Timestamp;
import org.mcpttusage.trace.internal.unpack.Unpacker;

/** Finds the time with which a capture or log begins, compressed or not. */
final class FirstTimestamp implements FrameSink {
  private static final int LOOKED_AT = 1 << 16;

  private @Nullable Timestamp found;

  private FirstTimestamp() {}

  /** Null if the file shows none or cannot be read; reading it in earnest will say why. */
  static @Nullable Timestamp of(RotationOrder.File file) {
    try (InputStream packed = file.open()) {
      byte[] head = packed.readNBytes(LOOKED_AT);
      FileFormat format = FileFormat.of(head, head.length);
      if (format != null) {
        try (InputStream in =
            Unpacker.decompressed(
                format, new SequenceInputStream(new ByteArrayInputStream(head), packed))) {
          head = in.readNBytes(LOOKED_AT);
        }
        format = FileFormat.of(head, head.length);
      }
      return format == null
          ? LogReader.firstTime(InputKind.wholeText(head, head.length))
          : new FirstTimestamp().ofCapture(format, head);
    } catch (IOException
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | ArithmeticException
        | LinkageError unreadable) {
      return null;
    }
  }

  private @Nullable Timestamp ofCapture(FileFormat format, byte[] head) {
    CaptureInput input = new CaptureInput(new ByteArrayInputStream(head));
    try {
      input.require(4, "the file header");
      if (format == FileFormat.PCAP) {
        new PcapFile(input, this).read();
      } else if (format == FileFormat.PCAPNG) {
        new PcapngFile(input, this, CaptureLimits.of(Limits.standard())).read();
      }
      return found;
    } catch (CorruptCaptureException headEndsWithinAFrame) {
      return found;
    }
  }

  @Override
  public void read(
      CaptureInput input, int linkType, @Nullable Instant time, long captured, long original)
      throws CorruptCaptureException {
    found = found == null && time != null ? new Timestamp(time, true) : found;
    input.skip(captured, "a frame");
  }

  @Override
  public long passOver(CaptureInput input, long count, String what) throws CorruptCaptureException {
    input.skip(count, what);
    return count;
  }

  @Override
  public void countOther() {}

  @Override
  public void missed(HoleCause cause) {}

  @Override
  public void note(String message) {}
}
