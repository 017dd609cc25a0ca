package org.mcpttusage.trace.internal.capture.ip;

import java.util.List;
import java.util.function.Predicate;
import org.mcpttusage.trace.internal.capture.dissect.Dissector;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.packet.Flow;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/** Tells SIP datagrams from tunnels and from everything else. */
public final class Udp implements Dissector {
  /** An IP protocol that travels over UDP on this port. */
  public record OnPort(int port, int protocol, Predicate<Packet> looksRight)
      implements Dissector.OverUdp {
    @Override
    public boolean recognises(Packet payload) {
      return payload.flow().uses(port) && looksRight.test(payload);
    }

    @Override
    public List<Integer> ports() {
      return List.of(port);
    }

    @Override
    public void read(Packet payload, Layers layers) {
      Flow flow = payload.flow();
      layers.ipProtocol(
          protocol,
          payload.by(payload.context().between(new Flow(flow.source(), 0, flow.destination(), 0))));
    }
  }

  @Override
  public void read(Packet datagram, Layers layers) {
    int length = datagram.u16(4) == 0 ? datagram.length() : datagram.u16(4); // RFC 2675 4
    if (datagram.kept() < 8 || length < 8) {
      layers.skipped().countShort(datagram);
      return;
    }
    Packet payload =
        datagram
            .withLength(length)
            .after(8)
            .by(datagram.context().between(datagram.flow().withPorts(datagram)));
    if (!layers.message(payload, "UDP")) {
      layers.udpPayload(payload);
    }
  }
}
