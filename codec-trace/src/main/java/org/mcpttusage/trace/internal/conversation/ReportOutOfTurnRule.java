package org.mcpttusage.trace.internal.conversation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.sip.internal.report.ReportEffects;
import org.mcpttusage.sip.internal.report.ReportEffects.Item;
import org.mcpttusage.sip.internal.report.ReportEffects.Kind;

/**
 * A report has the earlier reports and the announcement that its conditions demand (14.3.3.1,
 * 14B.3.3.1).
 */
final class ReportOutOfTurnRule implements ReportRule {
  /**
   * A report may list further ids that share the channel, so it is at fault only if none of its ids
   * fits.
   */
  @Override
  public List<Finding> check(Case subject) {
    String first = null;
    for (int i = 0; i < subject.report().ids().size(); i++) {
      BearerHistory history = subject.own(i);
      TentativeValue.Version<AnnouncementState> known =
          history == null ? null : history.announcement.accepted();
      if (history == null
          || known == null
          || !known.value().live()
          || subject.repeated()
          || !subject.users().sawAnnouncementsSince(subject.client().user, known.by().number)) {
        return List.of();
      }
      String expected = expected(subject, history, known.value(), subject.id(i));
      if (expected == null) {
        return List.of();
      }
      first = first == null ? expected + known.by().seenFrom(subject.event()) : first;
    }
    return List.of(subject.at(0, Code.REPORT_OUT_OF_TURN, requireNonNull(first)));
  }

  private static @Nullable String expected(
      Case subject, BearerHistory history, AnnouncementState announced, String id) {
    ReportEffects report = subject.report();
    boolean listens = report.kind() == Kind.LISTENING && report.begins();
    if (listens && report.general() && !announced.hadGpms()) {
      return "expected no general purpose listening on " + id + ", which has no GPMS in ";
    } else if (!subject.users().sawReportsSince(subject.client().user, announced.since())) {
      return null;
    } else if (listens
        && announced.wantsJoin()
        && !history.mayHold(key -> key.kind() == Kind.JOINED)) {
      return "expected a join of " + id + " before this report, found none; it is asked for in ";
    } else if (report.kind() != Kind.SUSPENDING
        || history.mayHold(
            report.begins() ? Item::isListening : key -> key.kind() == Kind.SUSPENDING)) {
      return null;
    }
    return report.begins()
        ? "expected this notice only from a client that listens to "
            + id
            + ", found no such report; it is announced in "
        : "expected a notice for "
            + id
            + " before this revocation, found none; it is announced in ";
  }
}
