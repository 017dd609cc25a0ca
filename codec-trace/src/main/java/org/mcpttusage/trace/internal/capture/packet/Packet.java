package org.mcpttusage.trace.internal.capture.packet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.trace.internal.audit.EvidenceMarks;

/**
 * A view of one layer of a frame. The bytes are only valid until the next frame is read.
 *
 * @param kept how many bytes are present
 * @param length how many bytes there should be, or {@link #UNKNOWN}
 * @param cut why bytes are missing, if any are
 * @param marks the audit's evidence in the array
 */
@SuppressWarnings("ArrayRecordComponent") // A view, never compared.
public record Packet(
    byte[] bytes,
    int start,
    int kept,
    int length,
    @Nullable String cut,
    Frame frame,
    PacketContext context,
    EvidenceMarks marks) {
  public static final int UNKNOWN = Integer.MAX_VALUE;

  public static Packet whole(
      byte[] bytes, Frame frame, PacketContext context, EvidenceMarks marks) {
    return new Packet(bytes, 0, bytes.length, bytes.length, null, frame, context, marks);
  }

  /** Stands for a message of which no byte is known. */
  public static Packet empty(Frame frame, PacketContext context) {
    return whole(new byte[0], frame, context, EvidenceMarks.NONE);
  }

  /** The kept bytes of the parts one after another, in an array of their own. */
  public static Packet join(Collection<Packet> parts, Frame frame, PacketContext context) {
    int size = 0;
    for (Packet part : parts) {
      size += part.kept;
    }
    byte[] bytes = new byte[size];
    List<EvidenceMarks> marks = new ArrayList<>();
    int at = 0;
    for (Packet part : parts) {
      System.arraycopy(part.bytes, part.start, bytes, at, part.kept);
      marks.add(part.marks.copied(part.start, part.end(), at));
      at += part.kept;
    }
    return whole(bytes, frame, context, EvidenceMarks.join(marks));
  }

  public int end() {
    return start + kept;
  }

  public Flow flow() {
    return context.flow();
  }

  public boolean isCut() {
    return kept < length;
  }

  public String whyCut() {
    return cut != null ? cut : "the packet is shorter than its headers say";
  }

  /** The byte, or 0 past the end, so that a header may be read before its length is checked. */
  public int u8(int at) {
    return at < kept ? bytes[start + at] & 0xFF : 0;
  }

  public int u16(int at) {
    return at + 1 < kept
        ? (bytes[start + at] & 0xFF) << 8 | (bytes[start + at + 1] & 0xFF)
        : u8(at) << 8;
  }

  public long u32(int at) {
    return (long) u16(at) << 16 | u16(at + 2);
  }

  public boolean startsWith(String text) {
    return Bytes.startsWith(bytes, start, end(), text);
  }

  /** The bytes after a header; empty if the capture cut the header short. */
  public Packet after(int header) {
    int skipped = Math.min(header, kept);
    return new Packet(
        bytes,
        start + skipped,
        kept - skipped,
        length == UNKNOWN ? UNKNOWN : Math.max(0, length - header),
        cut,
        frame,
        context,
        marks);
  }

  /** The packet with the length that a header gives it, and so without any trailer. */
  public Packet withLength(int declared) {
    return new Packet(bytes, start, Math.min(kept, declared), declared, cut, frame, context, marks);
  }

  /** The same bytes, marked as cut short of the full length for this reason. */
  public Packet cutFrom(int fullLength, String why) {
    return new Packet(bytes, start, kept, fullLength, why, frame, context, marks);
  }

  public Packet by(PacketContext other) {
    return new Packet(bytes, start, kept, length, cut, frame, other, marks);
  }

  public Packet at(Frame other) {
    return new Packet(bytes, start, kept, length, cut, other, context, marks);
  }

  /** The content of a tunnel, whose id tells it from others that use the same addresses. */
  public Packet inTunnel(long id) {
    return by(context.deeper().within(id));
  }

  /** A copy that outlives the frame. */
  public Packet copy() {
    return new Packet(
        Arrays.copyOfRange(bytes, start, end()),
        0,
        kept,
        length,
        cut,
        frame,
        context,
        marks.copied(start, end(), 0));
  }

  /** Tells the audit that these bytes are in a result, or repeat some that are. */
  public void settle() {
    marks.settle(start, end());
  }

  /** Tells the audit that the subchannel control packets in these bytes are accounted for. */
  public void settlePackets() {
    marks.settlePackets(start, end());
  }

  /** Tells the audit why these bytes are not read. */
  public void explain(String cause) {
    marks.explain(start, end(), cause);
  }
}
