package org.mcpttusage.trace.internal.capture;

import org.mcpttusage.trace.internal.flow.Tally;

/** Counts what might have held SIP but could not be read. */
final class Unread {
  static final String MALFORMED = "malformed packets";
  static final String CUT_SHORT = "packets cut too short to identify";

  private final Tally tally;
  private long total;

  Unread(Tally tally) {
    this.tally = tally;
  }

  void count(String what) {
    tally.count(what, 1);
    total++;
  }

  /** Also gives the ledger this as the cause, should the packet show a usage body. */
  void count(String what, Packet packet) {
    count(what);
    packet.explain(what);
  }

  /** Counts a packet that ends inside a header. */
  void countShort(Packet packet) {
    count(packet.isCut() ? CUT_SHORT : MALFORMED, packet);
  }

  long total() {
    return total;
  }
}
