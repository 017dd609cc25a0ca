package org.mcpttusage.trace.internal.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.sip.internal.text.Bytes;

/**
 * What a log puts before each line of a message, as learnt from one of the message's own header
 * lines.
 */
final class LinePrefix {
  /**
   * How closely another line's prefix must be like the sample. The first that gives a sound message
   * is taken.
   */
  enum Likeness {
    /** Numbers, and words with digits, may differ. */
    SAME_WORDS,
    /** Only the time may differ, which keeps two threads apart. */
    SAME_BUT_FOR_TIME,
    /** Anything may stand before the same closing punctuation. */
    SAME_PUNCTUATION,
    /** Likewise, and all white space after it is padding. */
    PADDED
  }

  static final LinePrefix NONE = new LinePrefix(new byte[0], Likeness.SAME_WORDS);

  private final byte[] sample;
  private final Likeness likeness;
  // The sample without the white space at its end, which is counted, since the message's own may
  // follow.
  private final int visible;
  private final LogTime.@Nullable Found time;

  LinePrefix(byte[] sample, Likeness likeness) {
    this.sample = sample;
    this.likeness = likeness;
    this.visible = Bytes.trimEnd(sample, 0, sample.length);
    this.time =
        likeness == Likeness.SAME_BUT_FOR_TIME ? LogTime.find(sample, 0, sample.length) : null;
  }

  /** A container runtime (CRI) writes P before a part of a line, and F before its last. */
  static boolean marksPartialLine(LogLine line, int from) {
    int mark = from - "stdout P ".length();
    return mark >= 0 && (line.has(mark, "stdout P ") || line.has(mark, "stderr P "));
  }

  /** Whether it takes lines whose words differ from the sample's. */
  boolean isLoose() {
    return likeness == Likeness.SAME_PUNCTUATION || likeness == Likeness.PADDED;
  }

  boolean isNone() {
    return sample.length == 0;
  }

  boolean isIndentation() {
    return visible == 0 && sample.length > 0;
  }

  /**
   * How much white space that may be the message's own is taken for padding, if the text begins
   * here.
   */
  int padding(LogLine line, int from) {
    return likeness == Likeness.PADDED
        ? from - Math.max(0, with(Likeness.SAME_PUNCTUATION).endIn(line))
        : 0;
  }

  LinePrefix with(Likeness other) {
    return new LinePrefix(sample, other);
  }

  /** Where the message's text begins in the line, or -1 if the line is not one of its. */
  int endIn(LogLine line) {
    int end = line.contentEnd();
    int at =
        visible == 0
            ? 0
            : likeness == Likeness.SAME_WORDS || likeness == Likeness.SAME_BUT_FOR_TIME
                ? byWords(line.bytes, end)
                : byPunctuation(line);
    for (int space = visible;
        at >= 0
            && at < end
            && (space < sample.length || (likeness == Likeness.PADDED && isBlank(line.bytes[at])));
        space++) {
      at = isBlank(line.bytes[at]) ? at + 1 : -1;
    }
    return at;
  }

  private int byWords(byte[] bytes, int end) {
    if (visible <= end
        && Arrays.equals(sample, 0, visible, bytes, 0, visible)
        && (visible == end || !isWordByte(bytes[visible]))) {
      return visible; // Usually all the lines of a message have the very same prefix.
    }
    int at = 0;
    for (int own = skipBlanks(sample, 0, visible);
        own < visible;
        own = skipBlanks(sample, own, visible)) {
      at = skipBlanks(bytes, at, end);
      int ownEnd = Math.max(own + 1, wordEnd(sample, own, visible));
      int theirEnd = isWordByte(sample[own]) ? wordEnd(bytes, at, end) : Math.min(at + 1, end);
      if (theirEnd == at
          || !(Arrays.equals(sample, own, ownEnd, bytes, at, theirEnd) || mayDiffer(own, ownEnd))) {
        return -1;
      }
      own = ownEnd;
      at = theirEnd;
    }
    return at;
  }

  private boolean mayDiffer(int from, int end) {
    if (end == visible
        && from >= 7
        && new String(sample, from - 7, end - from + 7, ISO_8859_1).matches("std(out|err) [FP]")) {
      return true;
    } else if (likeness == Likeness.SAME_BUT_FOR_TIME) {
      return time != null && isWordByte(sample[from]) && from >= time.from() && from < time.end();
    }
    for (int at = from; at < end; at++) {
      if (sample[at] >= '0' && sample[at] <= '9') {
        return true;
      }
    }
    return false;
  }

  private int byPunctuation(LogLine line) {
    String own = new String(sample, ISO_8859_1);
    // The last mark and the space after it, or that space alone.
    String mark = isWordByte(sample[visible - 1]) ? "" : own.substring(visible - 1, visible);
    String closing = mark + (visible < sample.length ? own.charAt(visible) : "");
    String theirs =
        new String(line.bytes, 0, line.contentEnd(), ISO_8859_1) + closing.substring(mark.length());
    int at = -1;
    for (int found = nextClosing(own, closing, -1);
        found >= 0;
        found = nextClosing(own, closing, found)) {
      at = nextClosing(theirs, closing, at);
      if (at < 0) {
        return -1;
      }
    }
    return at < 0 ? -1 : at + mark.length();
  }

  /** A run of blanks is one closing, and those that begin the line are none. */
  private static int nextClosing(String text, String closing, int after) {
    int at = closing.isEmpty() ? -1 : text.indexOf(closing, after + 1);
    while (at >= 0 && closing.isBlank() && (at == 0 || text.charAt(at - 1) == ' ')) {
      at = text.indexOf(closing, at + 1);
    }
    return at;
  }

  private static int wordEnd(byte[] bytes, int from, int end) {
    int at = from;
    while (at < end && isWordByte(bytes[at])) {
      at++;
    }
    return at;
  }

  private static int skipBlanks(byte[] bytes, int from, int end) {
    int at = from;
    while (at < end && isBlank(bytes[at])) {
      at++;
    }
    return at;
  }

  static boolean isWordByte(byte b) {
    return b < 0 || (b >= '0' && b <= '9') || ((b | 0x20) >= 'a' && (b | 0x20) <= 'z');
  }

  private static boolean isBlank(byte b) {
    return b == ' ' || b == '\t';
  }
}
