package org.mcpttusage.trace.internal.diff;

import org.mcpttusage.core.internal.diff.IgnoredPaths;
import org.mcpttusage.mbs.UsageDiff;
import org.mcpttusage.subchannel.SubchannelDiff;

/** What a comparison of traces looks at. */
public record DiffOptions(
    boolean messages, UsageDiff bodies, SubchannelDiff packets, IgnoredPaths ignored) {
  public static final DiffOptions STANDARD =
      new DiffOptions(false, UsageDiff.standard(), SubchannelDiff.standard(), IgnoredPaths.NONE);

  public DiffOptions withMessages(boolean wanted) {
    return new DiffOptions(wanted, bodies, packets, ignored);
  }

  public DiffOptions ignoring(String path) {
    return new DiffOptions(
        messages, bodies.ignoring(path), packets.ignoring(path), ignored.plus(path));
  }
}
