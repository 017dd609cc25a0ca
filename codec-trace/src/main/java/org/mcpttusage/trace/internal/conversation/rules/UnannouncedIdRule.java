package org.mcpttusage.trace.internal.conversation.rules;

import java.util.HashSet;
import java.util.Set;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.trace.internal.conversation.state.TraceHoles;

/** A report is about what was announced. */
final class UnannouncedIdRule implements ReportRule {
  // A body may name one id in several reports.
  private final Set<DeliveryId> blamed = new HashSet<>();

  @Override
  public void check(Case subject) {
    for (int i = 0; i < subject.report().ids().size(); i++) {
      int index = i;
      if (isUnannounced(subject, index) && blamed.add(subject.report().ids().get(index))) {
        String text =
            "the trace shows no announcement of "
                + subject.id(index)
                + " to this user; it may have begun after one";
        subject
            .judgement()
            .addAbsence(
                subject.at(index, Code.UNANNOUNCED_ID, text), () -> isUnannounced(subject, index));
      }
    }
  }

  private static boolean isUnannounced(Case subject, int index) {
    return subject.announced(index) == null
        && !subject.mayLackAnnouncement(Code.UNANNOUNCED_ID, TraceHoles.BEGINNING)
        && !subject.client().mayPredateTrace(subject.report().ids().get(index))
        && !subject.mayAcknowledge(Code.UNANNOUNCED_ID, index, 0);
  }
}
