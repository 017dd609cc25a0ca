package org.mcpttusage.cli.table;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mcpttusage.core.SafeText;

/** The cells of one row by their columns. A mistake in a cell is named with the row's line. */
record Row(long line, Map<Column, List<String>> cells) {
  // A spreadsheet gives a whole number a fraction, and keeps text from being a number by a formula.
  private static final Pattern DRESSED = Pattern.compile("([+-]?[0-9]+)[.,]00?|=\"(.*)\"");
  private static final Pattern NUMBER = Pattern.compile("[0-9][0-9.,]*(E\\+[0-9]+)?");

  static String plain(String cell) {
    Matcher dressed = DRESSED.matcher(cell);
    return dressed.matches() ? requireNonNullElse(dressed.group(1), dressed.group(2)) : cell;
  }

  <T> Optional<T> value(Column column, String expected, Function<String, T> parser) {
    return values(column, expected, parser).stream().findFirst();
  }

  <T> List<T> values(Column column, String expected, Function<String, T> parser) {
    return cells.getOrDefault(column, List.of()).stream()
        .map(Row::plain)
        .flatMap(cell -> column.isList() ? Stream.of(cell.split("[\\s,;]+")) : Stream.of(cell))
        .filter(text -> !text.isEmpty())
        .map(text -> parsed(text, expected, parser))
        .toList();
  }

  private <T> T parsed(String text, String expected, Function<String, T> parser) {
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw mistake(
          "expected "
              + expected
              + ", found "
              + SafeText.quote(text)
              + (expected.contains("hex") && NUMBER.matcher(text).matches()
                  ? "; a spreadsheet keeps leading zeros only in a column of text"
                  : ""));
    }
  }

  IllegalArgumentException mistake(String what) {
    return new IllegalArgumentException(line + ": " + what);
  }
}
