package org.mcpttusage.trace.internal.input;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mcpttusage.trace.internal.pipeline.Timestamp;

/** Puts the files of a ring buffer or a rotated log into the order in which they were written. */
final class RotationOrder {
  /** A file, under the name that its entries give as their source. */
  interface File {
    String name();

    InputStream open() throws IOException;
  }

  private static final Pattern NUMBER = Pattern.compile("\\d+");
  private static final Pattern GENERATION = Pattern.compile("(.*)\\.(\\d{1,4})(\\.log|\\.txt)?");

  private RotationOrder() {}

  /**
   * By first time. Files that have none, or the same, keep the places that their names give them.
   */
  static <F extends File> List<F> of(List<F> files) {
    Set<String> names =
        files.stream().map(file -> unpacked(file.name())).collect(Collectors.toSet());
    Map<F, String> keys =
        files.stream()
            .collect(Collectors.toMap(file -> file, file -> key(unpacked(file.name()), names)));
    List<F> ordered = new ArrayList<>(files);
    ordered.sort(Comparator.comparing(file -> requireNonNull(keys.get(file))));
    Map<F, Timestamp> times = new LinkedHashMap<>();
    ordered.forEach(file -> times.computeIfAbsent(file, unused -> FirstTimestamp.of(file)));
    if (times.values().stream().map(Timestamp::dated).distinct().count() == 1) {
      Iterator<F> timed = byTime(times).iterator();
      ordered.replaceAll(file -> times.containsKey(file) ? timed.next() : file);
    }
    return ordered;
  }

  /** Times with no date or year go round, so the files begin after the longest pause. */
  private static <F extends File> List<F> byTime(Map<F, Timestamp> times) {
    ToLongFunction<F> millis = file -> requireNonNull(times.get(file)).millis();
    List<F> sorted = new ArrayList<>(times.keySet());
    sorted.sort(Comparator.comparingLong(millis));
    long span =
        millis.applyAsLong(sorted.get(sorted.size() - 1)) - millis.applyAsLong(sorted.get(0));
    long longest =
        Duration.ofDays(span < Duration.ofDays(1).toMillis() ? 1 : 366).toMillis() - span;
    int first = 0;
    for (int i = 1; i < sorted.size() && !requireNonNull(times.get(sorted.get(0))).dated(); i++) {
      long pause = millis.applyAsLong(sorted.get(i)) - millis.applyAsLong(sorted.get(i - 1));
      first = pause > longest ? i : first;
      longest = Math.max(longest, pause);
    }
    Collections.rotate(sorted, -first);
    return sorted;
  }

  private static String unpacked(String name) {
    return name.replaceFirst("\\.(?:gz|zst|xz|lz4)$", "");
  }

  /**
   * A ring buffer counts up from its oldest file, and logrotate from its newest, which has no
   * number.
   */
  private static String key(String name, Set<String> names) {
    Matcher rotated = GENERATION.matcher(name);
    String newest =
        rotated.matches() ? rotated.group(1) + requireNonNullElse(rotated.group(3), "") : name;
    boolean isRotated =
        rotated.matches() && (names.contains(newest) || rotated.group(1).endsWith(".log"));
    String padded =
        NUMBER
            .matcher(isRotated ? newest : name)
            .replaceAll(
                number -> "0".repeat(Math.max(0, 20 - number.group().length())) + number.group());
    return padded + "\0" + (99_999 - (isRotated ? Integer.parseInt(rotated.group(2)) : 0));
  }
}
