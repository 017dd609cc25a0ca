package org.mcpttusage.sip.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.internal.Stop;
import org.mcpttusage.core.internal.Text;
import org.mcpttusage.core.internal.xml.Lexical;

/**
 * Finds a message's parts and its real end (RFC 2046 5.1.1). Content-Length is checked, not
 * trusted: a saved file may have lost its CRs, and in a log other lines follow the message.
 */
final class Framing {
  /** A fault of the framing, at an offset in the bytes. */
  record Problem(int offset, String message) {}

  private static final String XML_ROOT = "(?:[\\w.-]{1,64}:)?(?:mcptt-mbm?s-usage-info";
  private static final Pattern XML_END =
      Pattern.compile("</" + XML_ROOT + "|mcpttinfo)\\s{0,64}>(?:\\r?\\n)?");
  static final Pattern USAGE_START =
      Pattern.compile("(?:<\\?xml[^>]{0,200}>\\s{0,64})?<" + XML_ROOT + ")[\\s>]");

  private final byte[] bytes;
  private final Limits limits;
  private final List<Part> parts = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();
  private final List<Headers> unseparated = new ArrayList<>();
  private int seen;
  private int end;
  private boolean cutShort;

  /** Frames the body that follows the headers and ends at or before {@code limit}. */
  Framing(byte[] bytes, Headers headers, int limit, boolean checksLength, Limits limits) {
    this.bytes = bytes;
    this.limits = limits;
    Part whole = Part.of(headers, limit);
    Headers.Field lengthField = checksLength ? headers.first("Content-Length") : null;
    long length = lengthField == null ? -1 : length(lengthField.value());
    int declaredEnd =
        length < 0 || whole.start() + length > limit ? limit : whole.start() + (int) length;
    boolean exact =
        whole.start() + length == declaredEnd
            && Bytes.skipSpace(bytes, declaredEnd, limit) == limit;
    end = whole.boundary() == null ? -1 : split(whole, 1);
    if (end < 0) {
      // After a message that has no body, or one that is not XML, any XML belongs to the log.
      String type = whole.type().value();
      boolean mayBeXml =
          whole.boundary() != null || type.contains("xml") || (type.isEmpty() && length != 0);
      closeOpenPart(whole, declaredEnd, limit, exact || !checksLength || !mayBeXml);
    }
    if (lengthField != null
        && problems.isEmpty()
        && !(exact && declaredEnd >= Bytes.trimEnd(bytes, whole.start(), end))) {
      checkLength(lengthField, length, whole.start(), limit);
    }
    int second = checksLength ? StartLine.find(bytes, end, limit) : -1;
    if (second >= 0) {
      problems.add(
          new Problem(second, "expected one message, found another after it, which was not read"));
    }
    cutShort =
        !problems.isEmpty()
            && whole.start() + length > limit
            && Bytes.skipSpace(bytes, end, limit) == limit
            && !closed(whole);
    if (lengthField != null) {
      checkOneLength(headers, lengthField);
    }
    if (checksLength && !headers.fields().isEmpty()) {
      checkBlankLine(headers, "message");
    }
    unseparated.forEach(part -> checkBlankLine(part, "part"));
  }

  /** Two lengths are one fault, whichever of them is wrong. */
  private void checkOneLength(Headers headers, Headers.Field first) {
    for (String other : headers.values("Content-Length")) {
      if (length(other) != length(first.value())) {
        problems.removeIf(problem -> problem.offset() == first.offset());
        problems.add(
            new Problem(
                first.offset(),
                "expected one Content-Length, found "
                    + Text.quote(first.value())
                    + " and "
                    + Text.quote(other)));
        return;
      }
    }
  }

  private void checkBlankLine(Headers headers, String owner) {
    if (headers.lacksBlankLine()) {
      problems.add(
          new Problem(
              headers.bodyStart(),
              "expected a blank line after the header fields of the "
                  + owner
                  + ", found its content"));
    }
  }

  /** The value of a Content-Length, or -1 if it is not a number. */
  static long length(String value) {
    String digits = Lexical.integer(value);
    return digits == null || digits.startsWith("-")
        ? -1
        : digits.length() > 12 ? Integer.MAX_VALUE : Long.parseLong(digits);
  }

  List<Part> parts() {
    return parts;
  }

  List<Problem> problems() {
    return problems;
  }

  int end() {
    return end;
  }

  /** Whether the input ends before the body does. */
  boolean cutShort() {
    return cutShort;
  }

  private boolean closed(Part whole) {
    String body = text(whole.start(), end);
    return whole.boundary() == null
        ? XML_END.matcher(body).find()
        : body.contains("--" + whole.boundary() + "--");
  }

  /** Adds the parts of a multipart body, and returns the end of its closing boundary, or -1. */
  private int split(Part multipart, int depth) {
    Stop.check(Limit.PART_DEPTH, limits, depth, 0);
    String delimiter = new String(("--" + multipart.boundary()).getBytes(UTF_8), ISO_8859_1);
    int open = -1;
    for (int line = multipart.start(); line < multipart.end(); ) {
      int next = Bytes.nextLine(bytes, line, multipart.end());
      int after = line + delimiter.length();
      if (Bytes.startsWith(bytes, line, next, delimiter)) {
        boolean closing = Bytes.startsWith(bytes, after, next, "--");
        if (Bytes.skipSpace(bytes, closing ? after + 2 : after, next) == next) {
          if (open >= 0) {
            // The line break before a boundary belongs to it. A CR does only if the boundary's own
            // line has one.
            boolean crlf = bytes[line - 2] == '\r' && bytes[open - 2] == '\r';
            add(open, Math.max(open, line - (crlf ? 2 : 1)), depth);
          }
          if (closing) {
            return after + 2;
          }
          open = next;
        }
      }
      line = next;
    }
    if (open >= 0) {
      add(open, multipart.end(), depth);
    }
    problems.add(
        new Problem(
            Bytes.trimEnd(bytes, multipart.start(), multipart.end()),
            "expected the "
                + (open < 0
                    ? "boundary " + Text.quote(delimiter)
                    : "closing boundary " + Text.quote(delimiter + "--"))
                + ", found none"));
    return -1;
  }

  private void add(int from, int to, int depth) {
    Stop.check(Limit.PARTS, limits, ++seen, 0);
    Part part = Part.of(Headers.parse(bytes, from, to, limits), to);
    if (part.headers().lacksBlankLine()) {
      unseparated.add(part.headers());
    }
    if (part.boundary() == null) {
      parts.add(part);
    } else {
      split(part, depth + 1);
    }
  }

  /** Decides where a body ends that no boundary closes. */
  private void closeOpenPart(Part whole, int declaredEnd, int limit, boolean trustLength) {
    Part open =
        whole.boundary() == null || parts.isEmpty() ? whole : parts.remove(parts.size() - 1);
    Matcher xmlEnd = trustLength ? null : XML_END.matcher(text(open.start(), limit));
    end = Math.max(open.start(), declaredEnd);
    if (xmlEnd != null && xmlEnd.find()) {
      int rootEnd = open.start() + xmlEnd.end();
      boolean agree =
          Bytes.trimEnd(bytes, open.start(), end) == Bytes.trimEnd(bytes, open.start(), rootEnd);
      end = agree ? end : rootEnd;
    }
    parts.add(new Part(open.headers(), open.type(), open.start(), end));
  }

  private void checkLength(Headers.Field field, long length, int start, int limit) {
    int least = Bytes.trimEnd(bytes, start, end) - start;
    int padded = Bytes.skipSpace(bytes, end, limit);
    boolean lostCr = start >= 2 && bytes[start - 2] != '\r';
    // Any of the line feeds may have been a CRLF, and an editor may have dropped the last one.
    long most =
        padded
            - start
            + (lostCr ? Bytes.countLineFeeds(bytes, start, padded) : 0)
            + (padded == start + least ? 2L : 0L);
    if (length < least || length > most) {
      int actual = Math.min(padded, Bytes.nextLine(bytes, start + least, limit)) - start;
      problems.add(
          new Problem(
              field.offset(),
              "Content-Length says "
                  + Text.quote(field.value())
                  + " but the body has "
                  + Text.count(actual, "byte")));
    }
  }

  /**
   * A usage body that no part accounts for, as when the boundary parameter is wrong. It must not
   * vanish.
   */
  @Nullable Part stray(Headers headers, int limit) {
    int from = Math.min(headers.bodyStart(), limit);
    if (!Bytes.mentionsUsage(bytes, from, limit)) {
      return null;
    }
    String text = text(from, limit);
    Matcher start = USAGE_START.matcher(text);
    Matcher stop = XML_END.matcher(text);
    if (!start.find()) {
      return null;
    }
    if (problems.isEmpty()) {
      problems.add(
          new Problem(
              from + start.start(),
              "found a usage body that is in no MIME part; check Content-Type, the boundaries and the blank lines"));
    }
    return new Part(
        new Headers(List.of(), 0),
        HeaderValue.parse(""),
        from + start.start(),
        stop.find(start.end()) ? from + stop.end() : limit);
  }

  private String text(int from, int to) {
    return new String(bytes, from, to - from, ISO_8859_1);
  }
}
