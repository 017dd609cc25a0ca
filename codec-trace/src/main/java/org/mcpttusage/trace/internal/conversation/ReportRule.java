package org.mcpttusage.trace.internal.conversation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.sip.internal.report.ReportEffects;

/** A rule on one report, which sees the client's state before that report takes effect. */
interface ReportRule {
  /** The report with what is needed to judge it. */
  record Case(
      ReportEffects report,
      DecodedBody<UsageBody> body,
      MessageRef event,
      Client client,
      Users users,
      boolean repeated) {
    /** The track of the id with this index, if it was announced to any of the user's clients. */
    @Nullable BearerHistory announced(int index) {
      return client.user.announced(report.ids().get(index), client);
    }

    /** The same, if it was announced to this very client. */
    @Nullable BearerHistory own(int index) {
      return client.announced(report.ids().get(index));
    }

    String id(int index) {
      return SafeText.shorten(report.ids().get(index).toString());
    }

    Finding at(int index, Code code, String message) {
      return BodyPlaces.atSubject(body, report.kind(), report.index(), index, code, message);
    }
  }

  List<Finding> check(Case subject);
}
