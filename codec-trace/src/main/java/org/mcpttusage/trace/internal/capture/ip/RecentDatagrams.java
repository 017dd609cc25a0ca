package org.mcpttusage.trace.internal.capture.ip;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.trace.internal.audit.EvidenceMarks;
import org.mcpttusage.trace.internal.capture.packet.CaptureLimits;
import org.mcpttusage.trace.internal.capture.packet.FlowKey;
import org.mcpttusage.trace.internal.capture.packet.Fragment;
import org.mcpttusage.trace.internal.capture.packet.IpProtocol;
import org.mcpttusage.trace.internal.capture.packet.Packet;
import org.mcpttusage.trace.internal.capture.packet.Pieces;

/** The latest reassembled datagrams, by which late copies of their fragments are recognised. */
final class RecentDatagrams {
  private static final int OVERHEAD = 448;

  /** A datagram, and which of its 8-byte blocks have come again. */
  private record Recent(Packet datagram, BitSet copied) {
    int memory() {
      return OVERHEAD + datagram.kept() + datagram.length() / 32;
    }
  }

  private final Map<FlowKey, Recent> oldestFirst = new LinkedHashMap<>();
  private final CaptureLimits limits;
  private long memory;

  RecentDatagrams(CaptureLimits limits) {
    this.limits = limits;
  }

  /** Keeps the datagram, whose bytes must be its own, within an eighth of the reassembly limit. */
  void add(FlowKey key, Packet datagram) {
    Recent replaced = oldestFirst.remove(key);
    Recent added = new Recent(datagram, new BitSet());
    oldestFirst.put(key, added);
    memory += added.memory() - (replaced == null ? 0 : replaced.memory());
    Iterator<Recent> oldest = oldestFirst.values().iterator();
    while (oldestFirst.size() > 1
        && (memory > limits.reassemblyBytes() / 8 || oldestFirst.size() > limits.pendingItems())) {
      memory -= oldest.next().memory();
      oldest.remove();
    }
  }

  /** The datagram of which this fragment repeats a part, if any. */
  @Nullable Packet repeatedBy(Fragment fragment) {
    Recent recent = oldestFirst.get(fragment.key());
    if (recent == null) {
      return null;
    }
    Packet datagram = recent.datagram;
    Packet data = fragment.data();
    int from = fragment.offset();
    int count = Math.min(data.kept(), datagram.kept() - from);
    boolean fits =
        fragment.more() ? fragment.end() <= datagram.length() : fragment.end() == datagram.length();
    return fits
            && (count <= 0
                || Arrays.equals(
                    datagram.bytes(),
                    from,
                    from + count,
                    data.bytes(),
                    data.start(),
                    data.start() + count))
        ? datagram
        : null;
  }

  /** Notes a fragment that was dropped as a copy. */
  void noteCopy(Fragment fragment) {
    Recent recent = oldestFirst.get(fragment.key());
    if (recent != null && !fragment.data().isCut()) {
      recent.copied.set(fragment.offset() / 8, (int) (fragment.end() + 7) / 8);
    }
  }

  /**
   * A fragment dropped as a copy may have belonged to a similar UDP datagram with the same id.
   * Returns that datagram if the copies fill its gaps and its checksum is right.
   */
  @Nullable Packet mend(FlowKey key, Pieces pieces, int length) {
    Recent recent = oldestFirst.get(key);
    if (recent == null || recent.copied.isEmpty() || recent.datagram.isCut()) {
      return null;
    }
    BitSet present = (BitSet) recent.copied.clone();
    recent.copied.clear();
    int size = length == Packet.UNKNOWN ? recent.datagram.length() : length;
    byte[] bytes = Arrays.copyOf(recent.datagram.bytes(), size);
    for (Pieces.Piece piece : pieces.inOrder()) {
      if (piece.end() > size || piece.data().isCut()) {
        return null;
      }
      System.arraycopy(piece.data().bytes(), 0, bytes, (int) piece.offset(), piece.data().kept());
      present.set((int) piece.offset() / 8, (int) (piece.end() + 7) / 8);
    }
    Packet mended =
        Packet.whole(
            bytes,
            pieces.newestFrame(),
            pieces.first().data().context().deeper(),
            EvidenceMarks.NONE);
    return present.nextClearBit(0) * 8 >= size
            && mended.u16(6) != 0
            && key.flow().hasValidChecksum(IpProtocol.UDP, mended)
        ? mended
        : null;
  }
}
