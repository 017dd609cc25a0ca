package org.mcpttusage.trace.internal.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Limit;
import org.mcpttusage.sip.internal.message.MessageParser;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.StartLine;
import org.mcpttusage.sip.internal.text.Utf8Stream;
import org.mcpttusage.trace.internal.audit.UnreadBodyAudit;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.pipeline.InputLocation;
import org.mcpttusage.trace.internal.pipeline.MessageSink;
import org.mcpttusage.trace.internal.pipeline.SummaryCollector;
import org.mcpttusage.trace.internal.pipeline.Timestamp;

/**
 * Finds the SIP messages and lone bodies in text, takes off what a log has done to them, and keeps
 * positions pointing into the file.
 */
public final class LogReader {
  private static final Pattern ENTITY_START =
      Pattern.compile("(?i)--\\S|(?:content-[a-z-]+|mime-version)\\s*:");

  private final MessageParser parser;
  private final UnreadBodyAudit audit;
  private final SummaryCollector summary;
  private final MessageSink sink;
  private final LineWindow window;
  private final LogClock clock = new LogClock();
  private final LogGaps gaps;
  private final LoneBodyFinder loneBodies;
  private final BitSet knownHabits = new BitSet();
  private boolean sawUsualLength;
  private boolean entities;
  private boolean binary;
  private boolean sawOtherText;
  private long starts;

  public LogReader(
      MessageParser parser,
      UnreadBodyAudit audit,
      SummaryCollector summary,
      MessageSink sink,
      boolean joined) {
    this.parser = parser;
    this.audit = audit;
    this.summary = summary;
    this.sink = sink;
    this.gaps = new LogGaps(sink, summary);
    this.window = new LineWindow(4L * parser.limits().get(Limit.MESSAGE_BYTES) + (8 << 20), joined);
    this.loneBodies = new LoneBodyFinder(window);
  }

  /**
   * Reads one file after the last, and says whether it shows a message or a usage body.
   *
   * @param entities whether it may hold MIME entities that have no start line
   * @param binary whether it is no text, so that only the audit looks at it
   */
  public boolean read(String source, InputStream in, boolean entities, boolean binary)
      throws IOException {
    this.entities = entities;
    this.binary = binary;
    long before = starts;
    LineReader reader = new LineReader(source, Utf8Stream.of(in), audit, sink);
    window.readFrom(reader);
    try {
      run();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (LineWindow.Starved fileEnded) {
      // The lines that wait for more are read with the next file, or at the end.
    }
    return starts > before || reader.showedBody() || gaps.showsEncoded(source);
  }

  /**
   * The first time stamp in the text, or null. A file that begins within a stamp shows a fuller one
   * on its next lines.
   */
  public static @Nullable Timestamp firstTime(String text) {
    return text.lines()
        .map(line -> line.getBytes(ISO_8859_1))
        .map(line -> LogTime.find(line, 0, line.length))
        .filter(Objects::nonNull)
        .limit(2)
        .min(Comparator.comparing(LogTime.Found::form))
        .map(LogTime.Found::timestamp)
        .orElse(null);
  }

  /** No more lines will come. */
  public void finish() {
    window.finish();
    run();
    audit.closeBefore(Long.MAX_VALUE);
  }

  private void run() {
    for (LogLine line = window.get(0); line != null; line = window.get(0)) {
      if (!line.used && !binary && (takes(line) || takesLoneBody(line))) {
        continue;
      } else if (!line.used) {
        passOver(line);
      }
      if (window.advance()) {
        audit.closeUnlessKept(line.raw.marks());
      }
    }
  }

  /** Undoes an escape of the line or reads the message that it begins, and says whether it did. */
  private boolean takes(LogLine line) {
    int version = StartLine.versionIn(line.bytes);
    if (version < 0 && !StartLine.begins(line.bytes, 0, line.bytes.length)) {
      return entities
          && isEntityStart(line)
          && emit(
              new MessageCandidate(
                  window, 0, LinePrefix.NONE, MessageCandidate.Repair.NONE, parser),
              line,
              0);
    }
    starts++;
    Escape escape = EscapeDetector.learn(line, Math.max(0, version), window);
    if (escape != null && window.undo(0, escape)) {
      return true;
    }
    int start = StartLine.find(line.bytes, 0, line.bytes.length);
    // A log may open within a method's name.
    boolean beheaded =
        start == 0
            && line.raw.number() == 1
            && StartLine.isBeheaded(line.bytes, 0, line.bytes.length);
    LinePrefix prefix = start < 0 || beheaded ? null : PrefixDetector.learn(window, line, start);
    return prefix != null
        && emit(
            CandidateChoice.of(window, start, prefix, parser, sawOtherText || start > 0),
            line,
            start);
  }

  /** Undoes an escape of the line or reads the body that it begins, and says whether it did. */
  private boolean takesLoneBody(LogLine line) {
    if (!loneBodies.mayBegin(line)) {
      return false;
    } else if (loneBodies.simplifies(line)) {
      return true;
    }
    LoneBody body = loneBodies.find(line, parser.limits().get(Limit.MESSAGE_BYTES));
    if (body == null) {
      return false;
    }
    MessagePlacement placement = body.placement();
    InputLocation place = take(line, placement);
    sawOtherText = true;
    // The message that carried the body is not in the trace.
    sink.missed(HoleCause.UNREAD_MESSAGE, null);
    sink.acceptLater(
        line.raw.bytes().length + 3 * placement.length(), () -> List.of(body.judge(place, parser)));
    return true;
  }

  /** Takes the lines out of the log, and says where and when they begin. */
  private InputLocation take(LogLine first, MessagePlacement placement) {
    int start = first.rawOffset(placement.pieces().get(0).from());
    Timestamp timestamp = clock.of(first.raw, start, placement.endInFirstLine());
    placement.consume(window);
    return new InputLocation(first.raw.source(), 0, first.raw.number(), timestamp, null);
  }

  private boolean isEntityStart(LogLine line) {
    if (!ENTITY_START
        .matcher(new String(line.bytes, 0, Math.min(line.bytes.length, 64), ISO_8859_1))
        .lookingAt()) {
      return false;
    }
    starts++;
    LogLine next = window.get(1);
    return line.bytes[0] != '-'
        || (next != null
            && Bytes.startsWithIgnoringCase(next.bytes, 0, next.bytes.length, "content-"));
  }

  private boolean emit(MessageCandidate candidate, LogLine first, int start) {
    boolean inLog =
        !entities
            && (sawOtherText
                || start > 0
                || candidate.isDecorated()
                || candidate.isFollowedByOtherText());
    if (inLog
        && !candidate.isExact()
        && Stream.of("Via", "From", "To", "Call-ID", "Content-Type")
            .allMatch(name -> candidate.message().header(name).isEmpty())) {
      return false; // A start line alone is no message; the audit speaks for any body.
    }

    MessagePlacement placement = candidate.placement();

    sawUsualLength |= candidate.isExact() && candidate.hasBody();
    boolean unusual = inLog && !candidate.isExact() && isUnusual(candidate);
    InputLocation place = take(first, placement);
    gaps.message(first.raw);
    loneBodies.message(
        !candidate.isExact()
            && !candidate.isWhole()
            && candidate.message().content().rawBodies().isEmpty());
    summary.count("log lines inside messages, left out", candidate.strangers());
    sink.acceptLater(
        candidate.heldBytes(),
        () ->
            List.of(
                FoundMessage.of(
                    place,
                    LogDamage.judge(candidate, inLog, unusual)
                        .moved(
                            position -> placement.place(candidate.message().text(), position)))));
    return true;
  }

  /**
   * Learns how the log's senders write from its faultless messages, and says whether this one's
   * length needs another way.
   */
  private boolean isUnusual(MessageCandidate candidate) {
    ParsedMessage message = candidate.message();
    if (message.readings().isEmpty() || !candidate.statesLength()) {
      return false;
    }
    BitSet habits = candidate.loggedLength().habits();
    boolean unusual = sawUsualLength && !habits.isEmpty() && !habits.intersects(knownHabits);
    if (candidate.isWhole()
        && message.findings().stream().allMatch(finding -> finding.code() == Code.FRAMING)) {
      sawUsualLength = true;
      knownHabits.or(habits);
    }
    return unusual;
  }

  private void passOver(LogLine line) {
    if (Bytes.skipSpace(line.bytes, 0, line.bytes.length) == line.bytes.length) {
      return;
    }
    sawOtherText = true;
    gaps.other(line);
    loneBodies.passed(line);
    clock.passed(line.raw);
    Timestamp timestamp = sink.awaitsTime() && line.undone.isEmpty() ? clock.of(line.raw) : null;
    if (timestamp != null) {
      sink.timePasses(timestamp.millis());
    }
  }
}
