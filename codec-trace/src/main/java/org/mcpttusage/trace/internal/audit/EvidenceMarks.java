package org.mcpttusage.trace.internal.audit;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.sip.internal.text.UsageMarkers;

/**
 * The positions in some bytes that show a usage body or packet. The marks are copied with the
 * bytes. Immutable.
 */
public final class EvidenceMarks {
  public static final EvidenceMarks NONE = new EvidenceMarks(List.of());

  private static final int BYTES_EACH = 128;

  private record Mark(int at, OpenEvidence entry, int index) {}

  // In the order of their positions.
  private final List<Mark> marks;

  private EvidenceMarks(List<Mark> marks) {
    this.marks = marks;
  }

  static EvidenceMarks of(OpenEvidence entry, List<UsageMarkers.Mark> evidence) {
    List<Mark> marks = new ArrayList<>(evidence.size());
    for (UsageMarkers.Mark mark : evidence) {
      marks.add(new Mark(mark.at(), entry, marks.size()));
    }
    return new EvidenceMarks(marks);
  }

  /** Joins the marks of consecutive ranges. */
  public static EvidenceMarks join(List<EvidenceMarks> parts) {
    List<Mark> all = new ArrayList<>();
    for (EvidenceMarks part : parts) {
      all.addAll(part.marks);
    }
    return all.isEmpty() ? NONE : new EvidenceMarks(all);
  }

  @Nullable OpenEvidence entry() {
    return marks.isEmpty() ? null : marks.get(0).entry;
  }

  public boolean isEmpty() {
    return marks.isEmpty();
  }

  public long memory() {
    return (long) BYTES_EACH * marks.size();
  }

  /** The marks of a range that a reader keeps for later, moved to the position of the copy. */
  public EvidenceMarks copied(int from, int end, int to) {
    List<Mark> moved = new ArrayList<>();
    for (Mark mark : within(from, end)) {
      mark.entry.kept = true;
      moved.add(new Mark(mark.at - from + to, mark.entry, mark.index));
    }
    return moved.isEmpty() ? NONE : new EvidenceMarks(moved);
  }

  /** Settles the range's marks: its bytes are in a result, or repeat bytes that are. */
  public void settle(int from, int end) {
    for (Mark mark : within(from, end)) {
      mark.entry.settle(mark.index);
    }
  }

  /** Settles the marks of subchannel control packets in the range, but not of usage bodies. */
  public void settlePackets(int from, int end) {
    for (Mark mark : within(from, end)) {
      if (mark.entry.isPacket(mark.index)) {
        mark.entry.settle(mark.index);
      }
    }
  }

  /** Says why the range is not read, in case it is reported. */
  public void explain(int from, int end, String cause) {
    within(from, end).forEach(mark -> mark.entry.cause = cause);
  }

  private List<Mark> within(int from, int end) {
    return marks.isEmpty() || from >= end
        ? List.of()
        : marks.subList(firstFrom(from), firstFrom(end));
  }

  private int firstFrom(int at) {
    int low = 0;
    int high = marks.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (marks.get(middle).at < at) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
