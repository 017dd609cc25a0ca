package org.mcpttusage.trace.internal.capture.dissect;

import org.mcpttusage.trace.internal.capture.packet.Packet;
import org.mcpttusage.trace.internal.pipeline.SummaryCollector;

/** Counts what might have held SIP but could not be read. */
public final class SkippedPackets {
  public static final String MALFORMED = "malformed packets";
  public static final String CUT_SHORT = "packets cut too short to identify";

  private final SummaryCollector summary;
  private long total;

  public SkippedPackets(SummaryCollector summary) {
    this.summary = summary;
  }

  public void count(String what) {
    summary.count(what, 1);
    total++;
  }

  /** Counts the packet, and gives the audit the cause in case the packet shows a usage body. */
  public void count(String what, Packet packet) {
    count(what);
    packet.explain(what);
  }

  /** Counts a packet that ends inside a header. */
  public void countShort(Packet packet) {
    count(packet.isCut() ? CUT_SHORT : MALFORMED, packet);
  }

  public long total() {
    return total;
  }
}
