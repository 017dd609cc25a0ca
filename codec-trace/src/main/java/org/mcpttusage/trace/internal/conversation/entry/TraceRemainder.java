package org.mcpttusage.trace.internal.conversation.entry;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.internal.util.ToStrings;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.conversation.state.TraceHoles;
import org.mcpttusage.trace.internal.conversation.state.User;
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.pipeline.TraceClock;

/**
 * Answers for the part of a trace that comes after one message or packet.
 *
 * @param number the message's place among all that the conversation has been given
 * @param time when it was seen, on the trace's clock
 */
record TraceRemainder(
    TraceClock clock, TraceHoles holes, @Nullable User user, long number, long time)
    implements TraceEntry.Remainder {
  @Override
  public Optional<Duration> duration() {
    return time == TraceClock.NO_TIME
        ? Optional.empty()
        : Optional.of(Duration.ofMillis(Math.max(0, clock.now() - time)));
  }

  @Override
  public Optional<String> hole(TraceEntry.Direction way) {
    requireNonNull(way, "way");
    return Optional.ofNullable(user == null ? null : holes.causeOf(way, user, number))
        .map(HoleCause::reason);
  }

  @Override
  public void keepUser() {
    if (user != null && !user.kept) {
      user.kept = true;
      if (isUserForgotten()) {
        holes.switchOff(Code.REPORT_MISSING, HoleCause.LIMIT, user);
      }
    }
  }

  @Override
  public boolean isUserForgotten() {
    return user != null && (user.forgotten || user.mayHaveBeenForgotten);
  }

  @Override
  public String toString() {
    return ToStrings.of("Remainder", "duration", List.of(duration()));
  }
}
