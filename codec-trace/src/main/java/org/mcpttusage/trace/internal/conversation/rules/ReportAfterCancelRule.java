package org.mcpttusage.trace.internal.conversation.rules;

import java.util.Locale;
import java.util.function.BooleanSupplier;
import org.mcpttusage.core.Code;
import org.mcpttusage.sip.internal.report.ReportEffects;
import org.mcpttusage.sip.internal.report.ReportEffects.Kind;
import org.mcpttusage.trace.internal.conversation.state.BearerHistory;
import org.mcpttusage.trace.internal.conversation.state.MessageRef;
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.pipeline.TraceClock;

/** A client does not begin to listen to, or join, what is cancelled. */
final class ReportAfterCancelRule implements ReportRule {
  /**
   * A report may cross the cancellation. The client's response shows when it had that, on the same
   * tap as its reports.
   */
  static boolean isLate(MessageRef report, MessageRef cancellation) {
    long had = Math.max(cancellation.lastSent, cancellation.answeredAt);
    // A retransmission only repeats what the client knew when it first sent the report.
    return had != TraceClock.NO_TIME && report.firstSent > had + TraceClock.SKEW_MILLIS;
  }

  @Override
  public void check(Case subject) {
    ReportEffects report = subject.report();
    for (int i = 0;
        i < report.ids().size() && report.begins() && report.kind() != Kind.SUSPENDING;
        i++) {
      BearerHistory history = subject.own(i);
      MessageRef cancelled = history == null ? null : history.cancellation();
      if (cancelled != null
          && Math.min(cancelled.firstSent, subject.event().firstSent) == TraceClock.NO_TIME) {
        subject
            .holes()
            .switchOff(Code.REPORT_AFTER_CANCEL, HoleCause.NO_TIMES, subject.client().user);
      } else if (cancelled != null
          && isLate(subject.event(), cancelled)
          && restsOnAJump(subject.event(), cancelled)) {
        subject
            .holes()
            .switchOff(Code.REPORT_AFTER_CANCEL, HoleCause.TIME_JUMP, subject.client().user);
      } else if (history != null
          && cancelled != null
          && !cancelled.isInDoubt()
          && isLate(subject.event(), cancelled)) {
        String text =
            String.format(
                Locale.ROOT,
                "expected no %s %s, which was cancelled %.1f s before, in %s",
                report.kind() == Kind.JOINED ? "join of" : "listening to",
                subject.id(i),
                stamped(cancelled, subject.event()) / 1000.0,
                cancelled.seenFrom(subject.event()));
        int index = i;
        BooleanSupplier stands =
            () ->
                !history.isLive()
                    && !subject.mayLackAnnouncement(Code.REPORT_AFTER_CANCEL, cancelled.number)
                    && !subject.mayAcknowledge(Code.REPORT_AFTER_CANCEL, index, cancelled.number);
        if (stands.getAsBoolean()) {
          subject.judgement().addAbsence(subject.at(i, Code.REPORT_AFTER_CANCEL, text), stands);
          return;
        }
      }
    }
  }

  /**
   * The milliseconds between the input's own stamps. The trace's clock counts a jump as less, and
   * never runs backward.
   */
  private static long stamped(MessageRef from, MessageRef to) {
    return to.stamp - from.stamp;
  }

  private static boolean restsOnAJump(MessageRef report, MessageRef cancellation) {
    long passed = report.firstSent - cancellation.firstSent;
    long stamped = stamped(cancellation, report);
    return stamped <= 0
        || (stamped > passed + TraceClock.SKEW_MILLIS
            && passed <= TraceClock.JUMP_MILLIS + TraceClock.SKEW_MILLIS);
  }
}
