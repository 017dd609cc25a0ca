package org.mcpttusage.trace.internal.conversation;

import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.Descriptions;
import org.mcpttusage.core.internal.Reading;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.flow.Moment;
import org.mcpttusage.trace.internal.flow.Sighting;

/** A sighting with what the conversation makes of it. */
record Entry(
    Sighting sighting,
    List<Reading<UsageBody>> readings,
    Optional<Direction> direction,
    Optional<String> user)
    implements TraceEntry {
  @Override
  public String source() {
    return sighting.place().source();
  }

  @Override
  public OptionalLong frame() {
    return sighting.place().frame() == 0
        ? OptionalLong.empty()
        : OptionalLong.of(sighting.place().frame());
  }

  @Override
  public int line() {
    return sighting.place().line();
  }

  @Override
  public Optional<Instant> time() {
    return Optional.ofNullable(sighting.place().moment()).filter(Moment::dated).map(Moment::time);
  }

  @Override
  public Optional<LocalTime> timeOfDay() {
    return Optional.ofNullable(sighting.place().moment())
        .map(moment -> LocalTime.ofInstant(moment.time(), ZoneOffset.UTC));
  }

  @Override
  public Optional<Route> route() {
    return Optional.ofNullable(sighting.place().route());
  }

  @Override
  public Optional<UsageMessage> message() {
    return Optional.ofNullable(sighting.message()).map(message -> message.withReadings(readings));
  }

  @Override
  public List<Decoded<UsageBody>> bodies() {
    return List.copyOf(readings);
  }

  @Override
  public Optional<byte[]> bodyBytes(int index) {
    return index < sighting.raw().size()
        ? Optional.of(sighting.raw().get(index).clone())
        : Optional.empty();
  }

  @Override
  public String toString() {
    return Descriptions.of(
        "TraceEntry", "source frame line bodies", List.of(source(), frame(), line(), readings));
  }
}
