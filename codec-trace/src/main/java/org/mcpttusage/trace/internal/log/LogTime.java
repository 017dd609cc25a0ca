package org.mcpttusage.trace.internal.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.trace.internal.pipeline.Timestamp;

/** Finds a time stamp in a log's own text. One with no zone is taken as UTC. */
final class LogTime {
  /**
   * A time stamp and its range.
   *
   * @param form which parts it has; only stamps of one form can be compared
   */
  record Found(Timestamp timestamp, Form form, int from, int end) {}

  /** How much of the date a stamp gives. */
  enum Form {
    DATED,
    WITHOUT_YEAR,
    TIME_OF_DAY
  }

  private static final int LOOKED_AT = 400;
  private static final String MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec";
  private static final String MONTH = "(?<name>Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)";
  // A leap year, so that every day exists.
  private static final int ANY_YEAR = 2000;

  private static final Pattern CLOCK =
      Pattern.compile(
          "([01]\\d|2[0-3]):([0-5]\\d):([0-5]\\d)(?:[.,:](\\d{1,9}))?(Z|[+-](?:0\\d|1[0-4]):?[0-5]\\d)?(?![\\d:])");
  private static final Pattern DATE =
      Pattern.compile(
          "(?:(?<![\\d/.-])(?:(?<year>\\d{4})[-/.])?(?<month>0[1-9]|1[0-2])[-/.](?<day>[0-3]\\d)|"
              + MONTH
              + " {1,2}(?<dayOfName>[0-3]?\\d))[T _\\t-]$");
  private static final Pattern EPOCH =
      Pattern.compile("(?<![\\w.])(1\\d{9})(?:\\.(\\d{3,9})|(\\d{3}|\\d{6}))(?![\\w.])");

  private LogTime() {}

  static @Nullable Found find(byte[] bytes, int from, int end) {
    String text = new String(bytes, from, Math.max(0, Math.min(end - from, LOOKED_AT)), ISO_8859_1);
    for (int colon = text.indexOf(':', 2); colon >= 0; colon = text.indexOf(':', colon + 1)) {
      int at = colon - 2;
      if (text.startsWith(":", colon + 3)
          && (at == 0 || (text.charAt(at - 1) != ':' && !Character.isDigit(text.charAt(at - 1))))) {
        Matcher clock = CLOCK.matcher(text).region(at, text.length());
        if (clock.lookingAt()) {
          return withDate(text, clock, from);
        }
      }
    }
    Matcher epoch = EPOCH.matcher(text);
    if (!epoch.find()) {
      return null;
    }
    Instant time =
        Instant.ofEpochSecond(
            Long.parseLong(epoch.group(1)),
            nanos(requireNonNullElse(epoch.group(2), epoch.group(3))));
    return new Found(
        new Timestamp(time, true), Form.DATED, from + epoch.start(), from + epoch.end());
  }

  private static Found withDate(String text, Matcher clock, int base) {
    LocalTime time =
        LocalTime.of(
            Integer.parseInt(clock.group(1)),
            Integer.parseInt(clock.group(2)),
            Integer.parseInt(clock.group(3)),
            nanos(clock.group(4)));
    ZoneOffset zone = clock.group(5) == null ? ZoneOffset.UTC : ZoneOffset.of(clock.group(5));
    Matcher date =
        DATE.matcher(text)
            .region(Math.max(0, clock.start() - 11), clock.start())
            .useTransparentBounds(true);
    LocalDate day = date.find() ? day(date) : null;
    Form form =
        day == null
            ? Form.TIME_OF_DAY
            : date.group("year") == null ? Form.WITHOUT_YEAR : Form.DATED;
    Instant instant = time.atDate(day == null ? LocalDate.of(ANY_YEAR, 1, 1) : day).toInstant(zone);
    return new Found(
        new Timestamp(instant, form == Form.DATED),
        form,
        base + (day == null ? clock.start() : date.start()),
        base + clock.end());
  }

  private static @Nullable LocalDate day(Matcher date) {
    String name = date.group("name");
    try {
      return name != null
          ? LocalDate.of(
              ANY_YEAR, MONTHS.indexOf(name) / 3 + 1, Integer.parseInt(date.group("dayOfName")))
          : LocalDate.of(
              date.group("year") == null ? ANY_YEAR : Integer.parseInt(date.group("year")),
              Integer.parseInt(date.group("month")),
              Integer.parseInt(date.group("day")));
    } catch (DateTimeException noSuchDay) {
      return null;
    }
  }

  private static int nanos(@Nullable String fraction) {
    return fraction == null ? 0 : Integer.parseInt((fraction + "00000000").substring(0, 9));
  }
}
