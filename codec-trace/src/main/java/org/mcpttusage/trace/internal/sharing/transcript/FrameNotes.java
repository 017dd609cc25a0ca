package org.mcpttusage.trace.internal.sharing.transcript;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The part of an export's frame that holds its {@link ExportNote}s. It is in the frame, so every
 * program that copies the frame keeps it, and it is where no dissector looks: after the IP packet,
 * or in the first tag of an exported PDU. Its text is followed by the frame's number in the export,
 * the text's length and a mark. A note may go on in the next frame.
 *
 * @param from where the rest of the frame begins
 * @param end where the rest ends
 */
public record FrameNotes(String text, int number, boolean isRedacted, int from, int end) {
  public static final int RAW_IP = 101;
  public static final int EXPORTED_PDU = 252;

  /** In bytes. The length of a tag has 16 bits. */
  public static final int LONGEST_TEXT = 60_000;

  private static final long MARK = 0x4D43_5058_504F_5232L; // MCPXPOR2
  private static final int TAG = 0x4D43;
  private static final int FOOTER = 16;

  /** The frame with these notes. */
  public static byte[] addTo(
      byte[] frame, int linkType, byte[] text, int number, boolean redacted) {
    int padding = -text.length & 3;
    ByteBuffer whole = ByteBuffer.allocate(frame.length + 4 + padding + text.length + FOOTER);
    if (linkType == RAW_IP) {
      whole.put(frame);
    }
    whole
        .putChar((char) TAG)
        .putChar((char) (padding + text.length + FOOTER))
        .put(new byte[padding])
        .put(text);
    whole
        .putInt(number)
        .putChar((char) text.length)
        .putChar((char) (redacted ? 1 : 0))
        .putLong(MARK);
    return (linkType == RAW_IP ? whole : whole.put(frame)).array();
  }

  /** The notes of the frame in this range, or null if it is no export's. */
  public static @Nullable FrameNotes in(byte[] bytes, int from, int end, int linkType) {
    if ((linkType != RAW_IP && linkType != EXPORTED_PDU) || end - from < 4 + FOOTER) {
      return null;
    }
    ByteBuffer frame = ByteBuffer.wrap(bytes);
    int last = linkType == RAW_IP ? end : from + 4 + frame.getChar(from + 2);
    if (last > end || last - from < 4 + FOOTER || frame.getLong(last - 8) != MARK) {
      return null;
    }
    int length = frame.getChar(last - 12);
    int first = last - FOOTER - length - (-length & 3) - 4;
    return first < from
        ? null
        : new FrameNotes(
            new String(bytes, last - FOOTER - length, length, ISO_8859_1),
            frame.getInt(last - FOOTER),
            frame.getChar(last - 10) != 0,
            linkType == RAW_IP ? from : last,
            linkType == RAW_IP ? first : end);
  }
}
