package org.mcpttusage.cli.timeline;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.mcpttusage.core.Finding;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.trace.TraceEntry;

/**
 * An entry as a line of a call flow, with the copies, response and late findings that belong to it.
 */
public final class Row {
  public final TraceEntry entry;
  public final EntryText words;
  public final List<Finding> findings = new ArrayList<>();
  private int retransmissions;
  private int hops;
  private int status;
  private String response = "";
  private int responses;

  public Row(TraceEntry entry) {
    this.entry = entry;
    this.words = new EntryText(entry);
  }

  /** Takes in a later entry that concerns this one. */
  public void fold(TraceEntry later) {
    responses +=
        later.role() == TraceEntry.Role.RESPONSE
                && !later.isRetransmission()
                && later.message().orElseThrow().status().orElseThrow() >= 200
            ? 1
            : 0;
    if (later.role() == TraceEntry.Role.COPY) {
      retransmissions += later.isRetransmission() ? 1 : 0;
      hops += later.isRetransmission() ? 0 : 1;
    } else if (later.role() == TraceEntry.Role.RESPONSE && (status < 200 || status >= 300)) {
      UsageMessage message = later.message().orElseThrow();
      if (message.status().orElseThrow() >= Math.min(status, 200)) {
        status = message.status().orElseThrow();
        response = EntryText.status(message);
      }
    }
  }

  /** Whether every hop has had its final response. */
  boolean isAnswered() {
    return status >= 200 && responses > hops;
  }

  boolean hasHops() {
    return hops > 0;
  }

  /** The status code of its response; 0 if there is none. */
  public int status() {
    return status;
  }

  /** As in "200 OK, sent 3 times". */
  public String outcome() {
    StringJoiner outcome = new StringJoiner(", ");
    if (!response.isEmpty()) {
      outcome.add(response);
    }
    if (retransmissions > 0) {
      outcome.add("sent " + (retransmissions + 1) + " times");
    }
    return (hops > 0 ? outcome.add((hops + 1) + " hops") : outcome).toString();
  }
}
