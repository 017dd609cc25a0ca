package org.mcpttusage.trace.internal.diff;

import java.util.Set;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.internal.diff.DiffRules;
import org.mcpttusage.mbs.UsageDiff;
import org.mcpttusage.subchannel.SubchannelDiff;

/** What a comparison of traces looks at. */
public record DiffOptions(
    boolean messages, UsageDiff bodies, SubchannelDiff packets, DiffRules rules) {
  public static final DiffOptions STANDARD =
      new DiffOptions(false, UsageDiff.standard(), SubchannelDiff.standard(), DiffRules.NONE);

  public DiffOptions withMessages(boolean wanted) {
    return new DiffOptions(wanted, bodies, packets, rules);
  }

  public DiffOptions ignoring(String path) {
    return new DiffOptions(
        messages, bodies.ignoring(path), packets.ignoring(path), rules.ignoring(path));
  }

  public DiffOptions allowing(Set<Code> codes) {
    return new DiffOptions(messages, bodies, packets, rules.allowing(codes));
  }
}
