package org.mcpttusage.sip.internal.mime;

import java.util.List;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.Headers;

/**
 * How a body compares with its Content-Length, which is checked and not trusted. Unless the bytes
 * are exact, they may have lost their CRs or their last line end.
 *
 * @param end where the content ends
 * @param excess how many bytes more than declared there are at least; negative if fewer, and 0 if
 *     the length fits or is not given
 */
public record BodyLength(int end, long excess, List<FramingProblem> problems) {
  public static BodyLength unchecked(int end) {
    return new BodyLength(end, 0, List.of());
  }

  public static BodyLength of(byte[] bytes, Headers headers, int to, boolean exact) {
    int start = Math.min(headers.bodyStart(), to);
    int trimmed = Bytes.trimEnd(bytes, start, to);
    int end = Bytes.nextLine(bytes, trimmed, to);
    Headers.Field field = headers.first("Content-Length");
    if (field == null) {
      return unchecked(end);
    }
    long length = Headers.number(field.value());
    for (String other : headers.values("Content-Length")) {
      if (!other.equals(field.value()) && Headers.number(other) != length) {
        return new BodyLength(
            end,
            0,
            List.of(
                new FramingProblem(
                    "second-Content-Length",
                    field.offset(),
                    "expected one Content-Length, found "
                        + SafeText.quote(field.value())
                        + " and "
                        + SafeText.quote(other))));
      }
    }
    long most = exact ? to - start : most(bytes, start, to);
    if (length >= trimmed - start && length <= most) {
      return unchecked(start + length <= to ? (int) (start + length) : end);
    }
    return new BodyLength(
        end,
        length > most ? most - length : trimmed - start - length,
        List.of(
            new FramingProblem(
                "Content-Length",
                field.offset(),
                "Content-Length says "
                    + SafeText.quote(field.value())
                    + " but the body has "
                    + Words.count(end - start, "byte"))));
  }

  /** The longest the body may have been, if it lost its CRs or its last line end. */
  static long most(byte[] bytes, int start, int to) {
    boolean lostCr = start >= 2 && bytes[start - 2] != '\r';
    int trailing = to - Bytes.trimEnd(bytes, start, to);
    return (long) to
        - start
        + (lostCr ? Bytes.countLineFeeds(bytes, start, to) : 0)
        + (lostCr && trailing > 0 ? 0 : Math.max(0, 2 - trailing));
  }
}
