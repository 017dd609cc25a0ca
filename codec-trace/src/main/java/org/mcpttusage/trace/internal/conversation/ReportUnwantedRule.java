package org.mcpttusage.trace.internal.conversation;

import java.util.List;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.mbs.SessionMode;
import org.mcpttusage.sip.internal.report.ReportEffects.Kind;

/** A client sends no report that the announcement has switched off, and joins no broadcast. */
final class ReportUnwantedRule implements ReportRule {
  @Override
  public List<Finding> check(Case subject) {
    boolean join = subject.report().kind() == Kind.JOINED;
    for (int i = 0;
        i < subject.report().ids().size() && subject.report().kind() != Kind.LISTENING;
        i++) {
      BearerHistory history = subject.announced(i);
      TentativeValue.Version<AnnouncementState> known =
          history == null ? null : history.announcement.accepted();
      // The client may not have the update that switched them off.
      if (known != null
          && !(known.by().isInDoubt() && known.by().number != known.value().since())
          && subject.users().sawAnnouncementsSince(subject.client().user, known.by().number)
          && (join
              ? known.value().fixed().mode() == SessionMode.BROADCAST
              : !known.value().wantsSuspension())) {
        return List.of(
            subject.at(
                i,
                Code.REPORT_UNWANTED,
                "expected no such report, since "
                    + subject.id(i)
                    + " was announced "
                    + (join
                        ? "as a broadcast session, which is not joined"
                        : "with it switched off")
                    + "; see "
                    + known.by().seenFrom(subject.event())));
      }
    }
    return List.of();
  }
}
