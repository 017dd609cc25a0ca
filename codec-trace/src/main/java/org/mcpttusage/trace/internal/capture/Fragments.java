package org.mcpttusage.trace.internal.capture;

import java.util.HashMap;
import java.util.Map;

/** Reassembles IP datagrams. */
final class Fragments {
  private static final int LONGEST_DATAGRAM = 65535;
  private static final String MISSING = "IP fragments are missing";
  private static final String NOT_SIP = "non-SIP fragments that were never completed";

  /** Half of SIP's T1 (RFC 3261 17.1.1.1): a copy that comes sooner is no retransmission. */
  private static final int DUPLICATE_MILLIS = 250;

  private final Timeline timeline;
  private final Unread unread;
  private final IpLayer ip;
  private final RecentDatagrams recent;
  private final Map<Fragment.Key, Datagram> open = new HashMap<>();
  private long added;

  Fragments(CaptureLimits limits, Timeline timeline, Unread unread, IpLayer ip) {
    this.timeline = timeline;
    this.unread = unread;
    this.ip = ip;
    recent = new RecentDatagrams(limits);
  }

  void add(Fragment fragment) {
    added++;
    if (fragment.data().length() == 0 || fragment.end() > LONGEST_DATAGRAM) {
      unread.countShort(fragment.data());
      return;
    }
    Packet original = recent.repeatedBy(fragment);
    boolean isCopy =
        original != null
            && fragment.data().frame().clock() - original.frame().clock() < DUPLICATE_MILLIS;
    Datagram datagram = open.get(fragment.key());
    if (isCopy && (datagram == null || !datagram.fits(fragment))) {
      recent.noteCopy(fragment);
      return;
    }
    while (datagram != null && !datagram.fits(fragment)) {
      datagram.abandon(MISSING); // Its id has been reused.
      datagram = open.get(fragment.key());
    }
    if (datagram == null) {
      datagram = new Datagram(fragment);
      open.put(fragment.key(), datagram);
    }
    datagram.onlyRepeats &= original != null;
    datagram.add(fragment);
  }

  long added() {
    return added;
  }

  /** The fragments of one datagram that have arrived. */
  private final class Datagram implements Waiter {
    private final Fragment.Key key;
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
        timeline.hold(this, pieces.oldestFrame(), pieces.memory());
        return;
      }
      complete(leadingPart(MISSING, fragment.data().frame()));
    }

    private void complete(Packet whole) {
      close();
      recent.add(key, whole);
      ip.readPayload(key.hosts(), protocol, whole);
    }

    @Override
    public void giveUp(Reason reason) {
      abandon(reason.isLimit() ? reason.clause() : MISSING);
    }

    void abandon(String cause) {
      Packet mended = protocol == Protocol.UDP ? recent.mend(key, pieces, length) : null;
      if (mended != null) {
        complete(mended);
        return;
      }
      close();
      if (onlyRepeats) {
        return;
      }
      long outcomes = ip.outcomes();
      if (pieces.first().offset() == 0) {
        ip.readPayload(key.hosts(), protocol, leadingPart(cause, Frame.NONE));
      } else if (protocol != Protocol.ICMP && protocol != Protocol.ICMPV6 && isMostlyText()) {
        timeline.add(
            pieces.newestFrame(),
            key.hosts(),
            protocol == Protocol.TCP ? "TCP" : "UDP",
            new byte[0],
            0,
            0,
            cause);
      }
      if (ip.outcomes() == outcomes) {
        pieces.inOrder().forEach(piece -> unread.count(NOT_SIP));
      }
    }

    private void close() {
      open.remove(key);
      timeline.forget(this);
    }

    /** The datagram up to the first byte that is missing. */
    private Packet leadingPart(String cause, Frame earliest) {
      int size = 0;
      for (Pieces.Piece piece : pieces.inOrder()) {
        size += piece.offset() == size ? piece.data().kept() : 0;
      }
      byte[] bytes = new byte[size];
      String cut = cause;
      for (Pieces.Piece piece : pieces.inOrder()) {
        Packet data = piece.data();
        if (piece.offset() + data.kept() <= size) {
          System.arraycopy(data.bytes(), 0, bytes, (int) piece.offset(), data.kept());
          cut = data.isCut() ? data.whyCut() : cut;
        }
      }
      return new Packet(
          bytes,
          0,
          size,
          length,
          size < length ? cut : null,
          pieces.newestFrame().orLater(earliest),
          pieces.first().data().depth() + 1);
    }

    private boolean isMostlyText() {
      int text = 0;
      int all = 0;
      for (Pieces.Piece piece : pieces.inOrder()) {
        text += SipText.countText(piece.data().bytes(), 0, piece.data().kept());
        all += piece.data().kept();
      }
      return 4 * text > 3 * all;
    }
  }
}
