package org.mcpttusage.trace.internal.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mcpttusage.core.Limit;
import org.mcpttusage.sip.internal.Bytes;
import org.mcpttusage.sip.internal.MessageParser;
import org.mcpttusage.sip.internal.StartLine;
import org.mcpttusage.sip.internal.Utf8Stream;
import org.mcpttusage.trace.internal.flow.Moment;
import org.mcpttusage.trace.internal.flow.Place;
import org.mcpttusage.trace.internal.flow.Sighting;
import org.mcpttusage.trace.internal.flow.Sink;
import org.mcpttusage.trace.internal.flow.Tally;
import org.mcpttusage.trace.internal.ledger.Ledger;

/**
 * Finds the SIP messages in text, takes off what a log has done to them, and keeps positions
 * pointing into the file.
 */
public final class LogReader {
  private static final Pattern ENTITY_START =
      Pattern.compile("(?i)--\\S|(?:content-[a-z-]+|mime-version)\\s*:");

  private final MessageParser parser;
  private final Ledger ledger;
  private final Tally tally;
  private final Sink sink;
  private final Window window;
  private final LogClock clock = new LogClock();
  private boolean entities;
  private boolean binary;
  private boolean sawOtherText;
  private long starts;

  public LogReader(MessageParser parser, Ledger ledger, Tally tally, Sink sink) {
    this.parser = parser;
    this.ledger = ledger;
    this.tally = tally;
    this.sink = sink;
    this.window = new Window(4L * parser.limits().get(Limit.MESSAGE_BYTES) + (8 << 20));
  }

  /**
   * Reads one file after the last, and says whether it shows a message or a usage body.
   *
   * @param entities whether it may hold MIME entities that have no start line
   * @param binary whether it is no text, so that only the ledger looks at it
   */
  public boolean read(String source, InputStream in, boolean entities, boolean binary)
      throws IOException {
    this.entities = entities;
    this.binary = binary;
    long before = starts;
    LineReader reader = new LineReader(source, Utf8Stream.of(in), ledger, sink);
    window.readFrom(reader);
    try {
      run();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (Window.Starved fileEnded) {
      window.readFrom(null);
    }
    return starts > before || reader.showedBody();
  }

  /** No more lines will come. */
  public void finish() {
    window.readFrom(null);
    run();
    ledger.closeBefore(Long.MAX_VALUE);
  }

  private void run() {
    for (LogLine line = window.get(0); line != null; line = window.get(0)) {
      if (!line.used && !binary && takes(line)) {
        continue;
      } else if (!line.used) {
        passOver(line);
      }
      if (window.advance()) {
        ledger.closeUnlessKept(line.raw.marks());
      }
    }
  }

  /** Undoes an escape of the line or reads the message that it begins, and says whether it did. */
  private boolean takes(LogLine line) {
    int version = versionIn(line);
    if (version < 0) {
      return entities
          && isEntityStart(line)
          && emit(new Gathering(window, 0, Prefix.NONE, Gathering.Repair.NONE, parser), line, 0);
    }
    starts++;
    Escape escape = Escapes.learn(line, version, window);
    if (escape != null && window.undo(0, escape)) {
      return true;
    }
    int start = StartLine.find(line.bytes, 0, line.bytes.length);
    Prefix prefix = start < 0 ? null : Prefixes.learn(window, line, start);
    return prefix != null && emit(soundest(start, prefix), line, start);
  }

  /** Where the version of a start line stands, unlike that in a Via; -1 if there is none. */
  private static int versionIn(LogLine line) {
    for (int slash = line.indexOf(3, "/2.0"); slash >= 0; slash = line.indexOf(slash + 1, "/2.0")) {
      int name = slash;
      while (name > 3 && line.bytes[name - 1] == '\\') {
        name--;
      }
      if (Bytes.startsWithIgnoringCase(line.bytes, name - 3, name, "sip")
          && !line.has(slash + 4, "/")
          && !line.has(slash + 4, "\\/")) {
        return name - 3;
      }
    }
    return -1;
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

  /**
   * The reading of the lines that leaves the fewest doubts; of equals, the one that assumes least.
   */
  private Gathering soundest(int start, Prefix prefix) {
    Gathering best = new Gathering(window, start, prefix, Gathering.Repair.NONE, parser);
    if (best.isExact()) {
      return best;
    }
    int doubts = Fidelity.doubts(best);
    boolean inLog = sawOtherText || start > 0 || best.isDecorated();
    for (Prefix.Likeness likeness :
        prefix.isNone() ? List.of(Prefix.Likeness.SAME_WORDS) : List.of(Prefix.Likeness.values())) {
      for (Gathering.Repair repair : Gathering.Repair.values()) {
        boolean tried = likeness == Prefix.Likeness.SAME_WORDS && repair == Gathering.Repair.NONE;
        if (doubts == 0
            || !inLog
            || tried
            || (repair == Gathering.Repair.UNSPACE && !prefix.isNone())
            || ((repair == Gathering.Repair.UNWRAP || repair == Gathering.Repair.UNCHUNK)
                && (prefix.isNone() || likeness != Prefix.Likeness.SAME_WORDS))) {
          continue;
        }
        Gathering other = new Gathering(window, start, prefix.with(likeness), repair, parser);
        int otherDoubts = Fidelity.doubts(other);
        // A reading that loses a usage body, or fills a gap with the log's own words, is no better
        // for it.
        if (otherDoubts < doubts
            && !(likeness.compareTo(Prefix.Likeness.SAME_PUNCTUATION) >= 0
                && Fidelity.hasStrayText(other.message()))
            && other.message().readings().size() >= Math.min(1, best.message().readings().size())) {
          best = other;
          doubts = otherDoubts;
        }
      }
    }
    return best;
  }

  private boolean emit(Gathering attempt, LogLine first, int start) {
    boolean inLog =
        !entities
            && (sawOtherText
                || start > 0
                || attempt.isDecorated()
                || attempt.isFollowedByOtherText());
    if (inLog
        && !attempt.isExact()
        && Stream.of("Via", "From", "To", "Call-ID", "Content-Type")
            .allMatch(name -> attempt.message().header(name).isEmpty())) {
      return false; // A start line alone is no message; the ledger speaks for any body.
    }

    Moment moment = clock.of(first.raw, first.rawOffset(start), attempt.endInFirstLine());
    attempt.consume(window);
    tally.count("log lines inside messages, left out", attempt.strangers());
    Place place = new Place(first.raw.source(), 0, first.raw.number(), moment, null);
    sink.acceptLater(
        attempt.heldBytes(),
        () -> List.of(Sighting.of(place, Fidelity.judge(attempt, inLog).moved(attempt::place))));
    return true;
  }

  private void passOver(LogLine line) {
    if (Bytes.skipSpace(line.bytes, 0, line.bytes.length) == line.bytes.length) {
      return;
    }
    sawOtherText = true;
    clock.passed(line.raw);
    Moment moment = sink.awaitsTime() && line.undone.isEmpty() ? clock.of(line.raw) : null;
    if (moment != null) {
      sink.timePasses(moment.millis());
    }
  }
}
