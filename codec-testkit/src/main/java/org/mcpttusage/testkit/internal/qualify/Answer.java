package org.mcpttusage.testkit.internal.qualify;

import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.testkit.internal.set.BodyForm;
import org.mcpttusage.testkit.internal.set.Text;

/**
 * What a codec did with one body.
 *
 * @param detail for any kind but {@code WRITTEN}, what is known of why; safe to print
 */
@SuppressWarnings("ArrayRecordComponent") // Answers are neither compared nor handed out.
public record Answer(Kind kind, byte[] bytes, String detail) {
  /** An answer may be as long as a body. */
  static final int MOST_BYTES = Limits.standard().get(Limit.BODY_BYTES);

  /** How the codec's turn ended. */
  public enum Kind {
    WRITTEN,
    REFUSED,
    /** It answered, but not in the JSON form. */
    MALFORMED,
    CRASHED,
    FLOODED,
    TIMED_OUT
  }

  /** A byte-order mark or a line end alone is as empty as no byte. */
  static Answer of(byte[] bytes) {
    return Text.of(bytes).isEmpty()
        ? without(Kind.REFUSED, "the answer is empty")
        : new Answer(Kind.WRITTEN, bytes, "");
  }

  /** The answer as XML. */
  Answer from(BodyForm form) {
    try {
      return kind == Kind.WRITTEN ? new Answer(kind, form.toXml(bytes), detail) : this;
    } catch (IllegalArgumentException e) {
      return without(Kind.MALFORMED, String.valueOf(e.getMessage()));
    }
  }

  static Answer without(Kind kind, String detail) {
    return new Answer(kind, new byte[0], SafeText.shorten(detail, 160));
  }
}
