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
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.TraceEntry.Direction;

/**
 * Says whose fault a finding is, and whether it is new. It is shown each entry in turn, and answers
 * for the latest.
 */
public final class Attribution {
  private static final int MOST_MESSAGES = 20_000;

  /** Who must act. */
  public enum Party {
    SERVER,
    CLIENT,
    PROXY,
    /** The input does not show which side sent it. */
    SENDER,
    /** A refusal may be right or wrong. */
    EITHER,
    /** The recording lacks something. */
    NOBODY
  }

  /** A message or packet as it was first seen, with the faults of all its hops so far. */
  private record Origin(String place, int vias, Set<List<?>> faults) {}

  private final Map<Object, Origin> origins = new RecentMap<>(2 * MOST_MESSAGES);
  private Optional<Direction> direction = Optional.empty();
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
    direction = entry.direction();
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

  public Party partyOf(Finding finding) {
    if (isOfTheRecording(finding.code())) {
      return Party.NOBODY;
    }
    return switch (finding.code()) {
      case REJECTED -> Party.EITHER;
      case REPORT_MISSING -> Party.CLIENT;
      case WRONGLY_ACCEPTED -> Party.SERVER;
      case UNANSWERED ->
          direction
              .map(way -> way == Direction.SERVER_TO_CLIENT ? Party.CLIENT : Party.SERVER)
              .orElse(Party.EITHER);
      default ->
          // The rules on the conversation are about the two ends, whichever hop shows the fault.
          earlierHop != null && finding.code().stage() != Code.Stage.FLOW
              ? Party.PROXY
              : direction.map(Attribution::senderOf).orElse(Party.SENDER);
    };
  }

  /** Whether the code says only that something was not read. */
  public static boolean isOfTheRecording(Code code) {
    return code == Code.NOT_CHECKED || code == Code.INCOMPLETE_MESSAGE || code == Code.LIMIT;
  }

  public static Party senderOf(Direction way) {
    return way == Direction.SERVER_TO_CLIENT ? Party.SERVER : Party.CLIENT;
  }
}
