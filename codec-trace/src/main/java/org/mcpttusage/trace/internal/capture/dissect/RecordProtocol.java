package org.mcpttusage.trace.internal.capture.dissect;

import org.jspecify.annotations.Nullable;
import org.mcpttusage.trace.internal.capture.packet.Frame;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/**
 * A protocol on a TCP stream, other than plain SIP, that comes in records whose start tells their
 * length.
 */
public interface RecordProtocol extends Dissector {
  int UNDECIDED = -1;
  int INVALID = -2;

  /** The length of the record that begins here, however few of its bytes have come. */
  long length(Packet start);

  /** Whether another protocol follows the first record. */
  default boolean isPreamble() {
    return false;
  }

  /** The first frame of a message that waits for further records, or null. */
  default @Nullable Frame unfinishedSince() {
    return null;
  }

  default long memory() {
    return 0;
  }
}
