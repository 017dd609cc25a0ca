package org.mcpttusage.trace.internal.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.tree.SchemaWords;
import org.mcpttusage.sip.internal.message.MessageParser;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.trace.internal.log.LinePrefix.Likeness;
import org.mcpttusage.trace.internal.log.MessagePlacement.Piece;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;
import org.mcpttusage.trace.internal.pipeline.InputLocation;

/**
 * A usage body that stands in text with no message around it: in a mail, a ticket or a log. No
 * length vouches for such a body, so a line that may not be the sender's keeps it from being
 * judged.
 */
final class LoneBody {
  /** The first tag of a line that holds a body's markup, as opposed to a log's own brackets. */
  private static final Pattern TAG = Pattern.compile("</?(?:[\\w.-]{1,64}:)?([\\w-]++)");

  private static final Pattern LINE_OF_MARKUP =
      Pattern.compile("(?:\\s|\\xC2\\xA0)*+(?:$|<|/?>|[\\w:.-]++\\s*+=)");

  /** The quotes of an attribute, as a string literal, a CSV file or a mail program leaves them. */
  private static final Pattern ESCAPED_QUOTE =
      Pattern.compile("(?:version|xmlns[\\w:]*+)=(?:3D|\\\\|\"\"\\w|&quot;)");

  /** What a logger may have put after a line's last tag. */
  private static final Pattern SUFFIX = Pattern.compile(">\\s*+[^<>\\s\\xC2][^<>]*+$");

  /** What a person has left out, and the markup of an HTML mail. */
  private static final Pattern DECORATION =
      Pattern.compile("\\.\\.\\.|\u2026|</?(?:br|p|div|span|o:p)\\b|(?m:^|>)\\s*+&nbsp;");

  /** Matches two lines, joined by NUL, where no value or tag is open between them. */
  private static final Pattern BETWEEN_ELEMENTS =
      Pattern.compile("(?:</[\\w.:-]++|[/?-])>\\x00<|>\\x00<[^/]");

  private static final int SHORTEST_WRAPPED = 900;

  final LinePrefix prefix;
  private final List<Piece> pieces = new ArrayList<>();
  private final ByteArrayOutputStream text = new ByteArrayOutputStream();
  private boolean lost;
  private boolean doubtful;

  /**
   * Takes the prefix off the body's lines.
   *
   * @param start where the body begins in the first of the lines
   * @param end where it ends in the last
   */
  LoneBody(List<LogLine> lines, int start, int end) {
    LogLine first = lines.get(0);
    int last = lines.size() - 1;
    byte[] sample = last == 0 ? Arrays.copyOf(first.bytes, start) : prefixOf(lines.get(last), end);
    prefix = new LinePrefix(sample, Likeness.SAME_WORDS);
    LinePrefix thread =
        LogTime.find(sample, 0, sample.length) == null
            ? prefix
            : prefix.with(Likeness.SAME_BUT_FOR_TIME);
    boolean wrapped = false;
    boolean afterFragment = false;
    String before = "";
    for (int i = 0; i <= last; i++) {
      LogLine line = lines.get(i);
      int from = i == 0 ? start : prefix.endIn(line);
      if (from < 0 || (i == last && from > end)) {
        lost |=
            markupIn(line) >= 0
                || line.indexOf(0, "xmlns") >= 0
                || LogGaps.dropsLinesOf(line.raw, first.raw);
        afterFragment |= line.mayBeFragment();
        continue;
      }
      String content = line.text(from).strip();
      if (!content.isEmpty()) {
        lost |= afterFragment && !BETWEEN_ELEMENTS.matcher(before + "\0" + content).find();
        afterFragment = false;
        before = content;
      }
      boolean foreign = !LINE_OF_MARKUP.matcher(line.text(from)).lookingAt() && !wrapped;
      lost |= foreign && LogGaps.dropsLinesOf(line.raw, first.raw);
      doubtful |=
          (i < last && SUFFIX.matcher(line.text(from)).find())
              || foreign
              || (i > 0 && thread.endIn(line) < 0);
      wrapped =
          LinePrefix.marksPartialLine(line, from)
              || (line.contentEnd() > SHORTEST_WRAPPED && !line.has(line.contentEnd() - 1, ">"));
      int to = i == last ? end : wrapped ? line.contentEnd() : line.bytes.length;
      doubtful |= wrapped && i < last;
      pieces.add(new Piece(i, line, from, i == last ? line.bytes.length : to, text.size()));
      text.write(line.bytes, from, to - from);
    }
  }

  /** What stands before the markup of the body's last line, less any indentation. */
  private static byte[] prefixOf(LogLine last, int end) {
    int markup = markupIn(last);
    int before = markup < 0 || markup >= end ? 0 : markup;
    // A logger may have broken a long line in the middle of a tag or a value.
    int blank = last.text(0).lastIndexOf(' ', before - 1) + 1;
    boolean quoted = last.text(0).substring(0, before).matches(">++");
    int visible = Bytes.trimEnd(last.bytes, 0, quoted ? before : blank);
    return Arrays.copyOf(last.bytes, visible == 0 || quoted ? visible : visible + 1);
  }

  /** Where the line's first tag with a name of the schemas begins, or -1. */
  private static int markupIn(LogLine line) {
    for (Matcher tag = TAG.matcher(line.text(0)); tag.find(); ) {
      if (tag.group().startsWith("</") || SchemaWords.ALL.has(tag.group(1))) {
        return tag.start();
      }
    }
    return -1;
  }

  MessagePlacement placement() {
    return new MessagePlacement(pieces, text.size());
  }

  /** The body with its findings, or only those that no stray or broken line can cause. */
  FoundMessage judge(InputLocation place, MessageParser parser) {
    byte[] bytes = text.toByteArray();
    MessagePlacement placement = placement();
    DecodedBody<UsageBody> body = parser.parts().usage(bytes, null);
    Finding why = whyUnread(body.findings(), bytes);
    DecodedBody<UsageBody> judged =
        why == null
            ? body
            : DecodedBody.<UsageBody>unread(why)
                .plus(body.findings().stream().filter(LogDamage::isOfOneLine).toList());
    return new FoundMessage(
        place,
        null,
        List.of(judged.moved(position -> placement.place(bytes, position))),
        why == null ? List.of(bytes) : List.of());
  }

  private @Nullable Finding whyUnread(List<Finding> findings, byte[] bytes) {
    String why = null;
    if (lost) {
      why = "the text has lost lines of it, or gives them another prefix";
    } else if (findings.stream().allMatch(LogDamage::isOfOneLine)) {
      return null;
    } else if (doubtful || DECORATION.matcher(new String(bytes, UTF_8)).find()) {
      why = "the text may have broken lines of it, or put others among them";
    } else if (ESCAPED_QUOTE.matcher(new String(bytes, ISO_8859_1)).find()) {
      why = "the text has escaped its quotes, as a mail in quoted-printable does";
    } else if (findings.stream().anyMatch(finding -> finding.code() == Code.ENCODING)) {
      why = "the text is not in the encoding that the body declares";
    }
    return why == null
        ? null
        : DefaultFinding.atLine(
            Code.NOT_CHECKED,
            1,
            "a usage body was not checked: " + why + "; save the body to a file as it was sent");
  }
}
