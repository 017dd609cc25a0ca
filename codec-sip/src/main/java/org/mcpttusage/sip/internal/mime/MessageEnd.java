package org.mcpttusage.sip.internal.mime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.internal.finding.StopReadingException;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.Headers;
import org.mcpttusage.sip.internal.text.StartLine;

/** Finds where a message ends in text that goes on after it, so that the parser gets it alone. */
public final class MessageEnd {
  private static final Pattern XML_END =
      Pattern.compile(
          "</(?:[\\w.-]{1,64}:)?(?:m[cv][a-z]{3,5}-mbm?s-usage-info|mc[a-z]{3,5}info)\\s{0,64}>");

  private final byte[] bytes;
  private final int limit;
  private final Headers headers;

  private MessageEnd(byte[] bytes, int limit, Headers headers) {
    this.bytes = bytes;
    this.limit = limit;
    this.headers = headers;
  }

  /**
   * The end of the message or MIME entity that begins at {@code start}, with the white space after
   * it.
   */
  public static int of(byte[] bytes, int start, int limit, Limits limits) {
    int second = StartLine.isAt(bytes, start, limit) ? Bytes.nextLine(bytes, start, limit) : start;
    int next = nextMessage(bytes, afterHeaders(bytes, second, limit), limit);
    try {
      MessageEnd end = new MessageEnd(bytes, limit, Headers.parse(bytes, second, next, limits));
      return end.before(next < limit ? end.pastQuotes(next) : next);
    } catch (StopReadingException reportedByTheParser) {
      return next;
    }
  }

  /** Whether the range has the end tag of a usage or info body. */
  public static boolean endsXml(byte[] bytes, int from, int end) {
    return XML_END.matcher(new String(bytes, from, end - from, ISO_8859_1)).find();
  }

  private static int nextMessage(byte[] bytes, int from, int limit) {
    int next = StartLine.find(bytes, from, limit);
    return next < 0 ? limit : next;
  }

  private static int afterHeaders(byte[] bytes, int from, int limit) {
    int line = from;
    while (line < limit
        && bytes[line] != '\n'
        && bytes[line] != '\r'
        && !StartLine.interruptsHeaders(bytes, line, Bytes.nextLine(bytes, line, limit))) {
      line = Bytes.nextLine(bytes, line, limit);
    }
    return line;
  }

  /** Skips start lines that the body quotes, if the framing shows that it goes on past them. */
  private int pastQuotes(int next) {
    Part whole = Part.of(headers, limit);
    long length = headers.contentLength();
    String delimiter = whole.delimiter();
    if (whole.start() >= next
        && !whole.type().value().startsWith("message/")
        && !whole.is("text/plain")) {
      return next;
    } else if (delimiter == null) {
      long declaredEnd = whole.start() + length;
      if (declaredEnd <= next || declaredEnd > limit) {
        return next;
      }
      int after = Bytes.skipSpace(bytes, (int) declaredEnd, limit);
      boolean quotes =
          whole.type().value().startsWith("message/")
              || (whole.is("text/plain")
                  && (after == limit || StartLine.isAt(bytes, after, limit)));
      return quotes ? nextMessage(bytes, (int) declaredEnd, limit) : next;
    }
    int closing = closingEnd(whole.start(), limit, delimiter);
    if (closing < next || Bytes.indexOf(bytes, next, closing, "boundary=") >= 0) {
      return next;
    }
    boolean fits =
        length < 0
            ? Bytes.indexOf(bytes, whole.start(), next, "message/") >= 0
            : length >= closing - whole.start()
                && length
                    <= BodyLength.most(
                        bytes, whole.start(), Bytes.skipSpace(bytes, closing, limit));
    return fits ? nextMessage(bytes, closing, limit) : next;
  }

  private int before(int next) {
    Part whole = Part.of(headers, next);
    long length = headers.contentLength();
    int declaredEnd =
        length < 0 || whole.start() + length > next ? next : whole.start() + (int) length;
    if (whole.start() + length == declaredEnd
        && Bytes.skipSpace(bytes, declaredEnd, next) == next) {
      return next;
    }
    String delimiter = Multipart.delimiterInUse(bytes, whole, whole.delimiter());
    int end = delimiter == null ? -1 : closingEnd(whole.start(), next, delimiter);
    // After a message that has no body, or one that is not XML, any XML belongs to the text around
    // it.
    String type = whole.type().value();
    boolean mayBeXml =
        whole.isMultipart() || type.contains("xml") || (type.isEmpty() && length != 0);
    if (end < 0 && mayBeXml && ContentCoding.of(headers).isEmpty()) {
      int lastPart =
          delimiter == null ? whole.start() : lastBoundary(whole.start(), next, delimiter);
      Matcher xmlEnd = XML_END.matcher(new String(bytes, lastPart, next - lastPart, ISO_8859_1));
      end = xmlEnd.find() ? lastPart + xmlEnd.end() : -1;
    }
    return Bytes.skipSpace(bytes, end < 0 ? declaredEnd : end, next);
  }

  /** Other text may follow the closing boundary, if the message lacks its last line end. */
  private int closingEnd(int from, int to, String delimiter) {
    String closing = delimiter + "--";
    for (int line = from; line < to; line = Bytes.nextLine(bytes, line, to)) {
      if (Bytes.startsWith(bytes, line, to, closing)) {
        return line + closing.length();
      }
    }
    return -1;
  }

  private int lastBoundary(int from, int to, String delimiter) {
    int last = from;
    for (int line = from; line < to; line = Bytes.nextLine(bytes, line, to)) {
      last =
          Multipart.classify(bytes, line, to, delimiter) == Multipart.Line.BOUNDARY ? line : last;
    }
    return last;
  }
}
