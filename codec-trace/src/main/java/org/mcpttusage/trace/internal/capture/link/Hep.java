package org.mcpttusage.trace.internal.capture.link;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.StartLine;
import org.mcpttusage.trace.internal.capture.dissect.Dissector;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.dissect.RecordProtocol;
import org.mcpttusage.trace.internal.capture.packet.Address;
import org.mcpttusage.trace.internal.capture.packet.Deflated;
import org.mcpttusage.trace.internal.capture.packet.Flow;
import org.mcpttusage.trace.internal.capture.packet.IpProtocol;
import org.mcpttusage.trace.internal.capture.packet.Packet;
import org.mcpttusage.trace.internal.capture.packet.PacketContext;

/**
 * HEP version 3, in which a capture agent sends each message with its addresses, over UDP or TCP.
 */
public final class Hep implements Dissector.OverUdp, RecordProtocol {
  private static final int HEADER = 6;
  private static final int IP_PROTOCOL = 2;
  private static final int V4_SOURCE = 3;
  private static final int V4_DESTINATION = 4;
  private static final int V6_SOURCE = 5;
  private static final int V6_DESTINATION = 6;
  private static final int SOURCE_PORT = 7;
  private static final int DESTINATION_PORT = 8;
  private static final int SECONDS = 9;
  private static final int MICROSECONDS = 10;
  private static final int PAYLOAD = 15;
  private static final int COMPRESSED_PAYLOAD = 16;

  @Override
  public boolean recognises(Packet payload) {
    return payload.startsWith("HEP3") && payload.u8(HEADER) == 0;
  }

  @Override
  public long length(Packet start) {
    if (start.kept() < HEADER) {
      return UNDECIDED;
    }
    return start.startsWith("HEP3") && start.u16(4) >= HEADER ? start.u16(4) : INVALID;
  }

  @Override
  public void read(Packet arrived, Layers layers) {
    // Keyed by vendor id, which is 0 for the standard chunks, and chunk type.
    Map<Long, Packet> chunks = new HashMap<>();
    for (int at = HEADER;
        at + HEADER <= arrived.kept() && arrived.u16(at + 4) >= HEADER;
        at += arrived.u16(at + 4)) {
      chunks.put(
          arrived.u32(at), arrived.after(at + HEADER).withLength(arrived.u16(at + 4) - HEADER));
    }
    IntFunction<Packet> chunk = type -> chunks.getOrDefault((long) type, arrived.withLength(0));
    long seconds = chunk.apply(SECONDS).u32(0);
    Packet packet =
        seconds == 0
            ? arrived
            : layers.stamped(
                arrived, Instant.ofEpochSecond(seconds, 1000 * chunk.apply(MICROSECONDS).u32(0)));
    boolean v6 = chunk.apply(V6_SOURCE).kept() > 0;
    PacketContext context =
        packet
            .context()
            .deeper()
            .within(HEADER)
            .between(
                new Flow(
                    v6
                            ? Address.readV6(chunk.apply(V6_SOURCE), 0)
                            : Address.readV4(chunk.apply(V4_SOURCE), 0),
                        chunk.apply(SOURCE_PORT).u16(0),
                    v6
                            ? Address.readV6(chunk.apply(V6_DESTINATION), 0)
                            : Address.readV4(chunk.apply(V4_DESTINATION), 0),
                        chunk.apply(DESTINATION_PORT).u16(0)));
    int protocol = chunk.apply(IP_PROTOCOL).u8(0);
    String transport =
        protocol == IpProtocol.SCTP
            ? "SCTP"
            : protocol == IpProtocol.UDP || protocol == 0 ? "UDP" : "TCP";
    Consumer<Packet> reader =
        payload -> {
          if (transport.equals("TCP") && !looksWhole(payload)) {
            layers.tcpPayload(payload);
          } else if (!layers.message(payload, transport)) {
            payload.explain("HEP payloads that begin with no SIP start line");
          }
        };
    Packet compressed = chunk.apply(COMPRESSED_PAYLOAD).by(context).at(packet.frame());
    if (compressed.length() == 0) {
      reader.accept(chunk.apply(PAYLOAD).by(context).at(packet.frame()));
      return;
    }
    byte[] plain = Deflated.unwrap(compressed, layers.limits().messageBytes());
    if (plain == null) {
      layers
          .queue()
          .add(
              Packet.empty(packet.frame(), context),
              transport,
              "its compressed HEP payload is damaged or too long");
    } else {
      layers.audit().reveal(plain, compressed, reader);
    }
  }

  /**
   * A capture agent may send single TCP segments. A payload with a start line and a closing
   * boundary is a whole message, even if its Content-Length is wrong.
   */
  private static boolean looksWhole(Packet payload) {
    int end = Bytes.trimEnd(payload.bytes(), payload.start(), payload.end());
    return StartLine.isAt(payload.bytes(), payload.start(), payload.end())
        && Bytes.startsWith(payload.bytes(), end - 2, payload.end(), "--\r\n")
        && Bytes.indexOf(payload.bytes(), payload.start(), end, "\n--") < end - 3;
  }
}
