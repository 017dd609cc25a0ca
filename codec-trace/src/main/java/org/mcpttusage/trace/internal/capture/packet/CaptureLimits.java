package org.mcpttusage.trace.internal.capture.packet;

import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;

/**
 * The bounds on what reading a capture may hold in memory.
 *
 * @param messageBytes the longest message; a longer one is handed over as incomplete
 * @param packetBytes the longest frame; a longer one ends the reading, as the file may be corrupt
 * @param reassemblyBytes the memory for unfinished messages and those queued behind them
 * @param pendingItems how many unfinished and queued messages there may be
 * @param tcpStreams how many TCP streams are followed, each direction counting as one
 * @param encapsulationDepth how many layers of tunnelling, ESP and fragmentation are opened
 * @param waitSeconds how long missing parts are waited for, in the capture's time
 * @param interfaces how many interfaces a pcapng section may describe
 */
public record CaptureLimits(
    int messageBytes,
    int packetBytes,
    int reassemblyBytes,
    int pendingItems,
    int tcpStreams,
    int encapsulationDepth,
    int waitSeconds,
    int interfaces) {
  public static CaptureLimits of(Limits limits) {
    return new CaptureLimits(
        limits.get(Limit.MESSAGE_BYTES),
        limits.get(Limit.PACKET_BYTES),
        limits.get(Limit.REASSEMBLY_BYTES),
        limits.get(Limit.REASSEMBLY_ITEMS),
        limits.get(Limit.TCP_STREAMS),
        limits.get(Limit.TUNNEL_DEPTH),
        limits.get(Limit.REASSEMBLY_SECONDS),
        limits.get(Limit.INTERFACES));
  }
}
