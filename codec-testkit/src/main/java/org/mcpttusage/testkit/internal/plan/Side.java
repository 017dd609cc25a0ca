package org.mcpttusage.testkit.internal.plan;

import java.util.Locale;
import org.mcpttusage.trace.TraceEntry;

/** One of the two parties of a plan. */
public enum Side {
  SERVER,
  CLIENT;

  public Side other() {
    return this == SERVER ? CLIENT : SERVER;
  }

  /** The way in which this side's messages go. */
  public TraceEntry.Direction direction() {
    return this == SERVER
        ? TraceEntry.Direction.SERVER_TO_CLIENT
        : TraceEntry.Direction.CLIENT_TO_SERVER;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
