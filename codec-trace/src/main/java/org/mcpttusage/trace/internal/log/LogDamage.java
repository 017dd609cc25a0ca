package org.mcpttusage.trace.internal.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.internal.mime.MessageEnd;
import org.mcpttusage.sip.internal.text.Bytes;

/**
 * Judges whether a log holds a message as it was sent, so that what a logger did is not blamed on
 * the sender.
 */
final class LogDamage {
  private static final int MOST_INDENTATION = 24;

  /** How tcpdump and ngrep begin a packet. */
  private static final Pattern PACKET_HEADING =
      Pattern.compile(
          "(?m)^(?:[\\d:. -]{8,30} (?:\\S+ +(?:In|Out) +)?IP6? \\S+ > \\S+:|[TU] [^\\n]{0,80}:\\d+ -> \\S+:\\d+)");

  /** What follows a line of a terminal's width is no header field. */
  private static final Pattern WRAPPED_FIELD =
      Pattern.compile("(?m)^[^\\r\\n]{72,}\\r?\\n(?![\\w.-]+\\s*:)\\S[^\\n]*\\n\\S");

  private LogDamage() {}

  /**
   * How many reasons there are to look for another reading of the lines. Content-Length serves as
   * the checksum.
   */
  static int doubts(MessageCandidate candidate) {
    ParsedMessage message = candidate.message();
    boolean sound =
        message.content().closed()
            && (message.content().excess() == 0
                || (candidate.isDecorated() && isExplained(candidate)));
    int doubts = sound ? 0 : 1 << 20;
    for (Finding finding : message.findings()) {
      doubts +=
          finding.code() == Code.INCOMPLETE_MESSAGE || finding.code() == Code.NOT_CHECKED
              ? 1 << 20
              : finding.code().stage() == Code.Stage.XML ? 1 << 10 : 1;
    }
    return doubts;
  }

  /** Loggers mangle binary parts, and some drop indentation or blank lines. */
  private static boolean isExplained(MessageCandidate candidate) {
    ParsedMessage message = candidate.message();
    String text = new String(message.text(), ISO_8859_1);
    long lines = Bytes.countLineFeeds(message.text(), 0, message.text().length);
    long lacking = -message.content().excess();
    if (lacking > 0 && (isGarbled(message) || has(message, Code.MCPTT_INFO))) {
      return false; // Only a logger that cuts or loses lines would break the parts too.
    }
    return message.mikey().isPresent()
        || (lacking > 0
            && lacking <= (candidate.padding() > 0 ? candidate.padding() : MOST_INDENTATION * lines)
            && !text.contains("\n ")
            && !text.contains("\n\t")
            && text.contains("\n<"))
        || (lacking > 0 && lacking <= lines && lacksBlankLines(message));
  }

  private static boolean lacksBlankLines(ParsedMessage message) {
    byte[] text = message.text();
    int start = Bytes.skipSpace(text, 0, text.length);
    int end = Bytes.trimEnd(text, start, text.length);
    return Bytes.indexOf(text, start, end, "\n\n") < 0
        && Bytes.indexOf(text, start, end, "\n\r\n") < 0;
  }

  /** The message as far as the log vouches for it. */
  static ParsedMessage judge(MessageCandidate candidate, boolean inLog) {
    ParsedMessage message = candidate.message();
    if (!inLog || isFaultless(message)) {
      return message;
    } else if (message.readings().isEmpty()) {
      boolean whole =
          message.content().closed()
              && (!message.header("Content-Length").isEmpty()
                  || (message.header("Content-Type").contains("/") && !lacksBlankLines(message)));
      return whole || !message.method().orElse("").equals("MESSAGE")
          ? message
          : unread(
              message,
              Code.INCOMPLETE_MESSAGE,
              "a SIP message was not checked: the log ends it before its body");
    }
    long excess = message.content().excess();
    boolean undecodable = has(message, Code.ENCODING);
    String damage = message.findings().isEmpty() ? null : damageTo(message, undecodable);
    if (damage != null) {
      return unread(
          message,
          Code.NOT_CHECKED,
          "a SIP message was not checked, since " + damage + "; validate a capture");
    } else if (isCutOff(message)) {
      return unread(
          message,
          Code.INCOMPLETE_MESSAGE,
          "a SIP message was not checked: the log ends it before its body is closed");
    } else if (!candidate.isDecorated()) {
      return message;
    } else if (undecodable) {
      return unread(
          message,
          Code.NOT_CHECKED,
          "a usage body was not checked, since its bytes cannot be decoded as the log has them; validate a capture");
    } else if (excess != 0 && !isExplained(candidate) && (excess < 0 || isGarbled(message))) {
      return unread(
          message,
          excess < 0 ? Code.INCOMPLETE_MESSAGE : Code.NOT_CHECKED,
          "a SIP message was not checked: the log has "
              + Words.count(Math.abs(excess), "byte")
              + (excess < 0 ? " fewer" : " more")
              + " of it than Content-Length says, so lines were lost or mixed in, or the sender miscounted; validate a capture");
    }
    boolean framedByLogger = (excess != 0 && isExplained(candidate)) || lacksBlankLines(message);
    return framedByLogger
        ? message.withReadings(Lists.map(message.readings(), LogDamage::withoutFraming))
        : message;
  }

  private static boolean isFaultless(ParsedMessage message) {
    return !message.readings().isEmpty()
        && message.findings().isEmpty()
        && message.content().closed()
        && message.content().excess() == 0;
  }

  /**
   * Only an exact length that ends with a whole part shows that the sender left the closing
   * boundary out.
   */
  private static boolean isCutOff(ParsedMessage message) {
    byte[] text = message.text();
    int end = Bytes.trimEnd(text, 0, text.length);
    if (message.content().closed()) {
      return message.header("Content-Type").contains("xml")
          && message.content().rawBodies().size() == 1
          && message.readings().get(0).tree() == null
          && !MessageEnd.endsXml(text, 0, end)
          && !message.header("Content-Type").contains("multipart");
    }
    return message.content().excess() != 0
        || message.header("Content-Length").isEmpty()
        || !Bytes.startsWith(text, end - "info>".length(), end, "info>");
  }

  /** The marks of a logger that show without a prefix, or null. */
  private static @Nullable String damageTo(ParsedMessage message, boolean undecodable) {
    String text = new String(message.text(), UTF_8);
    if (message.content().excess() != 0 && PACKET_HEADING.matcher(text).find()) {
      return "the log puts the heading of another packet inside it";
    } else if (WRAPPED_FIELD.matcher(text.split("\\n(?:\\r?\\n|--|<)", 2)[0]).find()) {
      return "the log has wrapped its lines";
    }
    return undecodable && new String(message.text(), ISO_8859_1).contains("\u00EF\u00BF\u00BD")
        ? "the log has replaced bytes that are not text"
        : null;
  }

  static boolean hasStrayText(ParsedMessage message) {
    return has(message, Code.UNEXPECTED_CONTENT);
  }

  private static boolean has(ParsedMessage message, Code code) {
    return message.findings().stream().anyMatch(finding -> finding.code() == code);
  }

  private static boolean isGarbled(ParsedMessage message) {
    return message.findings().stream()
        .anyMatch(
            finding ->
                finding.code().stage() == Code.Stage.XML
                    || finding.code() == Code.UNEXPECTED_CONTENT);
  }

  private static DecodedBody<UsageBody> withoutFraming(DecodedBody<UsageBody> reading) {
    return reading.withFindings(
        reading.findings().stream().filter(finding -> finding.code() != Code.FRAMING).toList());
  }

  private static ParsedMessage unread(ParsedMessage message, Code code, String why) {
    return message.unread(DefaultFinding.atLine(code, 1, why));
  }
}
