package org.mcpttusage.trace.internal.flow;

import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.trace.TraceEntry;

/**
 * Where and when something is in the input.
 *
 * @param frame 0 outside a capture
 * @param line 0 in a capture, and for a bare body
 */
public record Place(
    String source,
    long frame,
    int line,
    @Nullable Moment moment,
    TraceEntry.@Nullable Route route) {
  public static Place ofFile(String source) {
    return new Place(source, 0, 0, null, null);
  }

  /** As a finding in this other place refers to it. */
  public String seenFrom(Place other) {
    return (frame > 0 ? "frame " + frame : "line " + line)
        + (source.equals(other.source) ? "" : " of " + SafeText.shorten(source));
  }
}
