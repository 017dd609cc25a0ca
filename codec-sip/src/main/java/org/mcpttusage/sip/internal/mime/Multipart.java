package org.mcpttusage.sip.internal.mime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.finding.StopReadingException;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.Headers;
import org.mcpttusage.sip.internal.text.StartLine;

/** Cuts a body into its leaf parts (RFC 2046 5.1.1). */
public final class Multipart {
  /** What a line is to a delimiter. */
  enum Line {
    CONTENT,
    BOUNDARY,
    CLOSING
  }

  private final byte[] bytes;
  private final Limits limits;
  private final List<Part> parts = new ArrayList<>();
  private final List<FramingProblem> problems = new ArrayList<>();
  private int seen;
  private boolean closed = true;
  private boolean partsKnown = true;

  public Multipart(byte[] bytes, Part whole, Limits limits) {
    this.bytes = bytes;
    this.limits = limits;
    String declared = whole.delimiter();
    String delimiter = delimiterInUse(bytes, whole, declared);
    if (delimiter == null) {
      parts.add(whole);
      partsKnown = !whole.isMultipart();
      closed = partsKnown;
    } else {
      closed = split(whole, delimiter, 1);
    }
    if (whole.isMultipart() && (delimiter == null || !delimiter.equals(declared))) {
      problems.add(
          new FramingProblem(
              "boundary",
              whole.offset(),
              (declared == null
                      ? "expected a boundary parameter"
                      : "expected the boundary " + SafeText.quote(declared))
                  + ", found none"
                  + (delimiter == null
                      ? ""
                      : "; the parts are read at " + SafeText.quote(delimiter))));
    } else if (delimiter != null && !whole.isMultipart() && !whole.headers().isEmpty()) {
      problems.add(
          new FramingProblem(
              "Content-Type",
              whole.offset(),
              "expected a multipart Content-Type before these parts, found none"));
    }
  }

  /**
   * The declared delimiter if it occurs; else the one that the first line of a multipart or
   * unlabelled body shows.
   */
  static @Nullable String delimiterInUse(byte[] bytes, Part whole, @Nullable String declared) {
    for (int line = whole.start();
        declared != null && line < whole.end();
        line = Bytes.nextLine(bytes, line, whole.end())) {
      if (classify(bytes, line, whole.end(), declared) == Line.BOUNDARY) {
        return declared;
      }
    }
    int first = Bytes.skipSpace(bytes, whole.start(), whole.end());
    int next = Bytes.nextLine(bytes, first, whole.end());
    boolean shown =
        (whole.isMultipart() || whole.type().value().isEmpty())
            && Bytes.startsWith(bytes, first, next, "--")
            && next < whole.end()
            && StartLine.isHeader(bytes, next, whole.end());
    return shown
        ? new String(bytes, first, Bytes.trimEnd(bytes, first, next) - first, ISO_8859_1)
        : null;
  }

  static Line classify(byte[] bytes, int line, int end, String delimiter) {
    if (line == end || bytes[line] != '-' || !Bytes.startsWith(bytes, line, end, delimiter)) {
      return Line.CONTENT;
    }
    int next = Bytes.nextLine(bytes, line, end);
    int after = line + delimiter.length();
    boolean closing = Bytes.startsWith(bytes, after, next, "--");
    if (Bytes.skipSpace(bytes, closing ? after + 2 : after, next) != next) {
      return Line.CONTENT;
    }
    return closing ? Line.CLOSING : Line.BOUNDARY;
  }

  public List<Part> parts() {
    return parts;
  }

  public List<FramingProblem> problems() {
    return problems;
  }

  /** False only for a multipart that lacks its closing boundary. */
  public boolean isClosed() {
    return closed;
  }

  /** False if no boundary was found, so that no part can be called missing or mislabelled. */
  public boolean arePartsKnown() {
    return partsKnown;
  }

  private boolean split(Part multipart, String delimiter, int depth) {
    StopReadingException.check(Limit.PART_DEPTH, limits, depth, 0);
    int open = -1;
    for (int line = multipart.start(); line < multipart.end(); ) {
      int next = Bytes.nextLine(bytes, line, multipart.end());
      Line kind = classify(bytes, line, next, delimiter);
      if (kind != Line.CONTENT && open >= 0) {
        // The line break before a boundary belongs to it. A CR does only if the boundary's own line
        // has one.
        boolean crlf = bytes[line - 2] == '\r' && bytes[open - 2] == '\r';
        add(open, Math.max(open, line - (crlf ? 2 : 1)), depth);
      }
      if (kind == Line.CLOSING) {
        return true;
      }
      open = kind == Line.BOUNDARY ? next : open;
      line = next;
    }
    if (open >= 0) {
      add(open, multipart.end(), depth);
    }
    problems.add(
        new FramingProblem(
            "closing-boundary",
            Bytes.trimEnd(bytes, multipart.start(), multipart.end()),
            "expected the closing boundary " + SafeText.quote(delimiter + "--") + ", found none"));
    return false;
  }

  private void add(int from, int to, int depth) {
    StopReadingException.check(Limit.PARTS, limits, ++seen, 0);
    Part part = Part.of(Headers.parse(bytes, from, to, limits), to);
    if (part.headers().lacksBlankLine()) {
      problems.add(
          new FramingProblem(
              "part/blank-line",
              part.start(),
              "expected a blank line after the header fields of the part, found its content"));
    }
    String delimiter = part.delimiter();
    if (delimiter == null || !ContentCoding.of(part.headers()).isEmpty()) {
      parts.add(part);
    } else {
      split(part, delimiter, depth + 1);
    }
  }
}
