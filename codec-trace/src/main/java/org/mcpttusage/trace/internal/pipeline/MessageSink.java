package org.mcpttusage.trace.internal.pipeline;

import java.util.List;
import java.util.function.Supplier;
import org.mcpttusage.subchannel.DecodedMessage;

/** The stage after a reader. */
public interface MessageSink {
  void accept(FoundMessage input);

  /** The same for so many bytes that are yet to be parsed, on any thread. */
  default void acceptLater(int bytes, Supplier<List<FoundMessage>> parsing) {
    parsing.get().forEach(this::accept);
  }

  void accept(InputLocation place, DecodedMessage packet);

  /** The input has reached this time, and has handed over all that came before. */
  void timePasses(long millis);

  /** Whether the passing of time could bring a finding, so that it is worth telling. */
  boolean awaitsTime();

  /** An unknown stretch of the trace is missing here. */
  void interrupted();
}
