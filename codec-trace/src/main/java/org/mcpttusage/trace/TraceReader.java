package org.mcpttusage.trace;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Limits;
import org.mcpttusage.protection.Keys;
import org.mcpttusage.trace.internal.input.InputWalker;
import org.mcpttusage.trace.internal.sharing.SharedTrace;

/**
 * Reads bodies, SIP messages, logs, captures and folders of them, compressed or not, and applies
 * every rule. Bad content gives findings; a file that cannot be opened or unpacked is a failure.
 * Immutable, and thread-safe unless it has a {@link Redaction}.
 */
public final class TraceReader {
  private static final TraceReader STANDARD =
      new TraceReader(Limits.standard(), null, false, false, null);

  private final Limits limits;
  private final @Nullable Keys keys;
  private final boolean joined;
  private final boolean ahead;
  private final @Nullable Redaction redaction;

  private TraceReader(
      Limits limits,
      @Nullable Keys keys,
      boolean joined,
      boolean ahead,
      @Nullable Redaction redaction) {
    this.redaction = redaction;
    this.ahead = ahead;
    this.keys = keys;
    this.limits = requireNonNull(limits, "limits");
    this.joined = joined;
  }

  /** The reader with the standard limits, for which each file is a trace of its own. */
  public static TraceReader standard() {
    return STANDARD;
  }

  /** A copy that reads within other limits. */
  public TraceReader withLimits(Limits limits) {
    return new TraceReader(limits, keys, joined, ahead, redaction);
  }

  /** A copy that opens protected messages and packets, and then judges them as clear ones. */
  public TraceReader withKeys(Keys keys) {
    return new TraceReader(limits, requireNonNull(keys, "keys"), joined, ahead, redaction);
  }

  /** A copy that reads all files, in order, as one trace: a ring buffer, or rotated logs. */
  public TraceReader withJoined(boolean joined) {
    return new TraceReader(limits, keys, joined, ahead, redaction);
  }

  /**
   * A copy that reads about a megabyte ahead on a thread of its own, which is faster on large
   * inputs. The results are the same, and the listener is still called on the caller's thread.
   */
  public TraceReader withReadAhead(boolean ahead) {
    return new TraceReader(limits, keys, joined, ahead, redaction);
  }

  /**
   * A copy whose entries, summaries and exports are safe to send. Identities, hosts, unicast
   * addresses, areas and the names of files become pseudonyms; keys and unknown content are left
   * out. TMGIs, frequencies, ports and times stay.
   *
   * <p>The findings are the same. If they ever are not, that is among the summary's failures.
   */
  public TraceReader withRedaction(Redaction redaction) {
    return new TraceReader(limits, keys, joined, ahead, requireNonNull(redaction, "redaction"));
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
    return collect(TraceInput.of("-", requireNonNull(in, "in")));
  }

  /**
   * Hands over entry after entry, in bounded memory. An input that cannot be read stops no other,
   * and is among the summary's failures.
   *
   * @throws IllegalStateException at the end, if a fault of the library's own has stopped an input
   */
  public TraceSummary stream(List<TraceInput> inputs, TraceListener listener) {
    requireNonNull(listener, "listener");
    return redaction == null
        ? new InputWalker(limits, keys, joined, ahead, listener).run(walkOf(inputs))
        : new SharedTrace(limits, keys, joined, ahead)
            .redact(walkOf(inputs), redaction.pseudonyms, listener);
  }

  /**
   * Writes the usage messages, their responses and the packets of any inputs as one pcapng file,
   * with each finding as a packet comment. The stream stays open.
   *
   * @param listener takes the entries of the export, with its own frame numbers
   * @return what was not checked in the inputs. If reading the export does not give their findings,
   *     that is among the failures
   * @throws IOException if the stream, or a temporary file, cannot be written
   */
  public TraceSummary export(List<TraceInput> inputs, OutputStream out, TraceListener listener)
      throws IOException {
    requireNonNull(listener, "listener");
    requireNonNull(out, "out");
    return new SharedTrace(limits, keys, joined, ahead)
        .export(walkOf(inputs), redaction == null ? null : redaction.pseudonyms, out, listener);
  }

  /**
   * The same for the traffic of one MCPTT ID or public identity, and the packets that it was sent.
   */
  public TraceSummary exportUser(
      List<TraceInput> inputs, String uri, OutputStream out, TraceListener listener)
      throws IOException {
    requireNonNull(listener, "listener");
    requireNonNull(out, "out");
    return new SharedTrace(limits, keys, joined, ahead)
        .exportUser(
            walkOf(inputs),
            requireNonNull(uri, "uri"),
            redaction == null ? null : redaction.pseudonyms,
            out,
            listener);
  }

  private static Consumer<InputWalker> walkOf(List<TraceInput> inputs) {
    return walk -> inputs.forEach(input -> input.addTo(walk));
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
