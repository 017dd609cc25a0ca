package org.mcpttusage.cli.output;

import org.mcpttusage.core.SafeText;

/** Shows on a terminal how far a long run has come. */
public final class ProgressBar {
  private static final long INTERVAL_NANOS = 300_000_000;

  private final Terminal terminal;
  private final boolean shown;
  private long lastShown = System.nanoTime();

  public ProgressBar(Terminal terminal) {
    this.terminal = terminal;
    this.shown = terminal.errTakesProgress();
  }

  /** Results are flushed before waiting on a pipe, which may be a live capture. */
  public void reading(String name, long done, long size) {
    if (size < 0) {
      terminal.flushQuietly();
    }
    if (shown && System.nanoTime() - lastShown > INTERVAL_NANOS) {
      lastShown = System.nanoTime();
      terminal.progress(
          SafeText.shorten(name, 50)
              + ": "
              + (done >> 20)
              + " MiB"
              + (size > 0 ? " (" + 100 * done / size + "%)" : ""));
    }
  }
}
