package org.mcpttusage.trace.internal.conversation.entry;

import java.util.List;
import java.util.regex.Pattern;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.trace.TraceEntry;

/** Has the findings of a redacted trace say where they quote what nobody sent. */
final class StandIns {
  private static final String REMARK = "; redacted: this quotes a stand-in, not what was sent";

  /** An export does not list its stand-ins, so they are known by their forms. */
  private static final Pattern FORMS =
      Pattern.compile(
          "(?i:redacted-?\\d*+|left out[ )])|_>|\"(?:AA|00|01|-1|FFFFF)\"|\\b(?:9{6}|9{10}|9{20})\\b|tel:\\+999|198\\.18\\.|2001:2:"
              + "|\\b(?:(?:name|namespace|ns|text|call|agent|tag|boundary)-\\d++"
              + "|(?:user|group|session|host|METHOD|OTHER)\\d++|900\\d{3}|E\\p{XDigit}{3}|EE\\p{XDigit}{4,})\\b");

  private StandIns() {}

  static TraceEntry markedIn(TraceEntry entry) {
    if (entry instanceof Entry message && message.place().isRedacted()) {
      return message.withReadings(
          Lists.map(message.readings(), body -> body.withFindings(marked(body.findings()))));
    } else if (entry instanceof PacketEntry packet && packet.place().isRedacted()) {
      return packet.withFindings(marked(packet.findings()));
    }
    return entry;
  }

  private static List<Finding> marked(List<Finding> findings) {
    return Lists.map(
        findings,
        one -> quotesStandIn(one) ? DefaultFinding.worded(one, one.message() + REMARK) : one);
  }

  /** A redacted message has a length of its own, which is as far off as the original's. */
  private static boolean quotesStandIn(Finding finding) {
    return FORMS.matcher(finding.message()).find()
        || (finding.code() == Code.FRAMING && finding.message().matches(".*\\d{3}.*"));
  }
}
