package org.mcpttusage.cli.sheet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.testkit.Sheet;

/** One format of the sheet. Rows come as they are known, which shows a long run's progress. */
public interface SheetPrinter {
  /**
   * A row with what the command line adds to it.
   *
   * @param repeat the command that tests this feature alone
   * @param saved for each failure, the file that holds its least body, if it was saved
   */
  record Line(Sheet.Row row, String repeat, Map<Sheet.Deviation, String> saved) {
    /**
     * The deviations and the command, safe to print. The first failure's body is shown unless it
     * was saved.
     */
    List<String> details() {
      List<String> lines = new ArrayList<>();
      for (Sheet.Deviation deviation : row.deviations()) {
        int others = deviation.bodyNames().size() - 1;
        lines.add(
            deviation.message()
                + " ("
                + deviation.bodyNames().get(0)
                + (others > 0 ? " and " + others + " more" : "")
                + ")");
        if (saved.containsKey(deviation)) {
          lines.add("  least body: " + saved.get(deviation));
        } else if (deviation.outcome() == Sheet.Outcome.FAIL && lines.size() == 1) {
          deviation.excerpt().forEach(line -> lines.add("| " + line));
        }
      }
      if (row.outcome() == Sheet.Outcome.FAIL) {
        lines.add("repeat: " + SafeText.escape(repeat));
      }
      return lines;
    }
  }

  void add(Line line);

  void finish(Sheet sheet) throws IOException;

  /** How many features have this outcome. */
  static long count(Sheet sheet, Sheet.Outcome outcome) {
    return sheet.rows().stream().filter(row -> row.outcome() == outcome).count();
  }
}
