package org.mcpttusage.cli.timeline;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.trace.Party;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.TraceEntry.Direction;

/**
 * Says whose fault a finding is, and whether it is new. It is shown each entry in turn, and answers
 * for the latest.
 */
public final class Attribution {
  private static final int MOST_MESSAGES = 20_000;

  /** A message or packet as it was first seen, with the faults of all its hops so far. */
  private record Origin(String place, int vias, Set<List<?>> faults) {}

  private final Map<Object, Origin> origins = new RecentMap<>(2 * MOST_MESSAGES);

  private Set<List<?>> known = Set.of();
  private @Nullable String earlierHop;
  private boolean retransmitted;
  private int vias;

  public void beginTrace() {
    origins.clear();
  }

  public void see(TraceEntry entry) {
    boolean isCopy = entry.role() == TraceEntry.Role.COPY;
    boolean isRequest = entry.role() == TraceEntry.Role.REQUEST;

    retransmitted = entry.isRetransmission() && !isRequest;
    known = Set.of();
    earlierHop = null;
    vias = entry.message().map(Attribution::viasOf).orElse(0);
    if (!isCopy && !isRequest && entry.role() != TraceEntry.Role.PACKET) {
      return;
    }
    // A proxy that changes the body makes a new request of the same transaction.
    String transaction = entry.callId().orElse("") + " " + new EntryText(entry).cseq();
    Origin origin = origins.get(isCopy ? entry.concerns().orElseThrow() : transaction);
    if (origin != null && (isCopy || (isRequest && vias > origin.vias))) {
      known = Set.copyOf(origin.faults);
      earlierHop = vias > origin.vias ? origin.place : null;
    } else {
      origin = new Origin(new EntryText(entry).place(), vias, new HashSet<>(0));
    }
    for (Finding finding : entry.findings()) {
      origin.faults.add(keyOf(finding));
    }
    if (!isCopy) {
      origins.put(entry.number(), origin);
    }
    if (isRequest && entry.callId().isPresent() && transaction.length() < 200) {
      origins.put(transaction, origin);
    }
  }

  private static int viasOf(UsageMessage message) {
    return message.headers("Via").stream()
        .mapToInt(value -> value.split("(?i)SIP */ *2\\.0", -1).length - 1)
        .sum();
  }

  /** The message may quote what a proxy has changed, such as a length, so it is not compared. */
  private static List<?> keyOf(Finding finding) {
    return List.of(finding.code(), finding.path(), finding.clause());
  }

  /** Whether an earlier transmission or hop of the message already had this fault. */
  public boolean isRepeat(Finding finding) {
    return retransmitted || known.contains(keyOf(finding));
  }

  /** If a proxy passes on a message that the trace has shown, where that was, as in "frame 1". */
  public Optional<String> earlierHop() {
    return Optional.ofNullable(earlierHop);
  }

  /** Whether the fault may be that of a proxy, since the trace shows the message only after one. */
  public boolean mayBeOfAProxy(Finding finding) {
    return earlierHop == null && vias > 1 && finding.code().stage() == Code.Stage.MESSAGE;
  }

  public Party partyOf(TraceEntry entry, Finding finding) {
    Party party = entry.partyOf(finding);
    // The rules on the conversation are about the two ends, whichever hop shows the fault.
    return earlierHop != null && party != Party.NOBODY && finding.code().stage() != Code.Stage.FLOW
        ? Party.PROXY
        : party;
  }

  public static Party senderOf(Direction way) {
    return way == Direction.SERVER_TO_CLIENT ? Party.SERVER : Party.CLIENT;
  }
}
