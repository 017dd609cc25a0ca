package org.mcpttusage.testkit;

import java.util.ArrayList;
import java.util.List;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.trace.Trace;
import org.mcpttusage.trace.TraceEntry;

/**
 * Assertions for a capture, log or folder. One that shows no usage body or packet, or that ends
 * early, is neither valid nor clean.
 */
public final class TraceAssert extends FindingsAssert<TraceAssert, Trace> {
  TraceAssert(Trace actual) {
    super(actual, TraceAssert.class, "trace");
  }

  @Override
  List<Finding> findings() {
    return actual.findings(policy);
  }

  @Override
  List<Decoded<UsageBody>> bodies() {
    return actual.entries().stream()
        .filter(entry -> entry.role() != TraceEntry.Role.LATE_FINDING)
        .flatMap(entry -> entry.bodies().stream())
        .toList();
  }

  @Override
  List<String> gaps() {
    List<String> gaps = new ArrayList<>(actual.summary().endedEarly());
    if (actual.summary().hasWrongKey()) {
      gaps.add("a key that was given opens nothing");
    }
    if (actual.entries().stream()
        .allMatch(entry -> entry.bodies().isEmpty() && entry.packet().isEmpty())) {
      gaps.add("it shows no usage body or packet");
      actual
          .summary()
          .notChecked()
          .forEach((what, count) -> gaps.add("not checked: " + count + " " + what));
    }
    List<DecodedMessage> packets =
        actual.entries().stream().flatMap(entry -> entry.packet().stream()).toList();
    if (bodies().isEmpty()
        && !packets.isEmpty()
        && packets.stream().allMatch(packet -> packet.value().isEmpty())) {
      gaps.add("no packet was read");
    }
    return gaps.stream().map(SafeText::escape).toList();
  }
}
