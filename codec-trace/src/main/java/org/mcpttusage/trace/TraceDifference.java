package org.mcpttusage.trace;

import java.util.Optional;
import java.util.OptionalLong;
import org.mcpttusage.core.Difference;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.subchannel.SubchannelMessage;

/**
 * A difference between two traces, with its place in each. A body or packet that only one trace has
 * is one difference, at the path of its root, or at {@code /packet} or {@code /unreadable}.
 */
public interface TraceDifference {
  /** A body or packet of one of the traces. */
  interface Item {
    /** As in {@link TraceEntry#source}. */
    String source();

    /** As in {@link TraceEntry#frame}. */
    OptionalLong frame();

    /** As in {@link TraceEntry#line}. */
    int line();

    /** Its place among the trace's bodies, or among its packets, from 1. */
    int number();

    /** As in {@link TraceEntry#user}. */
    Optional<String> user();

    /** Whether it is a packet, and no body. */
    default boolean isPacket() {
      return packet().isPresent();
    }

    /** The body, unless it is a packet or unreadable. */
    Optional<UsageBody> body();

    /** The packet, unless it is a body or unreadable. */
    Optional<SubchannelMessage> packet();
  }

  /** What differs. */
  Difference difference();

  /** Where it is in the first trace; empty if the second adds the whole item. */
  Optional<Item> first();

  /** Where it is in the second trace; empty if that lacks the whole item. */
  Optional<Item> second();
}
