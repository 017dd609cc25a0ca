package org.mcpttusage.cli.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.ServiceArea;

/**
 * The table of {@code map --areas}: for each MBMS area, on one row or several, the MBS areas that
 * stand for it.
 */
public final class AreaTable {
  private static final Column MBMS = Column.of("MBMS area", "\\b(mbms|lte|4g)|^sai\\b");
  private static final Column MBS = Column.list("MBS areas", "\\b(mbs|nr|5g|tai|ncgi|tracking)");

  private AreaTable() {}

  /**
   * Reads the table, and names each column that it skips.
   *
   * @throws IllegalArgumentException at the first mistake, beginning with its line
   */
  public static Map<ServiceArea, List<MbsServiceArea>> read(String text, Consumer<String> skipped) {
    Spreadsheet sheet = Spreadsheet.read(text, List.of(MBMS, MBS), List.of(MBMS, MBS));
    Map<ServiceArea, List<MbsServiceArea>> areas = new HashMap<>();
    for (Row row : sheet.rows()) {
      ServiceArea area =
          row.value(
                  MBMS,
                  "an MBMS area of 4 hex digits",
                  hex -> hex.equals("0") ? ServiceArea.of(0) : ServiceArea.parse(hex))
              .orElseThrow(() -> row.mistake("expected an MBMS area, found none"));
      List<MbsServiceArea> parts =
          row.values(MBS, "an MBS area in pairs of hex digits", MbsServiceArea::parse);
      if (parts.isEmpty()) {
        throw row.mistake("expected the MBS areas that stand for " + area + ", found none");
      }
      areas.computeIfAbsent(area, key -> new ArrayList<>()).addAll(parts);
    }
    sheet.skipped().forEach(skipped);
    return areas;
  }
}
