package org.mcpttusage.testkit.internal.match;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.testkit.PlanVerdict.Outcome;
import org.mcpttusage.testkit.internal.plan.Side;
import org.mcpttusage.testkit.internal.plan.Step;
import org.mcpttusage.trace.TraceEntry;

/** How far in the trace the steps that were met have come, and what the trace shows from there. */
public final class PlanProgress {
  /**
   * How long a trace must go on before a message counts as absent, and how long messages may cross.
   */
  public static final Duration LATENESS = Duration.ofSeconds(2);

  final Duration patience;
  private final EventLog log;

  /**
   * How long optional steps have been waited for in vain, which the next step's time does not
   * count.
   */
  Duration waited = Duration.ZERO;

  /**
   * How long the trace goes on after the last step was met; empty before the first, or with no
   * times.
   */
  Optional<Duration> timeLeft = Optional.empty();

  /** What follows the server's last request that met a step. */
  private Optional<TraceEntry.Remainder> afterRequest = Optional.empty();

  PlanProgress(EventLog log, Duration patience) {
    this.log = log;
    this.patience = patience;
  }

  /** A packet is for all users, so only a request can tell of this user's holes. */
  void askForHolesAfter(Event event) {
    afterRequest = event.isPacket ? afterRequest : event.place.remainder();
  }

  /** Why the trace may lack a later message of this side. */
  Optional<String> hole(Side sender) {
    return log.isFull
        ? Optional.of("the conversation is longer than is kept")
        : afterRequest.flatMap(remainder -> remainder.hole(sender.direction()));
  }

  /** The time from the last step that was met to this place. */
  Optional<Duration> timeUntil(Event.Place place) {
    return timeLeft.flatMap(left -> place.timeLeft().map(left::minus));
  }

  void reach(Event.Place place) {
    waited = Duration.ZERO;
    if (timeLeft.isEmpty() || timeUntil(place).filter(time -> !time.isNegative()).isPresent()) {
      timeLeft = place.timeLeft();
    }
  }

  boolean goesOnFor(Duration least) {
    return timeLeft.filter(left -> left.compareTo(least) >= 0).isPresent();
  }

  boolean isOverdue(Event request) {
    return request.place.timeLeft().filter(left -> left.compareTo(patience) >= 0).isPresent();
  }

  /** Whether a report on the last step can no longer have crossed this event on its way. */
  boolean isTooLateToCross(Event event) {
    return timeUntil(event.place).filter(time -> time.compareTo(LATENESS) > 0).isPresent();
  }

  static String seconds(Duration time) {
    return BigDecimal.valueOf(time.toMillis(), 3)
            .setScale(2, RoundingMode.DOWN)
            .stripTrailingZeros()
            .toPlainString()
        + " s";
  }

  StepResult result(
      Step step, Outcome outcome, String detail, @Nullable Event event, boolean isOpen) {
    return new StepResult(
        step.line,
        step.text,
        step.clause(log.service()),
        outcome,
        detail,
        event == null ? OptionalLong.empty() : OptionalLong.of(event.place.entry()),
        isOpen,
        event == null ? "" : event.callId);
  }
}
