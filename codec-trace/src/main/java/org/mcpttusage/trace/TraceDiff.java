package org.mcpttusage.trace;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.internal.util.ToStrings;
import org.mcpttusage.mbs.UsageDiff;
import org.mcpttusage.sip.MessageDiff;
import org.mcpttusage.trace.internal.diff.DiffOptions;
import org.mcpttusage.trace.internal.diff.SideComparison;
import org.mcpttusage.trace.internal.diff.SideContent;

/**
 * Compares two traces by meaning. It aligns them first, so that a lost message is one difference
 * and shifts no later pair. The files of two folders or archives pair by name, if any name is in
 * both. Immutable and thread-safe.
 *
 * <p>Partners are compared as by {@link UsageDiff#between(Decoded, Decoded)}, so an unreadable body
 * is one difference. A retransmitted body counts. A packet's repeats do not, since they follow from
 * timers.
 */
public final class TraceDiff {
  private static final TraceDiff STANDARD = new TraceDiff(DiffOptions.STANDARD);

  private final DiffOptions options;

  private TraceDiff(DiffOptions options) {
    this.options = options;
  }

  /** The comparison of bodies and packets that ignores nothing. */
  public static TraceDiff standard() {
    return STANDARD;
  }

  /** A copy that also compares the SIP message around each body, as {@link MessageDiff} does. */
  public TraceDiff withMessages(boolean messages) {
    return new TraceDiff(options.withMessages(messages));
  }

  /**
   * A copy that also skips a path; see {@link UsageDiff#ignoring}. The path {@code packet} skips
   * all packets.
   */
  public TraceDiff ignoring(String path) {
    return new TraceDiff(options.ignoring(path));
  }

  /**
   * A copy in which these faults of one side are no difference, unless they leave it unreadable.
   */
  public TraceDiff withAllowed(Set<Code> codes) {
    return new TraceDiff(options.allowing(requireNonNull(codes, "codes")));
  }

  /**
   * Compares two files or folders, read by the standard reader.
   *
   * @throws IOException if anything in them cannot be opened or unpacked, or ends early
   * @throws RefusedException if either shows no body or packet, or neither has a readable one
   */
  public TraceComparison between(Path first, Path second) throws IOException {
    return between(read(requireNonNull(first, "first")), read(requireNonNull(second, "second")));
  }

  /**
   * Compares what two sides have been given.
   *
   * @throws RefusedException if either shows no body or packet, or neither has a readable one
   */
  public TraceComparison between(Side first, Side second) {
    return SideComparison.of(first.content, second.content, options);
  }

  private static Side read(Path path) throws IOException {
    Side side = Side.of(path.toString());
    TraceSummary summary = TraceReader.standard().stream(List.of(TraceInput.of(path)), side);
    List<String> problems = new ArrayList<>(summary.failures());
    problems.addAll(summary.endedEarly());
    if (!problems.isEmpty()) {
      throw new IOException(String.join("; ", problems));
    }
    summary.notChecked().forEach(side.content::passOver);
    return side;
  }

  /**
   * Takes the entries of one trace, and keeps only what a comparison needs. Give it to {@link
   * TraceReader#stream}, or hand it a {@link Trace}'s entries. Not thread-safe.
   */
  public static final class Side implements TraceListener {
    private final SideContent content;

    private Side(Optional<String> input) {
      this.content = new SideContent(input);
    }

    /** For the input with this name. The files found in it go by the rest of their names. */
    public static Side of(String input) {
      return new Side(Optional.of(requireNonNull(input, "input")));
    }

    /** For entries that form one sequence, whichever files they come from. */
    public static Side joined() {
      return new Side(Optional.empty());
    }

    @Override
    public void entry(TraceEntry entry) {
      content.add(entry);
    }

    /** How many bodies and packets it holds. */
    public int size() {
      return content.size();
    }

    @Override
    public String toString() {
      return ToStrings.of("Side", "size", List.of(size()));
    }
  }
}
