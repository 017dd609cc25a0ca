package org.mcpttusage.sip.internal.message;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.finding.StopReadingException;

/** Gathers a message's findings body by body. A fault of the whole message goes to the first. */
final class MessageFindings {
  private final RawMessage message;
  private final Limits limits;
  private final Set<String> reported = new HashSet<>();
  private List<Finding> found = new ArrayList<>();

  MessageFindings(RawMessage message, Limits limits) {
    this.message = message;
    this.limits = limits;
  }

  /** The subject is the header field, part or SDP line that the finding is about. */
  void add(Code code, String subject, int offset, String text) {
    add(code, subject, offset, text, code.clause());
  }

  void add(Code code, String subject, int offset, String text, String clause) {
    if (reported.add(offset + text)) {
      StopReadingException.check(Limit.FINDINGS, limits, reported.size(), 0);
      found.add(
          DefaultFinding.with(
              message.fault(code, offset, text, clause), DefaultFinding.Detail.about(subject)));
    }
  }

  void add(Finding inBody) {
    found.add(inBody);
  }

  /** What has been added since the last call. */
  List<Finding> take() {
    List<Finding> taken = found;
    found = new ArrayList<>();
    return taken;
  }
}
