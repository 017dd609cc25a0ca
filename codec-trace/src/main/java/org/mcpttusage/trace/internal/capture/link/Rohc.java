package org.mcpttusage.trace.internal.capture.link;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.trace.internal.capture.dissect.Dissector;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.ip.Ip;
import org.mcpttusage.trace.internal.capture.packet.Flow;
import org.mcpttusage.trace.internal.capture.packet.IpProtocol;
import org.mcpttusage.trace.internal.capture.packet.Packet;
import org.mcpttusage.trace.internal.pipeline.LruMap;

/**
 * Header compression, which a server may apply before MB2-U (TS 24.380 10.4). The uncompressed
 * profile (RFC 3095 5.10) is read, and the others are counted.
 */
public final class Rohc implements Dissector.OverUdp {
  private static final int PADDING = 0xE0;
  private static final int INITIALISATION = 0xFC;
  private static final int LAST_PROFILE = 8;
  private static final int MOST_FLOWS = 1024;

  // A compressed packet cannot be recognised alone, so flows that set up a context are kept.
  private final Map<Flow, Boolean> compressed = new LruMap<>(MOST_FLOWS);

  /** The packet without its padding and small context id. */
  private static Packet bare(Packet packet) {
    int at = 0;
    while (packet.u8(at) == PADDING) {
      at++;
    }
    return packet.after((packet.u8(at) & 0xF0) == PADDING ? at + 1 : at);
  }

  /**
   * The IP packet of the uncompressed profile, or null. A large context id takes one or two octets
   * after the first.
   */
  private static @Nullable Packet uncompressed(Packet packet) {
    Packet bare = bare(packet);
    for (int id = 0; id <= 2 && bare.u8(0) == INITIALISATION; id++) {
      if (bare.u8(1 + id) == 0 && Ip.fills(bare.after(3 + id))) {
        return bare.after(3 + id);
      }
    }
    if (Ip.fills(bare)) {
      return bare;
    }
    Packet rest = bare.after(bare.u8(1) < 0x80 ? 2 : 3);
    Packet joined =
        bare.u8(0) == 0x45 || bare.u8(0) >> 4 == 6
            ? bare.marks().isEmpty()
                ? null
                : Packet.join(List.of(bare.withLength(1), rest), bare.frame(), bare.context())
            : null;
    return joined != null && Ip.fills(joined) ? joined : null;
  }

  /**
   * Whether a packet that sets up a context of another profile begins here. Its static chain opens
   * with the IP version.
   */
  private static boolean initialisesCompression(Packet packet) {
    Packet bare = bare(packet);
    return (bare.u8(0) & 0xFE) == INITIALISATION
        && bare.u8(1) >= 1
        && bare.u8(1) <= LAST_PROFILE
        && (bare.u16(3) == 0x4011 || (bare.u8(3) >> 4 == 6 && bare.u8(6) == IpProtocol.UDP));
  }

  static boolean opens(Packet packet) {
    Packet ip = uncompressed(packet);
    return ip != null ? Ip.hosts(ip).destination().isMulticast() : initialisesCompression(packet);
  }

  static void readPacket(Packet packet, Layers layers) {
    Packet ip = uncompressed(packet);
    if (ip == null) {
      countCompressed(packet, layers);
    } else {
      Ip.readTunnelled(ip, layers);
    }
  }

  static void countCompressed(Packet packet, Layers layers) {
    layers.skipped().count("packets with headers compressed by ROHC", packet);
    packet.settlePackets();
  }

  @Override
  public boolean recognises(Packet payload) {
    return opens(payload) || (!compressed.isEmpty() && compressed.containsKey(payload.flow()));
  }

  @Override
  public void read(Packet payload, Layers layers) {
    if (initialisesCompression(payload)) {
      compressed.put(payload.flow(), true);
    }
    readPacket(payload, layers);
  }
}
