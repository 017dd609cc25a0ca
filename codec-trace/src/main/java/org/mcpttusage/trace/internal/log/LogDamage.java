package org.mcpttusage.trace.internal.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.internal.mime.MessageEnd;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.StartLine;

/**
 * Answers whether a logged message is the sender's bytes. Of one that may not be, it keeps only the
 * findings that no lost or foreign line can cause.
 */
final class LogDamage {
  /** How tcpdump and ngrep begin a packet. */
  private static final Pattern PACKET_HEADING =
      Pattern.compile(
          "(?m)^(?:[\\d:. -]{8,30} (?:\\S+ +(?:In|Out) +)?IP6? \\S+ > \\S+:|[TU] [^\\n]{0,80}:\\d+ -> \\S+:\\d+)");

  /** What follows a line of a terminal's width is no header field, or a URI has left its field. */
  private static final Pattern WRAPPED_FIELD =
      Pattern.compile(
          "(?m)^[^\\r\\n]{72,}\\r?\\n(?![\\w.-]+\\s*:)\\S[^\\n]*\\n\\S|:\\h?\\r?\\n(?:urn|sips?|tel):");

  /** The faults of one value, which stand if the value's whole element is on one line. */
  private static final Set<Code> OF_ONE_VALUE =
      Set.of(
          Code.INVALID_VALUE,
          Code.STATUS_VALUE,
          Code.ID_LENGTH,
          Code.IP_ADDRESS,
          Code.VERSION_VALUE,
          Code.TMGI_PLMN,
          Code.QCI_UNASSIGNED,
          Code.URI_FORMAT,
          Code.VALUE_RANGE,
          Code.PROSE_NAME);

  private static final Pattern WHOLE_ELEMENT =
      Pattern.compile("<([\\w:.-]++)[^<>]*+>[^<>]*+</\\1>");

  private LogDamage() {}

  /**
   * The message as far as the log vouches for it.
   *
   * @param unusual whether its length fits only a way of writing that the log's earlier messages
   *     did not have
   */
  static ParsedMessage judge(MessageCandidate candidate, boolean inLog, boolean unusual) {
    ParsedMessage message = candidate.message();
    if (!inLog || (candidate.isExact() && message.findings().isEmpty() && !hasEpilogue(message))) {
      return message;
    } else if (message.readings().isEmpty()) {
      return candidate.isWhole() || !message.method().orElse("").equals("MESSAGE")
          ? message
          : unread(message, Code.INCOMPLETE_MESSAGE, "the log ends it before its body");
    }
    String alteration = message.findings().isEmpty() ? null : alteration(candidate);
    if (alteration != null) {
      return unread(message, Code.NOT_CHECKED, alteration + "; validate a capture");
    }
    String loss = loss(candidate, unusual);
    if (loss != null) {
      ParsedMessage unread = unread(message, Code.INCOMPLETE_MESSAGE, loss);
      List<Finding> standing = message.findings().stream().filter(LogDamage::isOfOneLine).toList();
      return unread.withReadings(List.of(unread.readings().get(0).plus(standing)));
    }
    return message.content().excess() != 0 || lacksBlankLines(message)
        ? message.withoutFraming()
        : message;
  }

  /** How the log has changed the text, if that shows. */
  private static @Nullable String alteration(MessageCandidate candidate) {
    ParsedMessage message = candidate.message();
    String text = new String(message.text(), ISO_8859_1);
    String head = text.split("\\n(?:\\r?\\n|--|<)", 2)[0];
    boolean undecodable =
        message.findings().stream().anyMatch(finding -> finding.code() == Code.ENCODING);
    boolean faultyField =
        message.findings().stream()
            .anyMatch(finding -> finding.code().stage() == Code.Stage.MESSAGE);
    if (PACKET_HEADING.matcher(text).find()) {
      return "the log puts the heading of another packet inside it";
    } else if (WRAPPED_FIELD.matcher(head).find()
        || (faultyField && candidate.lacksRestOfField())) {
      return "the log has wrapped its lines";
    } else if (faultyField && head.contains(":\u00C2\u00A0")) {
      return "a header field has U+00A0, a no-break space, which pasting leaves";
    } else if (message.header("Via").contains("branch=3D")
        || message.header("From").contains("tag=3D")) {
      return "a mail program has made it quoted-printable";
    } else if (StartLine.classify(message.text(), 0, text.indexOf('\n') + 1)
            == StartLine.Form.MALFORMED
        && message.startLine().get(message.startLine().size() - 1).matches("(?i).*SIP/2\\.0.+")) {
      return "the log may have added to its start line";
    }
    return undecodable && (candidate.isDecorated() || text.contains("\u00EF\u00BF\u00BD"))
        ? "the log has replaced bytes that are not text"
        : null;
  }

  /** Why lines may be lost or foreign, or null if the message is exact. */
  private static @Nullable String loss(MessageCandidate candidate, boolean unusual) {
    ParsedMessage message = candidate.message();
    long excess = message.content().excess();
    boolean stated = candidate.statesLength();
    if (candidate.hasDropNotice()) {
      return "the log says that it dropped lines within it";
    } else if (isCutOff(message)) {
      return "the log ends it before its body is closed";
    } else if (hasEpilogue(message)) {
      return "the log's own text makes up its length, so lines of it were lost";
    } else if (stated && candidate.fit() == LoggedLength.Fit.NONE && !isMangledKey(message)) {
      return "the log has "
          + (excess == 0
              ? "another length"
              : Words.count(Math.abs(excess), "byte") + (excess < 0 ? " fewer" : " more"))
          + " of it than Content-Length says, so lines were lost or mixed in, or the sender miscounted; validate a capture";
    }
    boolean weakLength =
        candidate.isLoose()
            || candidate.hasBrokenLine()
            || (stated && candidate.fit() != LoggedLength.Fit.PLAIN);
    boolean doubtful =
        unusual
            || candidate.hasBrokenHeader()
            || candidate.seemsChunked()
            || (weakLength && message.findings().stream().anyMatch(LogDamage::isGarbled))
            || (!stated && message.content().closed() && !candidate.isWhole());
    return doubtful
            && message.findings().stream()
                .anyMatch(
                    finding ->
                        !isOfOneLine(finding) && !(finding.code() == Code.FRAMING && unusual))
        ? "the log may have lost or broken lines of it, or put others among them; validate a capture"
        : null;
  }

  /** Loggers mangle a binary part, so its length proves nothing if all else is right. */
  private static boolean isMangledKey(ParsedMessage message) {
    return message.mikey().isPresent()
        && message.findings().stream()
            .allMatch(finding -> finding.code() == Code.FRAMING || isOfOneLine(finding));
  }

  private static boolean isGarbled(Finding finding) {
    return finding.code().stage() == Code.Stage.XML
        || finding.code() == Code.UNEXPECTED_CONTENT
        || finding.code() == Code.MCPTT_INFO;
  }

  static boolean isOfOneLine(Finding finding) {
    return OF_ONE_VALUE.contains(finding.code())
        && finding
            .excerpt()
            .filter(excerpt -> WHOLE_ELEMENT.matcher(excerpt.from()).lookingAt())
            .isPresent();
  }

  /** Whether other text follows the closing boundary within the stated length. */
  private static boolean hasEpilogue(ParsedMessage message) {
    byte[] text = message.text();
    return !Bytes.startsWith(text, Bytes.trimEnd(text, 0, text.length) - 2, text.length, "--")
        && !message.readings().isEmpty()
        && message.content().closed()
        && message.header("Content-Type").contains("boundary=");
  }

  private static boolean lacksBlankLines(ParsedMessage message) {
    byte[] text = message.text();
    int start = Bytes.skipSpace(text, 0, text.length);
    int end = Bytes.trimEnd(text, start, text.length);
    return Bytes.indexOf(text, start, end, "\n\n") < 0
        && Bytes.indexOf(text, start, end, "\n\r\n") < 0;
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

  private static ParsedMessage unread(ParsedMessage message, Code code, String why) {
    return message.unread(DefaultFinding.atLine(code, 1, "a SIP message was not checked: " + why));
  }
}
