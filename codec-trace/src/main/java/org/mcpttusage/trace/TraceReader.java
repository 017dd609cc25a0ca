package org.mcpttusage.trace;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mcpttusage.core.Limits;
import org.mcpttusage.trace.internal.InputWalker;

/**
 * Reads bodies, SIP messages, logs, captures and folders of them, compressed or not, and applies
 * every rule. Bad content gives findings; a file that cannot be opened or unpacked is a failure.
 * Immutable and thread-safe.
 */
public final class TraceReader {
  private static final TraceReader STANDARD = new TraceReader(Limits.standard(), false, false);

  private final Limits limits;
  private final boolean joined;
  private final boolean ahead;

  private TraceReader(Limits limits, boolean joined, boolean ahead) {
    this.ahead = ahead;
    this.limits = requireNonNull(limits);
    this.joined = joined;
  }

  /** The reader with the standard limits, for which each file is a trace of its own. */
  public static TraceReader standard() {
    return STANDARD;
  }

  /** A copy that reads within other limits. */
  public TraceReader withLimits(Limits limits) {
    return new TraceReader(limits, joined, ahead);
  }

  /** A copy that reads all files, in order, as one trace: a ring buffer, or rotated logs. */
  public TraceReader withJoined(boolean joined) {
    return new TraceReader(limits, joined, ahead);
  }

  /**
   * A copy that reads about a megabyte ahead on a thread of its own, which is faster on large
   * inputs. The results are the same, and the listener is still called on the caller's thread.
   */
  public TraceReader withReadAhead(boolean ahead) {
    return new TraceReader(limits, joined, ahead);
  }

  /**
   * Reads a file or folder into memory.
   *
   * @throws IOException if anything in it cannot be opened or unpacked, or has a format that is not
   *     read
   */
  public Trace read(Path path) throws IOException {
    return collect(TraceInput.of(path));
  }

  /** The same for a stream, which stays open. */
  public Trace read(InputStream in) throws IOException {
    return collect(TraceInput.of("-", in));
  }

  /**
   * Hands over entry after entry, in bounded memory. An input that cannot be read stops no other,
   * and is among the summary's failures.
   *
   * @throws IllegalStateException at the end, if a fault of the library's own has stopped an input
   */
  public TraceSummary stream(List<TraceInput> inputs, TraceListener listener) {
    return new InputWalker(limits, joined, ahead, listener)
        .run(walk -> inputs.forEach(input -> input.addTo(walk)));
  }

  private Trace collect(TraceInput input) throws IOException {
    List<TraceEntry> entries = new ArrayList<>();
    TraceSummary summary = stream(List.of(input), entries::add);
    if (!summary.failures().isEmpty()) {
      throw new IOException(String.join("; ", summary.failures()));
    }
    return new Collected(List.copyOf(entries), summary);
  }

  private record Collected(List<TraceEntry> entries, TraceSummary summary) implements Trace {}
}
