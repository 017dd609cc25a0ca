package org.mcpttusage.trace.internal.capture;

import org.jspecify.annotations.Nullable;

/**
 * A view of one layer of a frame. The bytes are only valid until the next frame is read.
 *
 * @param kept how many bytes are there
 * @param length how many there should be, or {@link #UNKNOWN}
 * @param cut why fewer are there, if that is so
 * @param depth how many layers of encapsulation have been opened
 */
@SuppressWarnings("ArrayRecordComponent") // A view, never compared.
record Packet(
    byte[] bytes, int start, int kept, int length, @Nullable String cut, Frame frame, int depth) {
  static final int UNKNOWN = Integer.MAX_VALUE;

  int end() {
    return start + kept;
  }

  boolean isCut() {
    return kept < length;
  }

  String whyCut() {
    return cut != null ? cut : "the packet is shorter than its headers say";
  }

  /** The byte, or 0 past the end, so that a header may be read before its length is checked. */
  int u8(int at) {
    return at < kept ? bytes[start + at] & 0xFF : 0;
  }

  int u16(int at) {
    return u8(at) << 8 | u8(at + 1);
  }

  long u32(int at) {
    return (long) u16(at) << 16 | u16(at + 2);
  }

  /** What follows a header, which must have been kept whole. */
  Packet after(int header) {
    return new Packet(
        bytes,
        start + header,
        kept - header,
        length == UNKNOWN ? UNKNOWN : length - header,
        cut,
        frame,
        depth);
  }

  /** The packet with the length that a header gives it, and so without any trailer. */
  Packet withLength(int declared) {
    return new Packet(bytes, start, Math.min(kept, declared), declared, cut, frame, depth);
  }

  Packet deeper() {
    return new Packet(bytes, start, kept, length, cut, frame, depth + 1);
  }
}
