package org.mcpttusage.trace.internal.input;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.conversation.Conversation;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.pipeline.InputLocation;
import org.mcpttusage.trace.internal.pipeline.MessageSink;
import org.mcpttusage.trace.internal.pipeline.ReadAheadQueue;
import org.mcpttusage.trace.internal.pipeline.TraceClock;
import org.mcpttusage.trace.internal.pipeline.TraceStage;

/** Takes what the readers find, and has the conversation judge it on the caller's thread. */
final class RelayedSink implements MessageSink {
  /** A wait may be renewed once when it ends, and begins at most one silence late. */
  private static final int AWAITED_MILLIS = 4 * Conversation.LONGEST_WAIT_MILLIS;

  private final ReadAheadQueue queue;
  private final Supplier<TraceStage> newTrace;
  // Only the caller's thread uses the conversation.
  private TraceStage conversation;
  private TraceClock clock = new TraceClock();
  private long told = TraceClock.NO_TIME;
  private long awaitedUntil = Long.MIN_VALUE;

  RelayedSink(ReadAheadQueue queue, Supplier<TraceStage> newTrace) {
    this.queue = queue;
    this.newTrace = newTrace;
    this.conversation = newTrace.get();
  }

  @Override
  public void accept(FoundMessage input) {
    ParsedMessage message = input.message();
    acceptLater(message == null ? 0 : message.text().length, () -> List.of(input));
  }

  @Override
  public void acceptLater(int bytes, Supplier<List<FoundMessage>> parsing) {
    awaitedUntil = Long.MAX_VALUE;
    queue.post(
        bytes,
        () -> {
          List<FoundMessage> found = parsing.get();
          return () -> found.forEach(conversation::accept);
        });
  }

  @Override
  public void accept(InputLocation place, DecodedMessage packet) {
    awaitedUntil = Long.MAX_VALUE;
    queue.post(packet.bytes().length, () -> () -> conversation.accept(place, packet));
  }

  @Override
  public void timePasses(long millis) {
    if (millis != told && awaitsTime()) {
      told = millis;
      queue.execute(() -> conversation.timePasses(millis));
      long time = clock.tick(millis);
      awaitedUntil = awaitedUntil == Long.MAX_VALUE ? time + AWAITED_MILLIS : awaitedUntil;
    }
  }

  /** The conversation is not asked, since it may lag behind. */
  @Override
  public boolean awaitsTime() {
    return clock.waitsEndUpTo() < awaitedUntil;
  }

  @Override
  public void missed(HoleCause cause, TraceEntry.@Nullable Route route) {
    queue.execute(() -> conversation.missed(cause, route));
  }

  @Override
  public void heard(TraceEntry.@Nullable Route route, String addressee) {
    queue.execute(() -> conversation.heard(route, addressee));
  }

  @Override
  public void beginTrace() {
    finish();
    queue.execute(() -> conversation = newTrace.get());
    clock = new TraceClock();
    told = TraceClock.NO_TIME;
  }

  void finish() {
    queue.execute(() -> conversation.finish());
  }
}
