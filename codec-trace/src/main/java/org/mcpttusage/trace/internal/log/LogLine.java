package org.mcpttusage.trace.internal.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.sip.internal.text.Bytes;

/**
 * A line as the logged program wrote it: a line of the file, or what remains of one when its
 * escapes are undone.
 */
final class LogLine {
  final RawLine raw;
  final byte[] bytes;
  final List<Escape> undone;

  /** Whether a message has taken it. */
  boolean used;

  // For each byte and for the end, the offset in the raw line; null if they are the same.
  private final int @Nullable [] origin;

  LogLine(RawLine raw) {
    this(raw, raw.bytes(), List.of(), null);
  }

  LogLine(RawLine raw, byte[] bytes, List<Escape> undone, int @Nullable [] origin) {
    this.raw = raw;
    this.bytes = bytes;
    this.undone = undone;
    this.origin = origin;
  }

  static boolean beginsCharacter(byte b) {
    return (b & 0xC0) != 0x80;
  }

  int rawOffset(int offset) {
    return origin == null ? offset : origin[offset];
  }

  /** Where its line end begins. */
  int contentEnd() {
    int end = bytes.length;
    while (end > 0 && (bytes[end - 1] == '\n' || bytes[end - 1] == '\r')) {
      end--;
    }
    return end;
  }

  int indexOf(int from, String text) {
    return Bytes.indexOf(bytes, from, bytes.length, text);
  }

  boolean has(int at, String text) {
    return Bytes.startsWith(bytes, at, bytes.length, text);
  }

  boolean endsWith(String text) {
    return has(bytes.length - text.length(), text);
  }

  /** A part of it, as a line of its own. */
  LogLine slice(int from, int end) {
    int[] offsets = new int[end - from + 1];
    Arrays.setAll(offsets, i -> rawOffset(from + i));
    return new LogLine(raw, Arrays.copyOfRange(bytes, from, end), undone, offsets);
  }

  /** Tells the audit that this range is part of a result. */
  void settle(int from, int end) {
    raw.marks().settle(rawOffset(from), rawOffset(end));
  }

  /** A character for each byte from here on. */
  String text(int from) {
    return new String(bytes, from, bytes.length - from, ISO_8859_1);
  }

  /** Whether this line may be the rest of a wrapped one. A log's own line has a time stamp. */
  boolean mayBeFragment() {
    return Bytes.skipSpace(bytes, 0, bytes.length) < bytes.length
        && LogTime.find(bytes, 0, bytes.length) == null;
  }
}
