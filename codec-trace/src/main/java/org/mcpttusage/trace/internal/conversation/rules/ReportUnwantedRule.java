package org.mcpttusage.trace.internal.conversation.rules;

import static java.util.Objects.requireNonNullElse;

import org.mcpttusage.core.Code;
import org.mcpttusage.mbs.SessionMode;
import org.mcpttusage.sip.internal.report.ReportEffects.Kind;
import org.mcpttusage.trace.internal.conversation.state.AnnouncementState;
import org.mcpttusage.trace.internal.conversation.state.BearerHistory;
import org.mcpttusage.trace.internal.conversation.state.TentativeValue;

/** A client sends no report that the announcement has switched off, and joins no broadcast. */
final class ReportUnwantedRule implements ReportRule {
  @Override
  public void check(Case subject) {
    for (int i = 0;
        i < subject.report().ids().size() && subject.report().kind() != Kind.LISTENING;
        i++) {
      BearerHistory history = subject.announced(i);
      TentativeValue.Version<AnnouncementState> known =
          history == null ? null : history.announcement.accepted();
      // The client may not yet have the update that switched the reports off.
      if (history != null
          && known != null
          && !subject.client().bearers.isAmbiguous(subject.report().ids().get(i))
          && !(known.by().isInDoubt() && known.by().number != known.value().since())
          && forbids(subject, known)) {
        String how =
            subject.report().kind() == Kind.JOINED
                ? "as a broadcast session, which is not joined"
                : "with it switched off";
        String text =
            "expected no such report, since "
                + subject.id(i)
                + " was announced "
                + how
                + "; see "
                + known.by().seenFrom(subject.event());
        subject
            .judgement()
            .addAbsence(
                subject.at(i, Code.REPORT_UNWANTED, text),
                () -> forbids(subject, requireNonNullElse(history.announcement.accepted(), known)));
        return;
      }
    }
  }

  private static boolean forbids(Case subject, TentativeValue.Version<AnnouncementState> known) {
    boolean unwanted =
        subject.report().kind() == Kind.JOINED
            ? known.value().fixed().mode() == SessionMode.BROADCAST
            : !known.value().wantsSuspension();
    return unwanted && !subject.mayLackAnnouncement(Code.REPORT_UNWANTED, known.by().number);
  }
}
