package org.mcpttusage.trace.internal.conversation;

import org.mcpttusage.trace.internal.pipeline.InputLocation;
import org.mcpttusage.trace.internal.pipeline.TraceClock;

/**
 * A usage message or packet, as much as the state that it made needs to know of it. Its times are a
 * {@link TraceClock}'s.
 */
final class MessageRef {
  /** Its place among all that the conversation has been given, from 1. */
  final long number;

  final InputLocation place;
  final long firstSent;

  /** When it was last sent, on any hop. */
  long lastSent;

  /** When its final response was seen. */
  long answeredAt = TraceClock.NO_TIME;

  /** The number of its entry, once that has been handed over. */
  long entryNumber;

  boolean answered;
  boolean rejected;

  /** Whether it was reported as unanswered, and so may never have arrived. */
  boolean lost;

  /** Whether the trace shows the responses of its receiver. */
  boolean responseWouldShow;

  /**
   * Whether it went over UDP just once. Its sender would have repeated it for want of a response.
   */
  boolean wasNotRepeated;

  MessageRef(long number, InputLocation place, long time) {
    this.number = number;
    this.place =
        new InputLocation(place.source(), place.frame(), place.line(), place.timestamp(), null);
    this.firstSent = time;
    this.lastSent = time;
  }

  /** Whether its receiver may not have it yet. */
  boolean isInDoubt() {
    return !answered && (lost || responseWouldShow);
  }

  /** Whether this was last sent more than so long after the time, if both are known. */
  boolean isLaterThan(long time, long millis) {
    return time != TraceClock.NO_TIME && lastSent != TraceClock.NO_TIME && lastSent - time > millis;
  }

  /** As in "frame 12", for a finding at the other message. */
  String seenFrom(MessageRef other) {
    return place.seenFrom(other.place);
  }
}
