package org.mcpttusage.cli.timeline;

import java.time.Duration;
import java.time.LocalTime;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.trace.TraceEntry;

/**
 * Holds each row back until its response or repeats have come, so that it can be printed whole and
 * in order.
 */
public final class RowBuffer {

  private static final int PATIENCE_SECONDS = 33;

  private final OpenRows waiting = new OpenRows();
  private final Consumer<Row> printer;

  private @Nullable LocalTime before;

  public RowBuffer(Consumer<Row> printer) {
    this.printer = printer;
  }

  /**
   * Takes the number by which later entries find the row: for a packet's late repeat, its first.
   */
  public Row add(TraceEntry entry, long number) {
    Row row = waiting.open(entry, number);
    row.findings.addAll(entry.findings());
    return row;
  }

  /** Folds the entry into its request's row, and says whether that was still waiting. */
  public boolean fold(TraceEntry entry, boolean withFindings) {
    Row row = waiting.fold(entry);
    if (row != null && withFindings) {
      row.findings.addAll(entry.findings());
    }
    return row != null;
  }

  /** Prints the rows that need wait no longer, now that the trace has come to this entry. */
  public void release(TraceEntry now) {
    while (!waiting.isEmpty()) {
      Row first = waiting.oldest();
      // A finding on a response is the entry after it.
      boolean settled =
          (first.entry.role() != TraceEntry.Role.REQUEST && first.entry.packet().isEmpty())
              || (first.isAnswered() && !mayBeFaulted(first, now));
      if (!settled && !isStale(first) && !waiting.isOverfull()) {
        break;
      }
      printer.accept(waiting.closeOldest());
    }
    before = now.timeOfDay().orElse(null);
  }

  private static boolean mayBeFaulted(Row row, TraceEntry now) {
    boolean announcedByClient =
        row.entry.direction().equals(Optional.of(TraceEntry.Direction.CLIENT_TO_SERVER))
            && row.entry.bodies().stream()
                .anyMatch(
                    body ->
                        body.value().filter(model -> !model.deliveries().isEmpty()).isPresent());
    return now.role() == TraceEntry.Role.RESPONSE
        && (row.status() >= 300 || row.hasHops() || announcedByClient);
  }

  /**
   * By the entry before the latest, since "unanswered" comes just after the one that shows the time
   * to be up.
   */
  private boolean isStale(Row row) {
    return row.findings.stream().anyMatch(finding -> finding.code() == Code.UNANSWERED)
        || (before != null
            && row.entry
                .timeOfDay()
                .filter(sent -> Duration.between(sent, before).toSeconds() > PATIENCE_SECONDS)
                .isPresent());
  }

  public void flush() {
    while (!waiting.isEmpty()) {
      printer.accept(waiting.closeOldest());
    }
  }
}
