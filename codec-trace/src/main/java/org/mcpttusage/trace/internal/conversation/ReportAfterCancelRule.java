package org.mcpttusage.trace.internal.conversation;

import java.util.List;
import java.util.Locale;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.sip.internal.report.ReportEffects;
import org.mcpttusage.sip.internal.report.ReportEffects.Kind;

/** A client does not begin to listen to, or join, what is cancelled. */
final class ReportAfterCancelRule implements ReportRule {
  /** A report may cross the cancellation on the way. */
  private static final int CROSSING_MILLIS = 2000;

  static boolean isLate(MessageRef report, MessageRef cancellation) {
    long sent = MessageRef.timeOf(report.place);
    return sent != MessageRef.NO_TIME
        && cancellation.lastSent != MessageRef.NO_TIME
        && sent - cancellation.lastSent > CROSSING_MILLIS;
  }

  @Override
  public List<Finding> check(Case subject) {
    ReportEffects report = subject.report();
    for (int i = 0;
        i < report.ids().size() && report.begins() && report.kind() != Kind.SUSPENDING;
        i++) {
      BearerHistory history = subject.own(i);
      MessageRef cancelled = history == null ? null : history.cancellation();
      if (cancelled != null
          && !cancelled.isInDoubt()
          && isLate(subject.event(), cancelled)
          && subject.users().sawAnnouncementsSince(subject.client().user, cancelled.number)) {
        return List.of(
            subject.at(
                i,
                Code.REPORT_AFTER_CANCEL,
                String.format(
                    Locale.ROOT,
                    "expected no %s %s, which was cancelled %.1f s before, in %s",
                    report.kind() == Kind.JOINED ? "join of" : "listening to",
                    subject.id(i),
                    (subject.event().lastSent - cancelled.lastSent) / 1000.0,
                    cancelled.seenFrom(subject.event()))));
      }
    }
    return List.of();
  }
}
