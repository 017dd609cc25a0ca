package org.mcpttusage.trace.internal.capture.dissect;

import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.trace.internal.capture.packet.CaptureLimits;
import org.mcpttusage.trace.internal.capture.packet.FlowRoute;
import org.mcpttusage.trace.internal.capture.packet.Frame;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/**
 * Hands over messages in frame order, and keeps reassembly within the limits. A message is held
 * back while a pending reassembly could still complete a message of an earlier frame; the oldest
 * reassembly gives up first.
 */
public final class FrameOrderQueue {
  /** Generous estimates of the objects around the bytes, on a 64-bit virtual machine. */
  private static final int MESSAGE_OVERHEAD = 320;

  private static final int PENDING_OVERHEAD = 640;

  private record Queued(Frame frame, long serial, int bytes, Runnable handOver) {}

  private record Waiting(Frame since, long serial, long bytes, PendingReassembly pending) {}

  private final CaptureLimits limits;
  private final Consumer<CapturedMessage> sink;
  private final DuplicateFilter recent;
  private final PendingReassembly.Reason timeIsUp;
  private final PendingReassembly.Reason tooManyBytes;
  private final PendingReassembly.Reason tooManyItems;
  private final Queue<Queued> queue =
      new PriorityQueue<>(
          Comparator.comparingLong((Queued q) -> q.frame.number())
              .thenComparingLong(Queued::serial));
  private final TreeSet<Waiting> oldestFirst =
      new TreeSet<>(
          Comparator.comparingLong((Waiting w) -> w.since.number())
              .thenComparingLong(Waiting::serial));
  private final IdentityHashMap<PendingReassembly, Waiting> reassemblies = new IdentityHashMap<>();
  private Frame released = Frame.NONE;
  private long heldBytes;
  private long messages;
  private long waits;

  public FrameOrderQueue(CaptureLimits limits, Consumer<CapturedMessage> sink) {
    this.limits = limits;
    this.sink = sink;
    recent = new DuplicateFilter(limits.pendingItems());
    timeIsUp =
        new PendingReassembly.Reason(
            "the rest of it did not arrive within " + limits.waitSeconds() + " seconds", false);
    tooManyBytes =
        new PendingReassembly.Reason(
            "dropped to keep reassembly under " + limits.reassemblyBytes() + " bytes", true);
    tooManyItems =
        new PendingReassembly.Reason(
            "dropped to keep at most " + limits.pendingItems() + " items pending", true);
  }

  /** Queues a copy of the bytes as a message, and settles their audit marks. */
  public void add(Packet data, String transport, @Nullable String incomplete) {
    data.settle();
    addUnsettled(data, transport, incomplete);
  }

  /** Queues a copy without settling its marks, for bytes that are not searched for a usage body. */
  public void addUnsettled(Packet data, String transport, @Nullable String incomplete) {
    messages++;
    if (recent.isCopy(data)) {
      return;
    }
    int kept = Math.min(data.kept(), limits.messageBytes());
    // A stream may prove to be SIP only after later frames have been handed over.
    Frame at = data.frame().orLater(released);
    CapturedMessage message =
        new CapturedMessage(
            at,
            new FlowRoute(transport, data.flow()),
            Arrays.copyOfRange(data.bytes(), data.start(), data.start() + kept),
            kept < data.kept() ? tooLong() : incomplete);
    enqueue(at, kept, () -> sink.accept(message));
  }

  /** Runs the action after the messages of earlier frames are handed over. */
  public void inOrder(Frame frame, Runnable action) {
    enqueue(frame.orLater(released), 0, action);
  }

  private void enqueue(Frame frame, int bytes, Runnable handOver) {
    queue.add(new Queued(frame, waits++, bytes, handOver));
    heldBytes += MESSAGE_OVERHEAD + bytes;
    // Filling one gap can complete any number of messages before a reassembly can be given up.
    if (queue.size() > 2L * limits.pendingItems()) {
      releaseFirst();
    }
  }

  public String tooLong() {
    return "it is longer than the limit of " + limits.messageBytes() + " bytes";
  }

  public long messages() {
    return messages;
  }

  /** Whether no reassembly is pending. Called for every frame, so the cheap test comes first. */
  boolean isIdle() {
    return heldBytes == 0 || oldestFirst.isEmpty();
  }

  /** The frame up to which everything has been handed over. */
  public Frame settledUntil(Frame now) {
    return isIdle() ? now : oldestFirst.first().since;
  }

  /** Records that the reassembly holds so many bytes and yields no message before this frame. */
  public void hold(PendingReassembly pending, Frame since, long bytes) {
    forget(pending);
    Waiting waiting = new Waiting(since, waits++, bytes + PENDING_OVERHEAD, pending);
    reassemblies.put(pending, waiting);
    oldestFirst.add(waiting);
    heldBytes += waiting.bytes;
  }

  public void forget(PendingReassembly pending) {
    Waiting waiting = reassemblies.remove(pending);
    if (waiting != null) {
      oldestFirst.remove(waiting);
      heldBytes -= waiting.bytes;
    }
  }

  /** Ends the waits that have lasted too long by this time. */
  public void advanceTo(long now) {
    long deadline = now - 1000L * limits.waitSeconds();
    while (!isIdle() && oldestFirst.first().since.clock() < deadline) {
      giveUpOldest(timeIsUp);
    }
  }

  /** Hands over the messages that no other can precede, and enforces the reassembly limits. */
  public void release() {
    if (heldBytes == 0) {
      return;
    }
    releaseReady();
    while (!oldestFirst.isEmpty()) {
      if (heldBytes > limits.reassemblyBytes()) {
        giveUpOldest(tooManyBytes);
      } else if (queue.size() + reassemblies.size() > limits.pendingItems()) {
        giveUpOldest(tooManyItems);
      } else {
        return;
      }
    }
  }

  public void finish() {
    PendingReassembly.Reason end =
        new PendingReassembly.Reason("the capture ends in the middle of it", false);
    while (!oldestFirst.isEmpty()) {
      giveUpOldest(end);
      release();
    }
    releaseReady();
  }

  private void giveUpOldest(PendingReassembly.Reason reason) {
    PendingReassembly oldest = oldestFirst.first().pending;
    forget(oldest);
    oldest.giveUp(reason);
    releaseReady();
  }

  private void releaseReady() {
    long upTo = oldestFirst.isEmpty() ? Long.MAX_VALUE : oldestFirst.first().since.number();
    while (!queue.isEmpty() && queue.element().frame.number() <= upTo) {
      releaseFirst();
    }
  }

  private void releaseFirst() {
    Queued first = queue.remove();
    heldBytes -= MESSAGE_OVERHEAD + first.bytes;
    released = first.frame;
    first.handOver.run();
  }
}
