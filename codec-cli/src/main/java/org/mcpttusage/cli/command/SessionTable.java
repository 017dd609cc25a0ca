package org.mcpttusage.cli.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.core.FsaId;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbs.MbsMapping;

/**
 * The table of {@code map --table}: on each line a TMGI, its group id and its FSA ids. Commas,
 * semicolons, tabs or spaces part the columns. A heading line may give them in another order.
 */
final class SessionTable {
  private static final Pattern CELL = Pattern.compile(" *\"((?:[^\"]|\"\")*+)\" *");

  private final Map<Tmgi, Integer> lines = new LinkedHashMap<>();
  private final Map<Tmgi, String> groupIds = new HashMap<>();
  private final Map<Tmgi, List<FsaId>> fsaIds = new HashMap<>();
  private int tmgiColumn;
  private int groupColumn = 1;
  private IntPredicate isFsaColumn = column -> column >= 2;

  private SessionTable() {}

  static SessionTable read(Path file, Limits limits) {
    SessionTable table = new SessionTable();
    String text = new String(SavedFile.text(file, limits).getBytes(ISO_8859_1), UTF_8);
    List<String> rows = text.replace('\u00A0', ' ').lines().toList();
    String separator = null;
    for (int i = 0; i < rows.size(); i++) {
      String row = rows.get(i);
      // A spreadsheet writes an empty row as its separators, and may name its separator first.
      if (row.matches("[\\s,;\"]*|\\s*\"?#.*|sep=.")) {
        continue;
      }
      boolean first = separator == null;
      separator = separator == null ? separatorIn(row) : separator;
      try {
        List<String> cells = cells(row, separator);
        if (!first || !table.takeHeading(cells)) {
          table.add(cells, i + 1);
        }
      } catch (IllegalArgumentException e) {
        throw Failure.usage(file + ":" + (i + 1) + ": " + e.getMessage());
      }
    }
    if (table.lines.isEmpty()) {
      throw Failure.usage(file + ": expected lines of TMGI, group id and FSA ids, found none");
    }
    return table;
  }

  private static String separatorIn(String row) {
    Matcher separator = Pattern.compile("[,;\t]").matcher(CELL.matcher(row).replaceAll("x"));
    return separator.find() ? separator.group() : " ";
  }

  private static List<String> cells(String row, String separator) {
    String line = separator.equals(" ") ? row.strip().replaceAll("\\s+", " ") : row;
    List<String> cells = new ArrayList<>();
    for (int at = 0; at <= line.length(); ) {
      Matcher quoted = CELL.matcher(line).region(at, line.length());
      boolean isQuoted = quoted.lookingAt();
      int next = line.indexOf(separator, isQuoted ? quoted.end(1) : at);
      int end = next < 0 ? line.length() : next;
      String cell = isQuoted ? quoted.group(1).replace("\"\"", "\"") : line.substring(at, end);
      if (isQuoted ? quoted.end() < end : cell.contains("\"")) {
        throw new IllegalArgumentException(
            "expected quotes around a whole cell on one line, found " + SafeText.quote(row));
      }
      cells.add(cell.strip());
      at = end + 1;
    }
    return cells;
  }

  private boolean takeHeading(List<String> cells) {
    List<String> names = cells.stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
    List<Integer> tmgi = columns(names, "tmgi");
    List<Integer> group = columns(names, "group");
    List<Integer> fsa = columns(names, "fsa");
    if (tmgi.isEmpty() || cells.get(0).matches("\\p{XDigit}+")) {
      return false;
    } else if (tmgi.size() > 1 || group.size() > 1 || group.size() + fsa.size() == 0) {
      throw new IllegalArgumentException(
          "expected one heading with TMGI, and one with group or some with FSA, found "
              + SafeText.quote(String.join(", ", cells)));
    }
    tmgiColumn = tmgi.get(0);
    groupColumn = group.isEmpty() ? -1 : group.get(0);
    // Further FSA ids may follow in columns that have no heading.
    isFsaColumn =
        column ->
            fsa.contains(column)
                || column >= names.size()
                || (names.get(column).isEmpty()
                    && fsa.stream().anyMatch(before -> before < column));
    return true;
  }

  private static List<Integer> columns(List<String> names, String word) {
    return IntStream.range(0, names.size())
        .filter(i -> names.get(i).contains(word))
        .boxed()
        .toList();
  }

  private void add(List<String> cells, int line) {
    Tmgi tmgi = hex(cell(cells, tmgiColumn), "a TMGI of 6 or 12 hex digits", Tmgi::parse);
    Integer earlier = lines.putIfAbsent(tmgi, line);
    String group = cell(cells, groupColumn);
    if (earlier != null) {
      throw new IllegalArgumentException("the TMGI " + tmgi + " is on line " + earlier + " too");
    } else if (!group.isEmpty()
        && !group.matches("[+-]?[0-9]+|[A-Za-z][A-Za-z0-9+.-]*:[^\\s\uFFFD]+")) {
      throw new IllegalArgumentException(
          "expected an integer or a URI as the group id, found " + SafeText.quote(group));
    } else if (!group.isEmpty()) {
      groupIds.put(tmgi, group);
    }
    List<FsaId> ids =
        IntStream.range(0, cells.size())
            .filter(isFsaColumn)
            .mapToObj(cells::get)
            .flatMap(cell -> Stream.of(cell.split("[\\s,;]+")))
            .filter(id -> !id.isEmpty())
            .map(id -> hex(id, "an FSA id of 6 hex digits", FsaId::parse))
            .toList();
    if (!ids.isEmpty()) {
      fsaIds.put(tmgi, ids);
    }
  }

  private static String cell(List<String> cells, int column) {
    return column < 0 || column >= cells.size() ? "" : cells.get(column);
  }

  private static <T> T hex(String cell, String expected, Function<String, T> parser) {
    try {
      return parser.apply(cell);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "expected "
              + expected
              + ", found "
              + SafeText.quote(cell)
              + (cell.matches("[0-9][0-9.,]*(E\\+[0-9]+)?")
                  ? "; a spreadsheet keeps leading zeros only in a column of text"
                  : ""),
          e);
    }
  }

  MbsMapping applyTo(MbsMapping mapping) {
    return mapping.withGroupIdsByTmgi(groupIds).withFsaIdsByTmgi(fsaIds);
  }

  Set<Tmgi> tmgis() {
    return lines.keySet();
  }
}
