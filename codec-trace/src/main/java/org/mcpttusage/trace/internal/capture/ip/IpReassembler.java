package org.mcpttusage.trace.internal.capture.ip;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mcpttusage.trace.internal.capture.dissect.DuplicateFilter;
import org.mcpttusage.trace.internal.capture.dissect.FrameOrderQueue;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.dissect.PendingReassembly;
import org.mcpttusage.trace.internal.capture.dissect.SkippedPackets;
import org.mcpttusage.trace.internal.capture.packet.FlowKey;
import org.mcpttusage.trace.internal.capture.packet.Fragment;
import org.mcpttusage.trace.internal.capture.packet.Frame;
import org.mcpttusage.trace.internal.capture.packet.IpProtocol;
import org.mcpttusage.trace.internal.capture.packet.Packet;
import org.mcpttusage.trace.internal.capture.packet.Pieces;
import org.mcpttusage.trace.internal.capture.packet.SipSniffer;

/** Reassembles IP datagrams. */
public final class IpReassembler {
  private static final int LONGEST_DATAGRAM = 65535;
  private static final String MISSING = "IP fragments are missing";
  private static final String NOT_SIP = "non-SIP fragments that were never completed";

  private final FrameOrderQueue queue;
  private final SkippedPackets skipped;
  private final Layers layers;
  private final RecentDatagrams recent;
  private final Map<FlowKey, Datagram> open = new HashMap<>();
  private final Map<FlowKey, Datagram> newest = new HashMap<>();
  private long added;

  public IpReassembler(Layers layers) {
    this.layers = layers;
    this.queue = layers.queue();
    this.skipped = layers.skipped();
    recent = new RecentDatagrams(layers.limits());
  }

  public void add(Fragment arrived) {
    Fragment fragment = inItsNetwork(arrived);
    added++;
    if (fragment.data().length() == 0 || fragment.end() > LONGEST_DATAGRAM) {
      skipped.countShort(fragment.data());
      return;
    }
    Packet original = recent.repeatedBy(fragment);
    boolean isCopy =
        original != null
            && fragment.data().frame().clock() - original.frame().clock()
                < DuplicateFilter.DUPLICATE_MILLIS;
    Datagram datagram = open.get(fragment.key());
    if (isCopy && (datagram == null || !datagram.fits(fragment))) {
      recent.noteCopy(fragment);
      fragment.data().settle();
      return;
    }
    while (datagram != null && !datagram.fits(fragment)) {
      datagram.abandon(MISSING); // The IP identification has been reused.
      datagram = open.get(fragment.key());
    }
    if (datagram == null) {
      datagram = new Datagram(fragment);
      open.put(fragment.key(), datagram);
      newest.put(anywhere(fragment.key()), datagram);
    }
    datagram.onlyRepeats &= original != null;
    datagram.add(fragment);
  }

  /**
   * Fragments may take different paths, so a fragment may fill a gap in a datagram of another
   * network.
   */
  private Fragment inItsNetwork(Fragment fragment) {
    Datagram other = open.containsKey(fragment.key()) ? null : newest.get(anywhere(fragment.key()));
    return other != null && other.fits(fragment) && !other.pieces.covers(fragment.offset())
        ? new Fragment(
            other.key, fragment.protocol(), fragment.offset(), fragment.more(), fragment.data())
        : fragment;
  }

  private static FlowKey anywhere(FlowKey key) {
    return new FlowKey(key.flow(), 0, key.number());
  }

  public long added() {
    return added;
  }

  /** The fragments of one datagram that have arrived. */
  private final class Datagram implements PendingReassembly {
    private final FlowKey key;
    private final Pieces pieces = new Pieces();
    private int protocol;
    private int length = Packet.UNKNOWN;
    private boolean onlyRepeats = true;

    Datagram(Fragment first) {
      key = first.key();
      protocol = first.protocol();
    }

    boolean fits(Fragment fragment) {
      boolean endFits =
          fragment.more()
              || fragment.end() == length
              || (length == Packet.UNKNOWN && fragment.end() >= pieces.end());
      return endFits
          && fragment.end() <= length
          && pieces.agreesWith(fragment.offset(), fragment.data());
    }

    void add(Fragment fragment) {
      pieces.add(fragment.offset(), fragment.data());
      protocol = fragment.offset() == 0 ? fragment.protocol() : protocol;
      length = fragment.more() ? length : (int) fragment.end();
      if (pieces.covered() < length) {
        queue.hold(this, pieces.oldestFrame(), pieces.memory());
        return;
      }
      long messages = queue.messages();
      Packet whole = leadingPart(MISSING, fragment.data().frame());
      complete(whole);
      if (whole.isCut() && queue.messages() > messages) {
        settleAll(); // What follows the cut is part of that incomplete message.
      }
    }

    private void complete(Packet whole) {
      close();
      recent.add(key, whole);
      layers.ipProtocol(protocol, whole);
    }

    @Override
    public void giveUp(Reason reason) {
      abandon(reason.isLimit() ? reason.clause() : MISSING);
    }

    void abandon(String cause) {
      Packet mended = protocol == IpProtocol.UDP ? recent.mend(key, pieces, length) : null;
      if (mended != null) {
        settleAll();
        layers.audit().reveal(mended.bytes(), mended, this::complete);
        return;
      }
      close();
      long outcomes = layers.outcomes();
      long messages = queue.messages();
      if (onlyRepeats) {
        settleAll();
        return;
      } else if (pieces.first().offset() == 0) {
        layers.ipProtocol(protocol, leadingPart(cause, Frame.NONE));
      } else if (protocol != IpProtocol.ICMP
          && protocol != IpProtocol.ICMPV6
          && pieces.inOrder().stream().map(Pieces.Piece::data).anyMatch(SipSniffer::showsSip)) {
        queue.add(
            Packet.empty(pieces.newestFrame(), pieces.first().data().context()),
            protocol == IpProtocol.TCP ? "TCP" : "UDP",
            cause);
      }
      if (queue.messages() > messages) {
        settleAll();
      } else if (layers.outcomes() == outcomes) {
        pieces.inOrder().forEach(piece -> skipped.count(NOT_SIP, piece.data()));
      }
    }

    private void settleAll() {
      pieces.inOrder().forEach(piece -> piece.data().settle());
    }

    private void close() {
      open.remove(key);
      newest.remove(anywhere(key), this);
      queue.forget(this);
    }

    /** The datagram up to the first byte that is missing. */
    private Packet leadingPart(String cause, Frame earliest) {
      List<Packet> run = new ArrayList<>();
      long size = 0;
      String cut = cause;
      for (Pieces.Piece piece : pieces.inOrder()) {
        if (piece.offset() == size) {
          run.add(piece.data());
          size += piece.data().kept();
          cut = piece.data().isCut() ? piece.data().whyCut() : cut;
        }
      }
      Packet joined =
          Packet.join(
              run,
              pieces.newestFrame().orLater(earliest),
              pieces.first().data().context().deeper());
      return size < length ? joined.cutFrom(length, cut) : joined;
    }
  }
}
