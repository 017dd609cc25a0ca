package org.mcpttusage.trace.internal.log;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.trace.internal.pipeline.Timestamp;

/** Gives each message the time that the log states on its first line, or just before it. */
final class LogClock {
  private static final int LINES_LOOKED_BACK = 8;
  private static final Duration HALF_A_DAY = Duration.ofHours(12);

  private final Deque<RawLine> before = new ArrayDeque<>();
  private LogTime.@Nullable Form form;
  private @Nullable Instant latest;
  private int column = -1;

  /** Notes a line of the log's own. */
  void passed(RawLine line) {
    before.addFirst(line);
    if (before.size() > LINES_LOOKED_BACK) {
      before.removeLast();
    }
  }

  /** The time of a message that takes up this range of its first line. */
  @Nullable Timestamp of(RawLine first, int from, int end) {
    LogTime.Found found = LogTime.find(first.bytes(), 0, from);
    found = found == null ? LogTime.find(first.bytes(), end, first.bytes().length) : found;
    while (found == null && !before.isEmpty()) {
      byte[] line = before.removeFirst().bytes();
      found = LogTime.find(line, 0, line.length);
    }
    before.clear();
    form = form == null && found != null ? found.form() : form;
    column = found == null ? column : found.from();
    return comparable(found);
  }

  /** The time of a line of the log's own, if its stamp is where the last message's was. */
  @Nullable Timestamp of(RawLine line) {
    LogTime.Found found = LogTime.find(line.bytes(), 0, line.bytes().length);
    return found == null || found.from() != column ? null : comparable(found);
  }

  private @Nullable Timestamp comparable(LogTime.@Nullable Found found) {
    if (found == null || found.form() != form) {
      return null;
    }
    Instant time = found.timestamp().time();
    // With no date, a time that is much earlier than the last is on the next day.
    if (form == LogTime.Form.TIME_OF_DAY && latest != null) {
      time = time.plus(Duration.ofDays(Duration.between(time, latest.plus(HALF_A_DAY)).toDays()));
    }
    latest = time;
    return new Timestamp(time, found.timestamp().dated());
  }
}
