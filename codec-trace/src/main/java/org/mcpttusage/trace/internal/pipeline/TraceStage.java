package org.mcpttusage.trace.internal.pipeline;

import org.jspecify.annotations.Nullable;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.trace.TraceEntry;

/**
 * Takes one trace in order, on the caller's thread. The methods are those of {@link MessageSink}.
 */
public interface TraceStage {
  void accept(FoundMessage input);

  void accept(InputLocation place, DecodedMessage packet);

  void timePasses(long millis);

  void missed(HoleCause cause, TraceEntry.@Nullable Route route);

  void heard(TraceEntry.@Nullable Route route, String addressee);

  void finish();

  /** A stage that hands everything to two others. */
  record Both(TraceStage first, TraceStage second) implements TraceStage {
    @Override
    public void accept(FoundMessage input) {
      first.accept(input);
      second.accept(input);
    }

    @Override
    public void accept(InputLocation place, DecodedMessage packet) {
      first.accept(place, packet);
      second.accept(place, packet);
    }

    @Override
    public void timePasses(long millis) {
      first.timePasses(millis);
      second.timePasses(millis);
    }

    @Override
    public void missed(HoleCause cause, TraceEntry.@Nullable Route route) {
      first.missed(cause, route);
      second.missed(cause, route);
    }

    @Override
    public void heard(TraceEntry.@Nullable Route route, String addressee) {
      first.heard(route, addressee);
      second.heard(route, addressee);
    }

    @Override
    public void finish() {
      first.finish();
      second.finish();
    }
  }
}
