package org.mcpttusage.trace.internal.pipeline;

import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.trace.TraceEntry;

/**
 * Where and when something is in the input.
 *
 * @param frame 0 outside a capture
 * @param line 0 in a capture, and for a bare body
 */
public record InputLocation(
    String source,
    long frame,
    int line,
    @Nullable Timestamp timestamp,
    TraceEntry.@Nullable Route route) {
  public static InputLocation ofFile(String source) {
    return new InputLocation(source, 0, 0, null, null);
  }

  /** This location as a finding at the other location cites it. */
  public String seenFrom(InputLocation other) {
    return (frame > 0 ? "frame " + frame : "line " + line)
        + (source.equals(other.source) ? "" : " of " + SafeText.shorten(source));
  }
}
