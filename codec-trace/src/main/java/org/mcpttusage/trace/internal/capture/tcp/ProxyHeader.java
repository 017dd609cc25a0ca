package org.mcpttusage.trace.internal.capture.tcp;

import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.dissect.RecordProtocol;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/**
 * The PROXY protocol's preamble, of version 1 or 2, which a load balancer puts before the stream.
 */
final class ProxyHeader implements RecordProtocol {
  static final String TEXT = "PROXY ";
  static final String BINARY = "\r\n\r\n\0\r\nQUIT\n";
  private static final int LONGEST_LINE = 107;

  @Override
  public long length(Packet start) {
    if (start.startsWith(BINARY)) {
      return start.kept() < 16 ? UNDECIDED : 16 + start.u16(14);
    }
    int lineFeed = Bytes.indexOf(start.bytes(), start.start(), start.end(), "\n");
    return lineFeed >= 0
        ? lineFeed + 1 - start.start()
        : start.kept() < LONGEST_LINE ? UNDECIDED : INVALID;
  }

  @Override
  public void read(Packet record, Layers layers) {
    record.explain("PROXY preambles");
  }

  @Override
  public boolean isPreamble() {
    return true;
  }
}
