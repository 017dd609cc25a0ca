package org.mcpttusage.trace.internal.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.mcpttusage.sip.internal.mime.FramingHeaders;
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

  private final FramingHeaders headers = new FramingHeaders();

  private long body;
  private boolean lostCr;
  private boolean ended;
  private @Nullable String delimiter;
  private int startLines;
  private boolean odd;

  /** Whether a line among the header fields is none. */
  boolean hasOddHeader() {
    return odd;
  }

  /** Whether a blank line would be no surprise here. */
  boolean mayEndHeaders() {
    return inBody || headers.contentLength() >= 0;
  }

  boolean hasBody() {
    return body > 0;
  }

  boolean isInBody() {
    return inBody;
  }

  /** Whether the lines are header fields, and a closed body of just the declared length. */
  boolean isExact() {
    return !odd
        && inBody
        && (isTyped() ? ended : body == 0)
        && startLines == 0
        && body == headers.contentLength();
  }

  private boolean isTyped() {
    return !headers.contentType().isEmpty();
  }

  private boolean isXml() {
    return headers.contentType().contains("-info+xml");
  }

  /** Takes the next line, and says whether that was the last. */
  boolean isDoneAfter(byte[] bytes, int from, int end) {
    inBody |= Bytes.startsWith(bytes, from, end, "<") || Bytes.startsWith(bytes, from, end, "--");
    boolean blank = !inBody && (from == end || headers.endsAt(bytes, from, end));
    long declared = headers.contentLength();
    multipart |= !inBody && headers.contentType().contains("multipart");
    if (blank) {
      inBody = true;
      lostCr = end - from < 2;
      ended = !multipart && !isXml() && isTyped();
      return declared == 0 && !multipart && !isXml();
    } else if (inBody) {
      content(bytes, from, end);
    }
    if (!inBody && !StartLine.isHeader(bytes, from, end)) {
      odd |=
          bytes[from] != ' '
              && bytes[from] != '\t'
              && headers.contentLength() != 0
              && StartLine.find(bytes, from, end) < 0;
    }
    if (inBody
        ? StartLine.find(bytes, from, end) >= 0
        : StartLine.interruptsHeaders(bytes, from, end)) {
      boolean mayBeQuoted =
          inBody && (declared < 0 ? multipart && !ended : body - (end - from) < declared);
      startLines += mayBeQuoted ? 1 : MOST_QUOTES;
    }
    return startLines >= MOST_QUOTES
        || (ended && body + 2 >= declared && (declared >= 0 || multipart || isXml()));
  }

  private void content(byte[] bytes, int from, int end) {
    body += end - from + (lostCr ? 1 : 0);
    if (Bytes.startsWith(bytes, from, end, "--") && (multipart || !isTyped())) {
      multipart = true;
      ended |= delimiter != null && Bytes.startsWith(bytes, from, end, delimiter + "--");
      delimiter =
          requireNonNullElse(delimiter, new String(bytes, from, end - from, ISO_8859_1).strip());
    } else if (!multipart && isXml()) {
      ended |= MessageEnd.endsXml(bytes, from, end);
    }
  }
}
