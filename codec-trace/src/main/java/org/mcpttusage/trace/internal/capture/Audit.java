package org.mcpttusage.trace.internal.capture;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.internal.Fault;
import org.mcpttusage.sip.internal.UsageEvidence;
import org.mcpttusage.trace.internal.flow.Recent;
import org.mcpttusage.trace.internal.flow.Sighting;
import org.mcpttusage.trace.internal.flow.Sink;
import org.mcpttusage.trace.internal.ledger.Ledger;
import org.mcpttusage.trace.internal.ledger.Marks;

/** Keeps the ledger for a capture. */
final class Audit {
  private static final int MOST_PAIRS = 4096;

  private final Ledger ledger;
  private final Timeline queue;
  private final Sink sink;
  private final long patienceMillis;
  private final Set<Flow> carriers = Collections.newSetFromMap(new Recent<>(MOST_PAIRS));

  Audit(Ledger ledger, Timeline queue, Sink sink, CaptureLimits limits) {
    this.ledger = ledger;
    this.queue = queue;
    this.sink = sink;
    // A wait can begin anew in each of the fragments, the stream and the message around a body.
    this.patienceMillis = 3000L * limits.waitSeconds();
  }

  Marks enter(byte[] bytes, int from, int end, Frame frame) {
    List<UsageEvidence.Mark> evidence = UsageEvidence.in(bytes, from, end);
    return evidence.isEmpty()
        ? Marks.NONE
        : ledger.enter(
            evidence,
            frame.clock(),
            cause -> report(frame, cause),
            () -> queue.inOrder(frame, sink::interrupted));
  }

  /** The bytes have been through the dissectors. */
  void close(Marks marks) {
    ledger.closeUnlessKept(marks);
  }

  /** Reads bytes that were masked or packed, and so showed nothing in their frames. */
  void reveal(byte[] bytes, Packet origin, Consumer<Packet> reader) {
    Marks marks = enter(bytes, 0, bytes.length, origin.frame());
    reader.accept(Packet.whole(bytes, origin.frame(), origin.way(), marks));
    close(marks);
  }

  /** For bytes of the file that are no frame. */
  void passOver(byte[] bytes, int from, int end, Frame frame, String what) {
    Marks marks = enter(bytes, from, end, frame);
    marks.explain(from, end, what);
    close(marks);
  }

  /** Reports what was kept for later and then dropped. */
  void closeOverdue(Frame now) {
    ledger.closeBefore(queue.isIdle() ? Long.MAX_VALUE : now.clock() - patienceMillis);
  }

  /** Notes that these hosts' packets are audited, so that a quote of one is only a copy. */
  void carries(Flow hosts) {
    carriers.add(hosts);
  }

  boolean hasCarried(Flow hosts) {
    return carriers.contains(hosts);
  }

  private void report(Frame frame, Optional<String> cause) {
    Finding finding =
        Fault.unplaced(
            Code.NOT_CHECKED,
            "this frame shows a usage body that was not checked, "
                + cause
                    .map(what -> "among " + what)
                    .orElse("since no SIP message could be made of its bytes")
                + "; if Wireshark shows the message, export its PDUs and validate that file");
    queue.inOrder(frame, () -> sink.accept(Sighting.of(frame.place(null), finding)));
  }
}
