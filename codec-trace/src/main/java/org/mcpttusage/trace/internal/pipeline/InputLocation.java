package org.mcpttusage.trace.internal.pipeline;

import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.trace.TraceEntry;

/**
 * Where and when something is in the input.
 *
 * @param frame 0 outside a capture
 * @param line 0 in a capture, and for a body that is a whole file
 */
public record InputLocation(
    String source,
    long frame,
    int line,
    @Nullable Timestamp timestamp,
    TraceEntry.@Nullable Route route,
    boolean isRedacted) {
  public InputLocation(
      String source,
      long frame,
      int line,
      @Nullable Timestamp timestamp,
      TraceEntry.@Nullable Route route) {
    this(source, frame, line, timestamp, route, false);
  }

  public static InputLocation ofFile(String source) {
    return new InputLocation(source, 0, 0, null, null);
  }

  /**
   * Whether this begins another file, earlier than the last one ended. Joined files that overlap in
   * time, such as those of two taps, are not in the conversation's order.
   */
  public boolean overlaps(@Nullable InputLocation last) {
    return last != null
        && timestamp != null
        && last.timestamp != null
        && timestamp.dated()
        && last.timestamp.dated()
        && timestamp.millis() < last.timestamp.millis() - TraceClock.SKEW_MILLIS
        && !source.equals(last.source);
  }

  /** This location as a finding at the other location cites it. */
  public String seenFrom(InputLocation other) {
    return (frame > 0 ? "frame " + frame : "line " + line)
        + (source.equals(other.source) ? "" : " of " + SafeText.shorten(source));
  }
}
