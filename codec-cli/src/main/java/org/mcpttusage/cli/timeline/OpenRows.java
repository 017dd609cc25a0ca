package org.mcpttusage.cli.timeline;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.trace.TraceEntry;

/**
 * The rows to which copies, responses and late findings may still come, oldest first and within a
 * bound.
 */
public final class OpenRows {
  private static final int MOST_ROWS = 3000;

  /**
   * Of the bodies. A row with its message, tree and model takes some twenty times as much, and all
   * may fill a tenth of the heap.
   */
  private static final long MOST_BYTES = Math.min(8 << 20, Runtime.getRuntime().maxMemory() / 200);

  private final Map<Long, Row> byNumber = new LinkedHashMap<>();
  private long bytes;

  /** Opens a row, which later entries find by this number. */
  public Row open(TraceEntry entry, long number) {
    Row row = new Row(entry);
    byNumber.put(number, row);
    bytes += size(row);
    return row;
  }

  public @Nullable Row get(long number) {
    return byNumber.get(number);
  }

  /**
   * Folds a copy, response or late finding into the row that it concerns, and gives that row if it
   * is still open.
   */
  public @Nullable Row fold(TraceEntry entry) {
    Row row = entry.concerns().isEmpty() ? null : byNumber.get(entry.concerns().getAsLong());
    if (row != null) {
      row.fold(entry);
    }
    return row;
  }

  public boolean isEmpty() {
    return byNumber.isEmpty();
  }

  public boolean isOverfull() {
    return byNumber.size() > MOST_ROWS || bytes > MOST_BYTES;
  }

  public Row oldest() {
    return byNumber.values().iterator().next();
  }

  public Row closeOldest() {
    Row row = requireNonNull(byNumber.remove(byNumber.keySet().iterator().next()));
    bytes -= size(row);
    return row;
  }

  private static long size(Row row) {
    return row.entry.bodyBytes(0).map(body -> body.length).orElse(0);
  }
}
