package org.mcpttusage.trace.internal.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.internal.text.Headers;

/**
 * Whether a logged body has the length that its message states, which serves as a checksum. A
 * logger may have dropped the CRs, the indentation or the blank lines, but does that to all lines
 * alike.
 *
 * @param habits each way of writing that would explain an assumed length, as a bit of its own
 */
record LoggedLength(Fit fit, BitSet habits) {
  /** How the length compares. */
  enum Fit {
    /** It is right if every line ended in CRLF, or the log has kept the line ends. */
    PLAIN,
    /** It is right on further assumptions, as a wrong one may be by chance. */
    ASSUMED,
    NONE
  }

  private static final Pattern TAG = Pattern.compile("<(/?)[A-Za-z_][^<>]*+(?<!/)>");
  private static final Pattern INDENTED = Pattern.compile("\n[ \t]++<");
  private static final Pattern PART_HEADER = Pattern.compile("(?s)[\\w-]+\\s*:.*|\\s.*|");

  private LoggedLength(Fit fit) {
    this(fit, new BitSet());
  }

  /** Takes how much of the white space before its lines may be the message's own. */
  static LoggedLength of(ParsedMessage message, int padding) {
    long excess = message.content().excess();
    if (excess > 0 || (excess < 0 && padding > 0)) {
      return new LoggedLength(excess < 0 && -excess <= padding ? Fit.ASSUMED : Fit.NONE);
    }
    String text = new String(message.text(), ISO_8859_1).stripTrailing();
    long declared = Headers.number(message.header("Content-Length"));
    boolean lostCrs = !text.substring(0, text.indexOf('\n') + 1).endsWith("\r\n");
    boolean packed =
        !message.header("Content-Encoding").isEmpty()
            || !message.header("Content-Transfer-Encoding").isEmpty();
    boolean settled =
        excess == 0
            && message.headers("Content-Length").size() == 1
            && (declared == 0 || !lostCrs || padding > 0);
    if (declared < 0 || packed || settled) {
      return new LoggedLength(excess == 0 ? Fit.PLAIN : Fit.NONE);
    }
    boolean lostBlankLines = !text.contains("\n\n") && !text.contains("\n\r\n");
    Matcher start = Pattern.compile(lostBlankLines ? "\n(?=--|<)" : "\n\r?\n").matcher(text);
    String body = start.find() ? text.substring(start.end()) : "";
    List<String> lines = List.of(body.split("\n", -1));
    long trailing = declared - body.length() - (lostCrs ? lines.size() - 1 : 0);
    if (trailing == 0 || trailing == 2) {
      return new LoggedLength(Fit.PLAIN);
    }
    BitSet habits = new BitSet();
    long[] dropped =
        body.isEmpty()
            ? new long[0]
            : dropped(lines, lostCrs, lostBlankLines, INDENTED.matcher(body).find());
    IntStream.range(0, dropped.length)
        .filter(habit -> dropped[habit] == declared - body.length())
        .forEach(habits::set);
    return new LoggedLength(habits.isEmpty() ? Fit.NONE : Fit.ASSUMED, habits);
  }

  /**
   * For each habit, how many bytes the logger has dropped. The boundaries, the usage body, other
   * XML and other text each end all their lines alike.
   */
  private static long[] dropped(
      List<String> lines, boolean lostCrs, boolean lostBlankLines, boolean indented) {
    long usage = 0;
    long xml = 0;
    long other = 0;
    long levels = 0;
    List<List<String>> parts = contents(lines);
    for (List<String> part : parts) {
      boolean isXml = part.get(0).stripLeading().startsWith("<");
      boolean isUsage = isXml && part.stream().anyMatch(line -> line.contains("-usage-info"));
      usage += isUsage ? part.size() - 1 : 0;
      xml += isXml && !isUsage ? part.size() - 1 : 0;
      other += isXml ? 0 : part.size() - 1;
      levels += isXml && !indented ? levels(part) : 0;
    }
    long cr = lostCrs ? 1 : 0;
    long[] sums = {0, 1, 2, 3, 4}; // Line ends after the body.
    sums = plus(sums, cr, 0, lines.size() - 1 - usage - xml - other);
    sums = plus(sums, cr, 0, Math.min(1, usage), Math.max(0, usage - 1), usage);
    sums = plus(sums, cr, 0, xml);
    sums = plus(sums, cr, 0, other);
    sums = plus(sums, levels, 0, 1, 2, 3, 4, 8);
    return plus(sums, lostBlankLines ? parts.size() : 0, 1, 2, 3, 4);
  }

  private static long[] plus(long[] sums, long each, long... counts) {
    long[] more = new long[sums.length * counts.length];
    Arrays.setAll(more, i -> sums[i / counts.length] + each * counts[i % counts.length]);
    return more;
  }

  /** The lines of each part, without its boundary and header fields. */
  private static List<List<String>> contents(List<String> lines) {
    List<List<String>> parts = new ArrayList<>(List.of(new ArrayList<>()));
    boolean inHeaders = false;
    for (String line : lines) {
      if (line.startsWith("--") && !line.startsWith("-->")) {
        parts.add(new ArrayList<>());
        inHeaders = true;
      } else if (inHeaders && PART_HEADER.matcher(line).matches()) {
        inHeaders = !line.isBlank();
      } else {
        inHeaders = false;
        parts.get(parts.size() - 1).add(line);
      }
    }
    parts.removeIf(List::isEmpty);
    return parts;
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
