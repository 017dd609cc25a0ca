package org.mcpttusage.cli.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.SafeText;

/**
 * Finds a table's heading and rows among titles, comments and empty rows. A mistake is an {@code
 * IllegalArgumentException} whose message begins with its line.
 */
final class Spreadsheet {
  // The words that belong to the heading before them, where spaces part the columns.
  private static final Pattern FILLER = Pattern.compile("(?i)ids?|areas?|service|");

  private static final Pattern PROSE =
      Pattern.compile("(?i)\\b(the|then|its|and|is|are|for|each)\\b");
  private static final int LINES_TRIED = 500;

  private record Line(long number, List<String> cells) {
    long filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    boolean isComment() {
      return cells.get(0).startsWith("#") && !cells.get(0).matches("#[0-9]+");
    }
  }

  private final List<Column> columns;
  private final List<Column> usual;
  private final List<Line> lines = new ArrayList<>();
  // The text's lines, if spaces part the columns.
  private final List<String> aligned;
  private @Nullable Line heading;
  private @Nullable IllegalArgumentException broken;
  // The index of the first row, or the number of lines.
  private int first;

  private Spreadsheet(String text, char separator, List<Column> columns, List<Column> usual) {
    this.columns = columns;
    this.usual = usual;
    this.aligned = separator == ' ' ? text.lines().toList() : List.of();
    parse(text, separator);
    for (; first < lines.size() && !isRow(lines.get(first)); first++) {
      Line line = lines.get(first);
      if (separator == ' ') {
        line =
            new Line(
                line.number,
                line.cells.stream()
                    .filter(word -> !FILLER.matcher(word).matches() && !word.equals("#"))
                    .toList());
      }
      long named = named(line);
      boolean comment = lines.get(first).isComment();
      boolean prose =
          comment
              && (separator == ' '
                  ? named < line.filled()
                  : isProse(line) || (heading != null && !heading.isComment()));
      heading = named >= 2 && !prose ? line : heading;
    }
  }

  /**
   * The sheet under the separator that shows its heading or first row soonest.
   *
   * @param columns those that a heading may name, the most particular first
   * @param usual those of a table with no heading, the key first
   */
  static Spreadsheet read(String text, List<Column> columns, List<Column> usual) {
    String plain = text.replace('\u00A0', ' ');
    String head = plain.lines().limit(LINES_TRIED).collect(Collectors.joining("\n"));
    char separator =
        Collections.min(
            List.of(',', ';', '\t', ' '),
            Comparator.comparingLong(each -> new Spreadsheet(head, each, columns, usual).start()));
    return new Spreadsheet(plain, separator, columns, usual);
  }

  private void parse(String text, char separator) {
    CSVFormat format =
        CSVFormat.RFC4180.builder().setDelimiter(separator).setIgnoreSurroundingSpaces(true).get();
    long number = 1;
    try (CSVParser parser =
        CSVParser.parse(separator == ' ' ? text.replace('\t', ' ') : text, format)) {
      for (CSVRecord record : parser) {
        Line line =
            new Line(
                number,
                record.stream()
                    .map(String::strip)
                    .filter(cell -> separator != ' ' || !cell.isEmpty())
                    .toList());
        if (line.filled() > 0) {
          lines.add(line);
        }
        number = parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      broken = new IllegalArgumentException(number + ": expected quotes around a whole cell", e);
    }
  }

  private long named(Line line) {
    return line.cells.stream().filter(cell -> Column.named(cell, columns).isPresent()).count();
  }

  private static boolean isProse(Line comment) {
    return PROSE.matcher(String.join(" ", comment.cells)).find();
  }

  /** Before the heading, a line is a title unless it begins as an id does, and not as a year. */
  private boolean isRow(Line line) {
    return !line.isComment()
        && line.filled() > 1
        && (heading == null
            ? Row.plain(line.cells.get(0)).matches("\\p{XDigit}{6,}|0\\p{XDigit}*")
            : line.cells.stream().anyMatch(cell -> Row.plain(cell).matches("\\p{XDigit}+")));
  }

  /** The line of the first row. A separator that shows none, or no columns at all, comes later. */
  private long start() {
    if (first < lines.size()) {
      return lines.get(first).number - (heading == null ? 0 : 1);
    }
    return Long.MAX_VALUE
        - (lines.stream().anyMatch(line -> !line.isComment() && line.filled() > 1) ? 1 : 0);
  }

  /** The headings of the columns that are not read. */
  List<String> skipped() {
    return heading == null
        ? List.of()
        : heading.cells.stream()
            .filter(cell -> !cell.matches("#?") && Column.named(cell, columns).isEmpty())
            .toList();
  }

  List<Row> rows() {
    if (broken != null) {
      throw broken;
    }
    List<Optional<Column>> layout =
        heading == null ? usual.stream().map(Optional::of).toList() : layout(heading);
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      boolean title =
          heading != null ? line.number <= heading.number : i < first && line.filled() == 1;
      if (i > first
          && line.isComment()
          && !isProse(line)
          && named(line) >= 2
          && !layout(line).equals(layout)) {
        throw new IllegalArgumentException(
            line.number
                + ": expected one heading, found another that orders the columns differently");
      } else if (!title && !line.isComment()) {
        requireNoGap(line);
        if (heading == null
            && i < first
            && line.cells.stream().noneMatch(cell -> cell.matches("[0-9].*"))) {
          throw new IllegalArgumentException(
              line.number
                  + ": expected a heading with "
                  + usual.get(0).name()
                  + " and another of "
                  + names(columns)
                  + ", found "
                  + SafeText.quote(String.join(", ", line.cells)));
        }
        rows.add(row(line, layout));
      }
    }
    if (rows.isEmpty()) {
      throw new IllegalArgumentException("1: expected rows of " + names(usual) + ", found none");
    }
    return rows;
  }

  /** Where spaces part the columns, only its place shows that a cell follows an empty one. */
  private void requireNoGap(Line row) {
    if (heading != null && !aligned.isEmpty() && row.cells.size() < heading.cells.size()) {
      String last = row.cells.get(row.cells.size() - 1);
      String text = aligned.get((int) row.number - 1);
      if (text.contains("  " + last)
          && text.lastIndexOf(last)
              >= aligned
                  .get((int) heading.number - 1)
                  .lastIndexOf(heading.cells.get(row.cells.size()))) {
        throw new IllegalArgumentException(
            row.number
                + ": a cell before "
                + SafeText.quote(last)
                + " seems to be empty; part the columns by commas");
      }
    }
  }

  private static String names(List<Column> some) {
    return some.stream().map(Column::name).collect(Collectors.joining(", "));
  }

  private List<Optional<Column>> layout(Line names) {
    List<Optional<Column>> layout = new ArrayList<>();
    for (String name : names.cells) {
      Optional<Column> column = Column.named(name, columns);
      if (column.isPresent() && !column.get().isList() && layout.contains(column)) {
        throw new IllegalArgumentException(
            names.number
                + ": both "
                + SafeText.quote(names.cells.get(layout.indexOf(column)))
                + " and "
                + SafeText.quote(name)
                + " may be the "
                + column.get().name()
                + "; rename one");
      }
      // A list may go on in columns that have no heading.
      layout.add(
          name.isEmpty() && !layout.isEmpty()
              ? layout.get(layout.size() - 1).filter(Column::isList)
              : column);
    }
    if (!layout.contains(Optional.of(usual.get(0)))) {
      throw new IllegalArgumentException(
          names.number
              + ": expected a heading with "
              + usual.get(0).name()
              + ", found "
              + SafeText.quote(String.join(", ", names.cells)));
    }
    return layout;
  }

  private Row row(Line line, List<Optional<Column>> layout) {
    Row row = new Row(line.number, new HashMap<>());
    for (int i = 0; i < line.cells.size(); i++) {
      String cell = line.cells.get(i);
      Optional<Column> column = layout.get(Math.min(i, layout.size() - 1));
      if (i >= layout.size() && !cell.isEmpty() && column.filter(Column::isList).isEmpty()) {
        throw row.mistake(
            "expected at most "
                + layout.size()
                + " cells, as in the heading, found also "
                + SafeText.quote(cell)
                + "; put quotes around a cell that holds the separator");
      }
      column.ifPresent(
          known -> row.cells().computeIfAbsent(known, key -> new ArrayList<>()).add(cell));
    }
    return row;
  }
}
