package org.mcpttusage.trace.internal.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.pipeline.MessageSink;
import org.mcpttusage.trace.internal.pipeline.SummaryCollector;

/**
 * Finds where a log's own lines show that it lacks messages, or holds some in a form that is not
 * read.
 */
final class LogGaps {
  private static final int LOOKED_AT = 1000;
  private static final int MOST_PROCESSES = 1024;

  private static final String DROPPED = "(?:dropped|lost|suppressed|skipped|missed|discarded)";
  private static final String MANY =
      "(?<![\\w.])[1-9]\\d* (?:log )?(?:lines?|messages?|entries|records|events)";

  /** The words of logcat, journald, rsyslog and the like. */
  private static final Pattern DROP_NOTICE =
      Pattern.compile(
          "(?i)chatty\\W.*expire \\d+ line|due to rate-limiting|dropping messages|"
              + MANY
              + " (?:were |was |have been )?"
              + DROPPED
              + "|"
              + DROPPED
              + ":? "
              + MANY
              + "|(?:lines|messages|entries) "
              + DROPPED
              + "[:=] ?[1-9]");

  /** Parts of those words in each usual letter case, which are far quicker to look for. */
  private static final List<String> DROP_WORDS =
      List.of(
          "chatty",
          "uppressed",
          "rate-limiting",
          "ropp",
          "lost",
          "Lost",
          "kipped",
          "issed",
          "iscarded",
          "SSED",
          "PPED",
          "PPING",
          "LOST",
          "ARDED",
          "RATE-LIMITING");

  private static final Pattern PROCESS =
      Pattern.compile("^\\s+(\\d+)\\s+\\d+ [VDIWEF] |^ [VDIWEF]/[^(]*\\(\\s*(\\d+)\\)");
  private static final Pattern OF_A_MESSAGE_REQUEST = Pattern.compile("CSeq: *\\d+ +MESSAGE\\s*$");
  private static final Pattern OF_ANY_MESSAGE =
      Pattern.compile("(?i)(?:content-length: *\\d+|</[\\w:.-]+>|--\\S+--)$");

  /**
   * The letters "usage-" in hex, however a dump sets its octets apart, and "usage-info" in the
   * three phases of base64.
   */
  private static final Pattern ENCODED =
      Pattern.compile(
          String.join("(?:\\W{0,2}(?:0?x)?)", "75", "73", "61", "67", "65", "2[dD]")
              + "|dXNhZ2UtaW5m|VzYWdlLWluZm|1c2FnZS1pbmZv");

  private static final List<String> ENCODED_PARTS = List.of("75", "Z2Ut", "YWdl", "c2Fn");

  private final MessageSink sink;
  private final SummaryCollector summary;
  private final Set<String> earlierDrops = new HashSet<>();
  private @Nullable RawLine lastMessage;
  private String encodedIn = "";

  LogGaps(MessageSink sink, SummaryCollector summary) {
    this.sink = sink;
    this.summary = summary;
  }

  private static String text(byte[] line) {
    return new String(line, 0, Math.min(line.length, LOOKED_AT), ISO_8859_1);
  }

  private static boolean hasAny(String text, List<String> words) {
    for (String word : words) {
      if (text.contains(word)) {
        return true;
      }
    }
    return false;
  }

  /** The process that logcat names after the time, or "". */
  private static String processOf(byte[] line) {
    LogTime.Found time = LogTime.find(line, 0, line.length);
    Matcher process = PROCESS.matcher(time == null ? "" : text(line).substring(time.end()));
    return process.find() ? requireNonNullElse(process.group(1), process.group(2)) : "";
  }

  private static boolean isDropNotice(String text) {
    return hasAny(text, DROP_WORDS) && DROP_NOTICE.matcher(text).find();
  }

  /**
   * Whether the line says that lines were dropped, unless it is about another process than the
   * message's.
   */
  static boolean dropsLinesOf(RawLine line, RawLine message) {
    return isDropNotice(text(line.bytes()))
        && isSame(processOf(line.bytes()), processOf(message.bytes()));
  }

  private static boolean isSame(String process, String other) {
    return process.isEmpty() || other.isEmpty() || process.equals(other);
  }

  /** Notes the first line of a message. */
  void message(RawLine first) {
    if (!earlierDrops.isEmpty()
        && (earlierDrops.size() == MOST_PROCESSES
            || earlierDrops.stream()
                .anyMatch(process -> isSame(process, processOf(first.bytes()))))) {
      sink.missed(HoleCause.DROPPED, null);
    }
    earlierDrops.clear();
    lastMessage = first;
  }

  /** Looks at a line that is in no message. */
  void other(LogLine line) {
    String text = text(line.bytes);
    if (lastMessage != null && dropsLinesOf(line.raw, lastMessage)) {
      sink.missed(HoleCause.DROPPED, null);
    } else if (lastMessage == null && isDropNotice(text) && earlierDrops.size() < MOST_PROCESSES) {
      earlierDrops.add(processOf(line.raw.bytes()));
    } else if (lastMessage == null && endsAMessage(text)) {
      sink.missed(HoleCause.LATE_START, null);
    } else if (text.contains("CSeq:") && OF_A_MESSAGE_REQUEST.matcher(text).find()) {
      sink.missed(HoleCause.UNREAD_MESSAGE, null);
    } else if (isEncoded(
        line.bytes.length > LOOKED_AT ? new String(line.bytes, ISO_8859_1) : text)) {
      summary.countUsage(
          "files with a usage message in hex or base64", showsEncoded(line.raw.source()) ? 0 : 1);
      encodedIn = line.raw.source();
      sink.missed(HoleCause.UNREAD_MESSAGE, null);
    }
  }

  /** The last character rules most lines out, which is far quicker than the search. */
  private static boolean endsAMessage(String text) {
    String line = text.trim();
    return !line.isEmpty()
        && "0123456789>-".indexOf(line.charAt(line.length() - 1)) >= 0
        && OF_ANY_MESSAGE
            .matcher(line)
            .region(Math.max(0, line.length() - 100), line.length())
            .find();
  }

  private static boolean isEncoded(String text) {
    return text.length() >= 24 && hasAny(text, ENCODED_PARTS) && ENCODED.matcher(text).find();
  }

  boolean showsEncoded(String source) {
    return source.equals(encodedIn);
  }
}
