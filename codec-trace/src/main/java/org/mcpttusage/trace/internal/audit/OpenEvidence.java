package org.mcpttusage.trace.internal.audit;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.sip.internal.text.UsageMarkers;

/** The evidence in one frame or line, and how much of it is settled. */
final class OpenEvidence {
  final long time;
  final UnreadBodyAudit.Reporter report;
  final Runnable pastLimit;
  boolean kept;
  @Nullable String cause;

  private final List<UsageMarkers.Mark> evidence;
  private final BitSet settled = new BitSet();
  private final Consumer<OpenEvidence> whenSettled;

  OpenEvidence(
      List<UsageMarkers.Mark> evidence,
      long time,
      UnreadBodyAudit.Reporter report,
      Runnable pastLimit,
      Consumer<OpenEvidence> whenSettled) {
    this.evidence = evidence;
    this.time = time;
    this.report = report;
    this.pastLimit = pastLimit;
    this.whenSettled = whenSettled;
  }

  void settle(int index) {
    settled.set(index);
    if (settled.nextClearBit(0) == evidence.size()) {
      whenSettled.accept(this);
    }
  }

  List<UsageMarkers.Kind> unsettled() {
    return IntStream.range(0, evidence.size())
        .filter(index -> !settled.get(index))
        .mapToObj(index -> evidence.get(index).kind())
        .toList();
  }

  boolean isPacket(int index) {
    return evidence.get(index).kind() == UsageMarkers.Kind.PACKET;
  }
}
