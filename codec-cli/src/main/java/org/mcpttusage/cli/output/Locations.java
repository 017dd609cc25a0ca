package org.mcpttusage.cli.output;

import org.mcpttusage.core.SafeText;
import org.mcpttusage.trace.TraceEntry;

/** Names where things are in the input, fit to print. */
public final class Locations {
  private Locations() {}

  /** What lines are counted in: the file, or in a capture the frame. */
  public static String file(TraceEntry entry) {
    return SafeText.escape(entry.source())
        + (entry.frame().isPresent() ? " frame " + entry.frame().getAsLong() : "");
  }

  /** The input, and the frame or line of the entry in it. */
  public static String name(TraceEntry entry) {
    return file(entry) + (entry.line() > 0 ? ":" + entry.line() : "");
  }

  public static String in(String file, int line, int column) {
    return file + (line == 0 ? "" : ":" + line + ":" + column);
  }
}
