package org.mcpttusage.cli.report;

import java.io.IOException;
import org.mcpttusage.cli.output.Account;
import org.mcpttusage.trace.TraceEntry;

/** One of the formats of {@code validate}. Results are written as they come. */
public interface Report {
  /** Another trace begins, whose entries are numbered anew. */
  default void beginTrace() {}

  /** Sees every entry, before the verdicts on its bodies. */
  default void begin(TraceEntry entry) {}

  void add(Verdict verdict);

  /** Takes a plan's verdict on the trace that has just ended. */
  void add(PlanRun run);

  /** Ends the report. Returns whether it has itself said what was not checked. */
  default boolean finish(Account account) throws IOException {
    return false;
  }
}
