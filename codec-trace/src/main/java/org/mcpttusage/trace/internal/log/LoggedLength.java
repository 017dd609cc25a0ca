package org.mcpttusage.trace.internal.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.internal.text.Headers;

/**
 * Whether a logged body has the length that its message states, which serves as a checksum. A
 * logger may have dropped the CRs, the indentation or the blank lines, but does that to all lines
 * alike.
 */
final class LoggedLength {
  private static final int MOST_PARTS = 8;
  private static final int MOST_TRAILING_BYTES = 4;
  private static final List<Integer> INDENTS = List.of(0, 1, 2, 3, 4, 8);
  private static final Pattern TAG = Pattern.compile("<(/?)[A-Za-z_][^<>]*+(?<!/)>");

  /** How the length compares. */
  enum Fit {
    /** It is right if every line ended in CRLF, or the log has kept the line ends. */
    PLAIN,
    /** It is right on further assumptions, as a wrong one may be by chance. */
    ASSUMED,
    NONE
  }

  private final boolean lostCrs;
  private final boolean lostBlankLines;
  private final boolean indented;

  /** How many bytes the logger may have dropped from the parts so far. */
  private Set<Long> dropped = Set.of(0L);

  private long structuralLines;
  private int parts;

  private LoggedLength(String text) {
    lostCrs = !text.substring(0, text.indexOf('\n') + 1).endsWith("\r\n");
    lostBlankLines = !text.contains("\n\n") && !text.contains("\n\r\n");
    indented = Pattern.compile("\n[ \t]++<").matcher(text).find();
  }

  /** Takes how much of the white space before its lines may be the message's own. */
  static Fit of(ParsedMessage message, int padding) {
    long excess = message.content().excess();
    if (excess > 0 || (excess < 0 && padding > 0)) {
      return excess < 0 && -excess <= padding ? Fit.ASSUMED : Fit.NONE;
    }
    String text = new String(message.text(), ISO_8859_1).stripTrailing();
    long declared = Headers.number(message.header("Content-Length"));
    LoggedLength length = new LoggedLength(text);
    boolean packed =
        !message.header("Content-Encoding").isEmpty()
            || !message.header("Content-Transfer-Encoding").isEmpty();
    boolean settled =
        excess == 0
            && message.headers("Content-Length").size() == 1
            && (declared == 0 || !length.lostCrs || padding > 0);
    if (declared < 0 || packed || settled) {
      return excess == 0 ? Fit.PLAIN : Fit.NONE;
    }
    Matcher body = Pattern.compile(length.lostBlankLines ? "\n(?=--|<)" : "\n\r?\n").matcher(text);
    String content = body.find() ? text.substring(body.end()) : "";
    long trailing =
        declared
            - content.length()
            - (length.lostCrs ? content.chars().filter(c -> c == '\n').count() : 0);
    return trailing == 0 || trailing == 2
        ? Fit.PLAIN
        : !content.isEmpty() && length.explains(content, declared, excess) ? Fit.ASSUMED : Fit.NONE;
  }

  private boolean explains(String body, long declared, long excess) {
    String[] lines = body.split("\n", -1);
    int content = 0;
    boolean inHeaders = false;
    for (int i = 0; i < lines.length && parts <= MOST_PARTS; i++) {
      boolean boundary = lines[i].startsWith("--") && !lines[i].startsWith("-->");
      if (boundary) {
        addContent(Arrays.asList(lines).subList(content, i));
      }
      inHeaders =
          boundary
              || (inHeaders
                  && (lines[i].isBlank() || lines[i].matches("(?s)[\\w-]+\\s*:.*|[ \\t].*")));
      if (inHeaders) {
        content = i + 1;
        structuralLines += i < lines.length - 1 ? 1 : 0;
        inHeaders = !lines[i].isBlank();
      }
    }
    addContent(Arrays.asList(lines).subList(content, lines.length));
    structuralLines -= content < lines.length ? 1 : 0;
    long lacking = declared - body.length();
    return parts > MOST_PARTS
        ? excess == 0
        : LongStream.of(0, lostCrs ? structuralLines : 0)
            .anyMatch(
                crs ->
                    LongStream.rangeClosed(0, MOST_TRAILING_BYTES)
                        .anyMatch(trailing -> dropped.contains(lacking - crs - trailing)));
  }

  /** A part's own lines end all in CRLF or all in LF, but for the first or the last. */
  private void addContent(List<String> lines) {
    if (lines.isEmpty()) {
      return;
    }
    parts++;
    structuralLines++;
    long inner = lostCrs ? lines.size() - 1 : 0;
    long levels = indented ? 0 : levels(lines);
    Set<Long> sums = new HashSet<>();
    for (long crs : new long[] {0, Math.min(1, inner), Math.max(0, inner - 1), inner}) {
      for (int blank : lostBlankLines ? List.of(1, 2, 3, 4) : List.of(0)) {
        INDENTS.forEach(
            indent -> dropped.forEach(before -> sums.add(before + crs + blank + indent * levels)));
      }
    }
    dropped = sums;
  }

  /** The sum of the depths at which the lines of XML begin. */
  private static long levels(List<String> lines) {
    long levels = 0;
    int depth = 0;
    for (String line : lines) {
      levels += line.startsWith("</") ? depth - 1 : line.startsWith("<") ? depth : 0;
      for (Matcher tag = TAG.matcher(line); tag.find(); ) {
        depth += tag.group(1).isEmpty() ? 1 : -1;
      }
    }
    return Math.max(0, levels);
  }
}
