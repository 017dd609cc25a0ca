package org.mcpttusage.cli;

import java.io.IOException;

/** One of the formats of {@code validate}. Results are written as they come. */
interface Report {
  void add(Verdict verdict);

  /** Ends the report. Returns whether it has itself said what was not checked. */
  default boolean finish(Coverage coverage) throws IOException {
    return false;
  }
}
