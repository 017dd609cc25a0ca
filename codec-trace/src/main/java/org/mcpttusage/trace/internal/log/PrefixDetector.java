package org.mcpttusage.trace.internal.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.StartLine;

/** Learns the prefix of a message's lines from where its header fields begin. */
final class PrefixDetector {
  private static final List<String> SURE_FIELDS =
      List.of(
          "via:",
          "v: sip/",
          "v:sip/",
          "max-forwards:",
          "call-id:",
          "cseq:",
          "content-length:",
          "content-type:");
  private static final int LINES_LOOKED_AT = 40;
  private static final int LONGEST = 512;

  private PrefixDetector() {}

  /**
   * The prefix, or null if no header fields follow the start line that begins here in the window's
   * first line.
   */
  static @Nullable LinePrefix learn(LineWindow window, LogLine first, int start) {
    LogLine second = window.get(1, first.undone);
    if (start > 0 && second != null && repeats(second, first, start)) {
      return null; // A summary line, as tcpdump prints before the packet.
    } else if (start == 0
        && (second == null
            || (StartLine.isHeader(second.bytes, 0, second.bytes.length)
                && sureField(second) <= 0))) {
      return LinePrefix.NONE;
    }
    LinePrefix likeliest = null;
    for (int i = 1; i <= LINES_LOOKED_AT; i++) {
      LogLine line = window.get(i, first.undone);
      if (line == null) {
        break;
      }
      int field = line.used || !line.undone.equals(first.undone) ? -1 : sureField(line);
      if (field == 0) {
        return likeliest == null || start == 0 ? LinePrefix.NONE : likeliest;
      } else if (field > 0) {
        LinePrefix prefix =
            new LinePrefix(Arrays.copyOf(line.bytes, field), LinePrefix.Likeness.SAME_WORDS);
        // Another thread's message may come between; the start line's own prefix tells them apart.
        int own = prefix.with(LinePrefix.Likeness.SAME_BUT_FOR_TIME).endIn(first);
        if (own >= 0 && own <= start) {
          return prefix;
        }
        likeliest = likeliest == null ? prefix : likeliest;
        if (Bytes.startsWith(line.bytes, field + 1, line.bytes.length, "ontent-Length")
            && likeliest.with(LinePrefix.Likeness.SAME_BUT_FOR_TIME).endIn(line) == field
            && prefix.endIn(first) < 0) {
          break;
        }
      }
    }
    return likeliest;
  }

  /** Where a header field begins that a log's own words would not be taken for, or -1. */
  private static int sureField(LogLine line) {
    byte[] bytes = line.bytes;
    for (int at = 0; at < Math.min(bytes.length, LONGEST); at++) {
      int first = bytes[at] | 0x20;
      if ((first == 'v' || first == 'c' || first == 'm')
          && (at == 0 || !(LinePrefix.isWordByte(bytes[at - 1]) || bytes[at - 1] == '-'))) {
        for (String field : SURE_FIELDS) {
          if (Bytes.startsWithIgnoringCase(bytes, at, bytes.length, field)) {
            return at;
          }
        }
      }
    }
    return -1;
  }

  private static boolean repeats(LogLine second, LogLine first, int start) {
    // The same start line at the same column is another thread's message.
    return StartLine.interruptsHeaders(second.bytes, 0, second.bytes.length)
        && StartLine.find(second.bytes, 0, second.bytes.length) != start
        && second.indexOf(0, new String(first.bytes, start, first.contentEnd() - start, ISO_8859_1))
            >= 0;
  }
}
