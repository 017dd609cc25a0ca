package org.mcpttusage.cli.table;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A column that a table may have.
 *
 * @param heading found in the lower-case heading of such a column
 * @param isList whether it may hold several values, in one cell or in several columns
 */
record Column(String name, Pattern heading, boolean isList) {
  static Column of(String name, String heading) {
    return new Column(name, Pattern.compile(heading), false);
  }

  static Column list(String name, String heading) {
    return new Column(name, Pattern.compile(heading), true);
  }

  /** The first of the columns that a heading names. */
  static Optional<Column> named(String heading, List<Column> columns) {
    String words = heading.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", " ").strip();
    return columns.stream().filter(column -> column.heading.matcher(words).find()).findFirst();
  }
}
