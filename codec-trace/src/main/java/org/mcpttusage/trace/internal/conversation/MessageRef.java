package org.mcpttusage.trace.internal.conversation;

import org.mcpttusage.trace.internal.pipeline.InputLocation;

/** A usage message, as much as the state that it made needs to know of it. */
final class MessageRef {
  static final long NO_TIME = Long.MIN_VALUE;

  final long number;
  final InputLocation place;

  /** When it was last sent, on any hop. */
  long lastSent;

  boolean answered;
  boolean rejected;

  /** Whether it was reported as unanswered, and so may never have arrived. */
  boolean lost;

  /** Whether the trace shows the responses of its receiver. */
  boolean responseWouldShow;

  MessageRef(long number, InputLocation place) {
    this.number = number;
    this.place =
        new InputLocation(place.source(), place.frame(), place.line(), place.timestamp(), null);
    this.lastSent = timeOf(place);
  }

  /** Whether its receiver may not have it yet. */
  boolean isInDoubt() {
    return !answered && (lost || responseWouldShow);
  }

  boolean isPastAnswering(MessageRef now) {
    return lastSent != NO_TIME && now.lastSent > lastSent + Deadlines.TIMER_F_MILLIS;
  }

  static long timeOf(InputLocation place) {
    return place.timestamp() == null ? NO_TIME : place.timestamp().millis();
  }

  /** As in "frame 12", for a finding at the other event. */
  String seenFrom(MessageRef other) {
    return place.seenFrom(other.place);
  }
}
