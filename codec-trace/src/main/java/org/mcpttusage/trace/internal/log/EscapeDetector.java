package org.mcpttusage.trace.internal.log;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The escapes that are known, the outermost first. */
final class EscapeDetector {
  static final int MOST_LAYERS = 4;

  private static final List<Escape.Learner> LEARNERS =
      List.of(
          Backslashes::learn,
          Replacements.whereAny("#015", "\r", "#012", "\n", "#011", "\t"), // syslog
          Replacements.whereAny("^M", "\r", "^J", "\n", "^I", "\t"),
          Replacements.whereAny("<CR>", "\r", "<LF>", "\n"),
          Replacements.whereAny("[\\r]", "\r", "[\\n]", "\n"),
          Colours::learn,
          Replacements.whereAny("\r\r\n", "\r\n", "\r\n", "\n"), // written in text mode on Windows
          Replacements::learnLoneReturns,
          Replacements::learnCdata,
          Replacements::learnDoubledQuotes,
          NgrepDots::learn,
          XmlEntities::learn);

  private EscapeDetector() {}

  static @Nullable Escape learn(LogLine line, int version, LineWindow window) {
    for (int i = 0; i < LEARNERS.size() && line.undone.size() < MOST_LAYERS; i++) {
      Escape escape = LEARNERS.get(i).learn(line, version, window);
      // Only backslashes are escaped again, as when one JSON log is put into another.
      if (escape != null && (escape instanceof Backslashes || !line.undone.contains(escape))) {
        return escape;
      }
    }
    return null;
  }
}
