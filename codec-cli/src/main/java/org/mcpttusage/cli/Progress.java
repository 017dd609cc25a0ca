package org.mcpttusage.cli;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.mcpttusage.core.internal.Text;

/** Shows on a terminal how far a long run has come. */
final class Progress {
  private static final long INTERVAL_NANOS = 300_000_000;

  private final Terminal terminal;
  private final boolean shown;
  private long lastShown = System.nanoTime();

  Progress(Terminal terminal) {
    this.terminal = terminal;
    this.shown = terminal.errIsTerminal();
  }

  /** Wraps an input. Results are flushed before waiting on a pipe, which may be a live capture. */
  InputStream watching(InputStream in, String name, long size, boolean pipe) {
    return !shown && !pipe
        ? in
        : new FilterInputStream(in) {
          private long done;

          @Override
          public int read(byte[] into, int offset, int length) throws IOException {
            if (pipe) {
              terminal.flushQuietly();
            }
            int count = super.read(into, offset, length);
            done += Math.max(0, count);
            show(name, done, size);
            return count;
          }

          // On a pipe opened by name, asking would seek and fail.
          @Override
          public int available() {
            return 0;
          }
        };
  }

  private void show(String name, long done, long size) {
    if (shown && System.nanoTime() - lastShown > INTERVAL_NANOS) {
      lastShown = System.nanoTime();
      terminal.progress(
          Text.shorten(name, 50)
              + ": "
              + (done >> 20)
              + " MiB"
              + (size > 0 ? " (" + 100 * done / size + "%)" : ""));
    }
  }
}
