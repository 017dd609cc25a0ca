package org.mcpttusage.trace.internal.conversation.entry;

import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.OptionalLong;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.pipeline.InputLocation;
import org.mcpttusage.trace.internal.pipeline.Timestamp;

/** What an entry's place says. */
interface PlacedEntry extends TraceEntry {
  /** A line of text and where it begins. */
  record TextLine(String text, int line, int column) implements Line {}

  InputLocation place();

  @Override
  default String source() {
    return place().source();
  }

  @Override
  default OptionalLong frame() {
    return place().frame() == 0 ? OptionalLong.empty() : OptionalLong.of(place().frame());
  }

  @Override
  default int line() {
    return place().line();
  }

  @Override
  default Optional<Instant> time() {
    return Optional.ofNullable(place().timestamp()).filter(Timestamp::dated).map(Timestamp::time);
  }

  @Override
  default Optional<LocalTime> timeOfDay() {
    return Optional.ofNullable(place().timestamp())
        .map(timestamp -> LocalTime.ofInstant(timestamp.time(), ZoneOffset.UTC));
  }

  @Override
  default Optional<Route> route() {
    return Optional.ofNullable(place().route());
  }
}
