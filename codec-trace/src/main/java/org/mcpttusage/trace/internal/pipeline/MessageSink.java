package org.mcpttusage.trace.internal.pipeline;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.trace.TraceEntry;

/** The stage after a reader. */
public interface MessageSink {
  void accept(FoundMessage input);

  /** Accepts messages that are yet to be parsed, on any thread, from so many bytes. */
  default void acceptLater(int bytes, Supplier<List<FoundMessage>> parsing) {
    parsing.get().forEach(this::accept);
  }

  void accept(InputLocation place, DecodedMessage packet);

  /** The input has reached this time stamp, and has handed over all that came before. */
  void timePasses(long millis);

  /** Whether the passing of time could bring a finding, so that {@link #timePasses} is needed. */
  boolean awaitsTime();

  /**
   * Messages may be missing here.
   *
   * @param route where they would have gone, if that is known
   */
  void missed(HoleCause cause, TraceEntry.@Nullable Route route);

  /**
   * A peer has sent a response that the input leaves out.
   *
   * @param addressee the URI in its To header field, which names the peer if the route is unknown
   */
  void heard(TraceEntry.@Nullable Route route, String addressee);

  /** What follows is another trace in the same file. */
  void beginTrace();

  default void interrupted() {
    missed(HoleCause.INTERRUPTED, null);
  }
}
