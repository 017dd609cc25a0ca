package org.mcpttusage.trace.internal.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.sip.internal.mime.MessageEnd;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.StartLine;

/**
 * Follows a message line by line, to tell when no more lines need be gathered. Its exact end is
 * found afterwards.
 */
final class LineFramer {
  /**
   * So many start lines may be quotes; the bound keeps a log of cut-off messages from being read
   * again and again.
   */
  private static final int MOST_QUOTES = 8;

  private boolean inBody;
  private boolean multipart;
  private boolean xml;
  private boolean typed;
  private long declared = -1;
  private long body;
  private boolean lostCr;
  private boolean ended;
  private @Nullable String delimiter;
  private int startLines;
  private boolean odd;

  boolean isInBody() {
    return inBody;
  }

  /** Whether the lines are header fields, and a closed body of just the declared length. */
  boolean isExact() {
    return !odd && typed && ended && startLines == 0 && body == declared;
  }

  /** Takes the next line, and says whether that was the last. */
  boolean isDoneAfter(byte[] bytes, int from, int end) {
    boolean blank = Bytes.skipSpace(bytes, from, end) == end;
    if (!inBody && blank) {
      inBody = true;
      lostCr = end - from < 2;
      ended = !multipart && !xml && typed;
      return declared == 0 && !multipart && !xml;
    }
    odd |= !inBody && !StartLine.isHeader(bytes, from, end);
    inBody |= Bytes.startsWith(bytes, from, end, "<") || Bytes.startsWith(bytes, from, end, "--");
    if (inBody) {
      content(bytes, from, end);
    } else {
      header(bytes, from, end);
    }
    int start = StartLine.find(bytes, from, end);
    if (start >= 0 && (inBody || !StartLine.isQuoted(bytes, from, start, end))) {
      boolean mayBeQuoted =
          inBody && (declared < 0 ? multipart && !ended : body - (end - from) < declared);
      startLines += mayBeQuoted ? 1 : MOST_QUOTES;
    }
    return startLines >= MOST_QUOTES
        || (ended && body + 2 >= declared && (declared >= 0 || multipart || xml));
  }

  private void header(byte[] bytes, int from, int end) {
    String value = valueOf("content-length", "l", bytes, from, end);
    if (value != null && declared < 0 && value.matches("\\d{1,12}")) {
      declared = Long.parseLong(value);
    }
    value = valueOf("content-type", "c", bytes, from, end);
    if (value != null) {
      typed = true;
      multipart |= value.contains("multipart");
      xml |= value.contains("-info+xml");
    }
  }

  private static @Nullable String valueOf(
      String name, String compact, byte[] bytes, int from, int end) {
    int value =
        Math.max(
            Bytes.fieldValue(bytes, from, end, name), Bytes.fieldValue(bytes, from, end, compact));
    return value < 0
        ? null
        : new String(bytes, value, end - value, ISO_8859_1).strip().toLowerCase(Locale.ROOT);
  }

  private void content(byte[] bytes, int from, int end) {
    body += end - from + (lostCr ? 1 : 0);
    if (Bytes.startsWith(bytes, from, end, "--") && (multipart || !typed)) {
      multipart = true;
      ended |= delimiter != null && Bytes.startsWith(bytes, from, end, delimiter + "--");
      delimiter =
          requireNonNullElse(delimiter, new String(bytes, from, end - from, ISO_8859_1).strip());
    } else if (xml && !multipart) {
      ended |= MessageEnd.endsXml(bytes, from, end);
    }
  }
}
