package org.mcpttusage.trace.internal.conversation;

import java.util.ArrayList;
import java.util.List;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;

/** A report is about what was announced. */
final class UnannouncedIdRule implements ReportRule {
  @Override
  public List<Finding> check(Case subject) {
    User user = subject.client().user;
    List<Finding> found = new ArrayList<>();
    for (int i = 0;
        i < subject.report().ids().size()
            && subject.users().sawAnnouncementsSince(user, user.since);
        i++) {
      if (subject.announced(i) == null) {
        found.add(
            subject.at(
                i,
                Code.UNANNOUNCED_ID,
                "the report is about "
                    + subject.id(i)
                    + ", which was never announced to this user"));
      }
    }
    return found;
  }
}
