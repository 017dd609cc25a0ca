package org.mcpttusage.trace.internal.conversation.state;

import org.mcpttusage.trace.internal.pipeline.InputLocation;
import org.mcpttusage.trace.internal.pipeline.TraceClock;

/**
 * A usage message or packet, as much as the state that it made needs to know of it. Its times are a
 * {@link TraceClock}'s.
 */
public final class MessageRef {
  /** Its place among all that the conversation has been given, from 1. */
  public final long number;

  // A million of these may be held, so the place is not kept as objects of its own.
  private final String source;
  private final long frame;
  private final int line;

  /** The input's own time stamp, in milliseconds. */
  public final long stamp;

  public final long firstSent;

  /** When it was last sent, on any hop. */
  public long lastSent;

  /** When its final response was seen. */
  public long answeredAt = TraceClock.NO_TIME;

  /** The number of its entry, once that has been handed over. */
  public long entryNumber;

  public boolean answered;
  public boolean rejected;

  /** Whether it was reported as unanswered, and so may never have arrived. */
  public boolean lost;

  /** Whether the trace shows the responses of its receiver. */
  public boolean responseWouldShow;

  /**
   * Whether it went over UDP just once. Its sender would have repeated it for want of a response.
   */
  public boolean wasNotRepeated;

  public MessageRef(long number, InputLocation place, long time) {
    this.number = number;
    this.source = place.source();
    this.frame = place.frame();
    this.line = place.line();
    this.stamp = place.timestamp() == null ? TraceClock.NO_TIME : place.timestamp().millis();
    this.firstSent = time;
    this.lastSent = time;
  }

  /** Whether its receiver may not have it yet. */
  public boolean isInDoubt() {
    return !answered && (lost || responseWouldShow);
  }

  /** Whether this was last sent more than so long after the time, if both are known. */
  public boolean isLaterThan(long time, long millis) {
    return time != TraceClock.NO_TIME && lastSent != TraceClock.NO_TIME && lastSent - time > millis;
  }

  /** As in "frame 12", for a finding at the other message. */
  public String seenFrom(MessageRef other) {
    return seenFrom(other.place());
  }

  public String seenFrom(InputLocation other) {
    return place().seenFrom(other);
  }

  private InputLocation place() {
    return new InputLocation(source, frame, line, null, null);
  }
}
