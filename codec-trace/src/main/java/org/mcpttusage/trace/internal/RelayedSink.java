package org.mcpttusage.trace.internal;

import java.util.List;
import java.util.function.Supplier;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.trace.internal.conversation.Conversation;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;
import org.mcpttusage.trace.internal.pipeline.InputLocation;
import org.mcpttusage.trace.internal.pipeline.MessageSink;
import org.mcpttusage.trace.internal.pipeline.ReadAheadQueue;

/** Takes what the readers find, and has the conversation judge it on the caller's thread. */
final class RelayedSink implements MessageSink {
  /** A wait may be renewed once when it ends; one more is to spare. */
  private static final int WAITS_AFTER_A_MESSAGE = 3;

  private final ReadAheadQueue queue;
  private final Conversation conversation;
  private long now = Long.MIN_VALUE;
  private long told = Long.MIN_VALUE;
  private long waitEnds = Long.MIN_VALUE;
  private int waitsLeft;

  RelayedSink(ReadAheadQueue queue, Conversation conversation) {
    this.queue = queue;
    this.conversation = conversation;
  }

  @Override
  public void accept(FoundMessage input) {
    ParsedMessage message = input.message();
    acceptLater(message == null ? 0 : message.text().length, () -> List.of(input));
  }

  @Override
  public void acceptLater(int bytes, Supplier<List<FoundMessage>> parsing) {
    tellTime(); // The wait for a message with too early a time counts from the trace's latest.
    waitsLeft = WAITS_AFTER_A_MESSAGE + 1;
    waitEnds = Long.MIN_VALUE;
    queue.post(
        bytes,
        () -> {
          List<FoundMessage> found = parsing.get();
          return () -> found.forEach(conversation::accept);
        });
  }

  @Override
  public void accept(InputLocation place, DecodedMessage packet) {
    queue.post(packet.bytes().length, () -> () -> conversation.accept(place, packet));
  }

  @Override
  public void timePasses(long millis) {
    now = Math.max(now, millis);
    if (awaitsTime()) {
      tellTime();
      if (now >= waitEnds) {
        waitEnds = now + Conversation.LONGEST_WAIT_MILLIS;
        waitsLeft--;
      }
    }
  }

  private void tellTime() {
    if (now > told) {
      long millis = now;
      told = millis;
      queue.execute(() -> conversation.timePasses(millis));
    }
  }

  /** The conversation is not asked, since it may lag behind. */
  @Override
  public boolean awaitsTime() {
    return waitsLeft > 0;
  }

  @Override
  public void interrupted() {
    queue.execute(conversation::interrupted);
  }

  void finish() {
    queue.execute(conversation::finish);
  }
}
