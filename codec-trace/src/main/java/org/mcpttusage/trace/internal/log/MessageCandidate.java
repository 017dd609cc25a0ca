package org.mcpttusage.trace.internal.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Limit;
import org.mcpttusage.sip.internal.message.MessageParser;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.internal.mime.MessageEnd;
import org.mcpttusage.sip.internal.text.StartLine;
import org.mcpttusage.trace.internal.log.MessagePlacement.Piece;

/** One attempt to take a message's lines out of the log, and what the parser makes of them. */
final class MessageCandidate {
  /** What is done to the lines besides taking the prefix off. */
  enum Repair {
    NONE,
    /** Leaves out what cannot be a line of a body, though it has the prefix. */
    DROP_STRANGERS,
    /**
     * Joins the lines that the logger broke for their length, or where it cut the message into
     * chunks.
     */
    UNWRAP,
    /** The same for chunks that were counted with the CRs that the log has lost. */
    UNCHUNK,
    /** Leaves out the blank line, and the heading, that the logger put after each line. */
    UNSPACE
  }

  private static final int MOST_LINES_BETWEEN = 200;
  private static final int SHORTEST_WRAPPED = 900;
  private static final int END_TAG_LENGTH = 48;
  private static final int NARROWEST_PAGE = 68;
  private static final Pattern HEADER_LINE = Pattern.compile("\\s|[A-Za-z][\\w-]*: ");
  private static final Pattern BODY_LINE =
      Pattern.compile("(?i)\\s*(?:$|<|/?>|--|[\\w:.-]+=|content-[a-z-]+\\s*:)");

  private final List<Piece> pieces = new ArrayList<>();
  private final ByteArrayOutputStream text = new ByteArrayOutputStream(2048);
  private final LinePrefix prefix;
  private final Repair repair;
  private final int length;
  private final boolean otherTextFollows;
  private final LineFramer framer = new LineFramer();
  private final MessageParser parser;
  private final byte[] bytes;
  private @Nullable ParsedMessage message;
  private int strangers;
  private int padding;
  private int lineFeeds;
  private boolean afterFullLine;
  private boolean seemsChunked;
  private boolean lacksRestOfField;
  private int noticeAt = -1;

  private @Nullable LoggedLength loggedLength;

  MessageCandidate(
      LineWindow window, int start, LinePrefix prefix, Repair repair, MessageParser parser) {
    this.prefix = prefix;
    this.repair = repair;
    this.parser = parser;
    gather(window, start, parser.limits().get(Limit.MESSAGE_BYTES));
    byte[] all = text.toByteArray();
    length =
        Math.max(
            Math.min(pieces.get(0).end() - start, all.length),
            MessageEnd.of(all, 0, all.length, parser.limits()));
    otherTextFollows = length < all.length && !StartLine.isAt(all, length, all.length);
    pieces.removeIf(piece -> piece.at() >= length);
    bytes = length == all.length ? all : Arrays.copyOf(all, length);
  }

  private void gather(LineWindow window, int start, int mostBytes) {
    LogLine first = requireNonNull(window.get(0));
    add(0, first, start);
    // An entity has no start line.
    boolean done =
        StartLine.find(first.bytes, start, first.bytes.length) < 0
            && framer.isDoneAfter(first.bytes, start, first.bytes.length);
    for (int index = 1, between = 0;
        !done && between < MOST_LINES_BETWEEN && text.size() <= mostBytes;
        index++) {
      LogLine line = window.get(index, first.undone);
      if (line == null) {
        return;
      }
      if (repair == Repair.UNSPACE && isSpacer(line, between)) {
        between++;
        continue;
      }
      int from = line.used || !line.undone.equals(first.undone) ? -1 : prefix.endIn(line);
      // Where only indentation marks the lines, the next message's look the same.
      done =
          from < 0
              && prefix.isIndentation()
              && StartLine.find(line.bytes, 0, line.bytes.length) >= 0;
      boolean stranger =
          from >= 0 && repair == Repair.DROP_STRANGERS && isStranger(line, from, framer.isInBody());
      strangers += stranger ? 1 : 0;
      lacksRestOfField |= (from < 0 || stranger) && between == 0 && !done && continuesField(line);
      between = from < 0 || stranger ? between + 1 : 0;
      if ((between > 0 || prefix.isLoose() || isProse(line, from))
          && !line.used
          && LogGaps.dropsLinesOf(line.raw, first.raw)) {
        between = Math.max(1, between);
        noticeAt = noticeAt < 0 ? text.size() : noticeAt;
        done = !framer.isInBody(); // The header fields that follow may be another message's.
      }
      if (between == 0) {
        add(index, line, from);
        padding += prefix.padding(line, from);
        done = framer.isDoneAfter(line.bytes, from, line.bytes.length);
      }
    }
  }

  /** Whether a mail program or a terminal may have wrapped the last header field onto this line. */
  private boolean continuesField(LogLine line) {
    return !framer.isInBody()
        && pieces.get(pieces.size() - 1).line().contentEnd() + line.contentEnd() > NARROWEST_PAGE
        && line.mayBeFragment();
  }

  /** A cheap test for a line that opens with a word, and is no header field, SDP or XML. */
  private static boolean isProse(LogLine line, int from) {
    return from < line.contentEnd()
        && !line.has(from, "<")
        && !line.has(from, " ")
        && !line.has(from + 1, "=")
        && !StartLine.isHeader(line.bytes, from, line.bytes.length);
  }

  private static boolean isSpacer(LogLine line, int between) {
    return between == 0
        ? line.contentEnd() == 0
        : between == 1
            && line.has(0, "[")
            && LogTime.find(line.bytes, 0, line.bytes.length) != null;
  }

  /** With no prefix, only a time stamp shows that a line is the log's. */
  private boolean isStranger(LogLine line, int from, boolean inBody) {
    String content =
        new String(line.bytes, from, Math.min(line.contentEnd() - from, 200), ISO_8859_1);
    boolean belongs =
        inBody
            ? BODY_LINE.matcher(content).lookingAt()
            : content.isBlank() || content.matches("(?s)(?:[ \\t]|[A-Za-z][\\w.-]*\\s*:|--|<).*");
    return !belongs
        && StartLine.find(line.bytes, from, line.bytes.length) < 0
        && (!prefix.isNone() || LogTime.find(line.bytes, from, line.bytes.length) != null);
  }

  private void add(int index, LogLine line, int from) {
    int length = text.size() + line.contentEnd() - from;
    boolean full =
        (line.bytes.length - from > SHORTEST_WRAPPED
                && !MessageEnd.endsXml(
                    line.bytes, line.bytes.length - END_TAG_LENGTH, line.bytes.length))
            || isRound(length);
    boolean fullWithCrs = isRound(length + lineFeeds);
    boolean broken = repair == Repair.UNWRAP ? full : repair == Repair.UNCHUNK && fullWithCrs;
    seemsChunked |= afterFullLine && !beginsAsALine(line, from);
    afterFullLine = (full || fullWithCrs) && !broken && !line.endsWith("\r\n");
    boolean wrapped = LinePrefix.marksPartialLine(line, from) || (broken && !line.endsWith("\r\n"));
    lineFeeds += wrapped ? 0 : 1;
    int end = wrapped ? line.contentEnd() : line.bytes.length;
    pieces.add(new Piece(index, line, from, end, text.size()));
    text.write(line.bytes, from, end - from);
  }

  private boolean beginsAsALine(LogLine line, int from) {
    String content =
        new String(line.bytes, from, Math.min(line.contentEnd() - from, 200), ISO_8859_1);
    Piece last = pieces.get(pieces.size() - 1);
    if (last.endsWithinMarkup()) {
      return false;
    }
    return content.isEmpty()
        ? !last.line().has(last.from(), "--") && framer.mayEndHeaders()
        : (framer.isInBody() ? BODY_LINE : HEADER_LINE).matcher(content).lookingAt();
  }

  private static boolean isRound(int length) {
    return length % 1000 == 0 || length % 1024 == 0;
  }

  ParsedMessage message() {
    if (message == null) {
      message = parser.parse(bytes, 1);
    }
    return message;
  }

  /**
   * Whether its own framing vouches for an unbroken run of lines, so that no other reading can be
   * better.
   */
  boolean isExact() {
    return framer.isExact()
        && !seemsChunked
        && length == text.size()
        && pieces.get(pieces.size() - 1).index() == pieces.size() - 1;
  }

  /** Whether the message is complete, and has the length that it states, if it states one. */
  boolean isWhole() {
    ParsedMessage read = message();
    return read.content().closed()
        && !hasBrokenHeader()
        && !hasDropNotice()
        && !seemsChunked
        && (statesLength()
            ? fit() != LoggedLength.Fit.NONE
            : framer.isInBody()
                && read.header("Content-Type").contains("/")
                && !hasStrangerInBody())
        && read.findings().stream().noneMatch(finding -> finding.code() == Code.INCOMPLETE_MESSAGE);
  }

  /** Whether it is whole by a length that no other reading is likely to match better. */
  boolean isConvincing() {
    return statesLength()
        && isWhole()
        && (fit() == LoggedLength.Fit.PLAIN
            || !(isLoose() || hasStrangerInBody() || takesOtherPrefixes()));
  }

  /** How it compares with the length that it states. */
  LoggedLength loggedLength() {
    loggedLength = loggedLength == null ? LoggedLength.of(message(), padding) : loggedLength;
    return loggedLength;
  }

  LoggedLength.Fit fit() {
    return loggedLength().fit();
  }

  /** Whether a line of the body seems to end in the middle, as where a logger broke it. */
  boolean hasBrokenLine() {
    return isDecorated()
        && IntStream.range(1, pieces.size())
            .anyMatch(
                i ->
                    pieces.get(i - 1).endsWithinMarkup()
                        || (!pieces.get(i - 1).endsWithTag() && isNoLineOfAMessage(pieces.get(i))));
  }

  boolean hasBody() {
    return framer.hasBody();
  }

  boolean statesLength() {
    return !message().header("Content-Length").isEmpty();
  }

  private boolean hasStrangerInBody() {
    return pieces.stream().skip(1).anyMatch(this::isNoLineOfAMessage);
  }

  private boolean isNoLineOfAMessage(Piece piece) {
    return isStranger(piece.line(), piece.from(), true)
        && isStranger(piece.line(), piece.from(), false);
  }

  /** Whether a line among the header fields is none, so that the log may have broken one. */
  boolean hasBrokenHeader() {
    return framer.hasOddHeader() && repair != Repair.UNWRAP && repair != Repair.UNCHUNK;
  }

  /** Whether a line that was left out may be the rest of a header field. */
  boolean lacksRestOfField() {
    return lacksRestOfField;
  }

  /** Whether the log says that it has dropped lines before the message was complete. */
  boolean hasDropNotice() {
    return noticeAt >= 0 && noticeAt <= length;
  }

  /**
   * Whether it joins lines, leaves some out or takes in those of another prefix, so that its length
   * may fit by chance.
   */
  boolean isLoose() {
    return repair != Repair.NONE || prefix.isLoose();
  }

  /** Whether a line of a round length is followed by what cannot begin a line. */
  boolean seemsChunked() {
    return seemsChunked;
  }

  /** Whether another thread's lines may be among its own, or have ended it early. */
  boolean mayMixThreads() {
    return !prefix.isNone() && (takesOtherPrefixes() || !isWhole());
  }

  private boolean takesOtherPrefixes() {
    LinePrefix strict = prefix.with(LinePrefix.Likeness.SAME_BUT_FOR_TIME);
    return pieces.stream().skip(1).anyMatch(piece -> strict.endIn(piece.line()) < 0);
  }

  /** Where its bytes stand in the file. */
  MessagePlacement placement() {
    return new MessagePlacement(pieces, length);
  }

  /** Roughly what it keeps in memory. */
  int heldBytes() {
    return pieces.stream().mapToInt(piece -> piece.line().raw.bytes().length).max().orElse(0)
        + 3 * length;
  }

  int strangers() {
    return strangers;
  }

  boolean isFollowedByOtherText() {
    return otherTextFollows;
  }

  /** Whether the log has changed the lines themselves, and so may have changed more. */
  boolean isDecorated() {
    return !prefix.isNone() || !pieces.get(0).line().undone.isEmpty();
  }
}
