package org.mcpttusage.trace.internal.capture.dissect;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.sip.internal.text.UsageMarkers;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.audit.EvidenceMarks;
import org.mcpttusage.trace.internal.audit.UnreadBodyAudit;
import org.mcpttusage.trace.internal.capture.packet.CaptureLimits;
import org.mcpttusage.trace.internal.capture.packet.Flow;
import org.mcpttusage.trace.internal.capture.packet.Frame;
import org.mcpttusage.trace.internal.capture.packet.Packet;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.pipeline.LruMap;
import org.mcpttusage.trace.internal.pipeline.MessageSink;

/** Applies the {@link UnreadBodyAudit} to the frames of a capture. */
public final class CaptureAudit {
  private static final int MOST_PAIRS = 4096;

  private final UnreadBodyAudit bodyAudit;
  private final FrameOrderQueue queue;
  private final MessageSink sink;
  private final long patienceMillis;
  private final Set<Flow> carriers = Collections.newSetFromMap(new LruMap<>(MOST_PAIRS));

  public CaptureAudit(
      UnreadBodyAudit bodyAudit, FrameOrderQueue queue, MessageSink sink, CaptureLimits limits) {
    this.bodyAudit = bodyAudit;
    this.queue = queue;
    this.sink = sink;
    // A body may wait three times: for IP fragments, for TCP segments and for its message's end.
    this.patienceMillis = 3000L * limits.waitSeconds();
  }

  public EvidenceMarks enter(byte[] bytes, int from, int end, Frame frame) {
    List<UsageMarkers.Mark> evidence = UsageMarkers.withPacketsIn(bytes, from, end);
    return evidence.isEmpty()
        ? EvidenceMarks.NONE
        : bodyAudit.enter(
            evidence,
            frame.clock(),
            (packet, cause) -> report(frame, packet, cause),
            () -> queue.inOrder(frame, sink::interrupted));
  }

  /** Reports the marks that the dissectors have neither settled nor kept. */
  public void close(EvidenceMarks marks) {
    bodyAudit.closeUnlessKept(marks);
  }

  /** Audits and reads bytes that were masked or compressed, so their frames showed no marks. */
  public void reveal(byte[] bytes, Packet origin, Consumer<Packet> reader) {
    EvidenceMarks marks = enter(bytes, 0, bytes.length, origin.frame());
    reader.accept(Packet.whole(bytes, origin.frame(), origin.context(), marks));
    close(marks);
  }

  /** Audits bytes of the file that belong to no frame. */
  public void passOver(byte[] bytes, int from, int end, Frame frame, String what) {
    EvidenceMarks marks = enter(bytes, from, end, frame);
    marks.explain(from, end, what);
    close(marks);
  }

  /** Reports the marks of bytes that were kept for reassembly and then dropped. */
  public void closeOverdue(long now) {
    bodyAudit.closeBefore(queue.isIdle() ? Long.MAX_VALUE : now - patienceMillis);
  }

  /** Tells the conversation rules, in frame order, that messages may be missing at this frame. */
  public void missed(HoleCause cause, Frame frame, TraceEntry.@Nullable Route route) {
    queue.inOrder(frame, () -> sink.missed(cause, route));
  }

  /** Notes that these hosts' packets are audited, so an ICMP quote of such a packet is a copy. */
  public void carries(Flow hosts) {
    carriers.add(hosts);
  }

  public boolean hasCarried(Flow hosts) {
    return carriers.contains(hosts);
  }

  private void report(Frame frame, boolean packet, Optional<String> cause) {
    Finding finding =
        DefaultFinding.unplaced(
            Code.NOT_CHECKED,
            "this frame shows "
                + (packet ? "a subchannel control packet" : "a usage body")
                + " that was not checked, "
                + cause
                    .map(what -> "among " + what)
                    .orElse(
                        "since no "
                            + (packet ? "datagram" : "SIP message")
                            + " could be made of its bytes")
                + (packet
                    ? "; save the packet's octets as hex, and validate that file"
                    : "; if Wireshark shows the message, export its PDUs and validate that file"));
    Finding about =
        DefaultFinding.with(finding, DefaultFinding.Detail.about(packet ? "packet" : ""));
    queue.inOrder(frame, () -> sink.accept(FoundMessage.of(frame.place(null), about)));
  }
}
