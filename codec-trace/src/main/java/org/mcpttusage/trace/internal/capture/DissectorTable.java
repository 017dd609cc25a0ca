package org.mcpttusage.trace.internal.capture;

import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.protection.SubchannelKey;
import org.mcpttusage.sip.internal.text.StartLine;
import org.mcpttusage.subchannel.internal.Rtcp;
import org.mcpttusage.trace.internal.capture.dissect.CaptureAudit;
import org.mcpttusage.trace.internal.capture.dissect.Dissector;
import org.mcpttusage.trace.internal.capture.dissect.FrameOrderQueue;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.dissect.SkippedPackets;
import org.mcpttusage.trace.internal.capture.ip.Icmp;
import org.mcpttusage.trace.internal.capture.ip.Ip;
import org.mcpttusage.trace.internal.capture.ip.IpExtension;
import org.mcpttusage.trace.internal.capture.ip.IpReassembler;
import org.mcpttusage.trace.internal.capture.ip.NullEsp;
import org.mcpttusage.trace.internal.capture.ip.Sctp;
import org.mcpttusage.trace.internal.capture.ip.Udp;
import org.mcpttusage.trace.internal.capture.link.Erspan;
import org.mcpttusage.trace.internal.capture.link.EtherTypeHeader;
import org.mcpttusage.trace.internal.capture.link.ExportedPdu;
import org.mcpttusage.trace.internal.capture.link.Geneve;
import org.mcpttusage.trace.internal.capture.link.Gre;
import org.mcpttusage.trace.internal.capture.link.GtpU;
import org.mcpttusage.trace.internal.capture.link.Hep;
import org.mcpttusage.trace.internal.capture.link.Loopback;
import org.mcpttusage.trace.internal.capture.link.Mb2U;
import org.mcpttusage.trace.internal.capture.link.Mpls;
import org.mcpttusage.trace.internal.capture.link.Nflog;
import org.mcpttusage.trace.internal.capture.link.Ppp;
import org.mcpttusage.trace.internal.capture.link.Rohc;
import org.mcpttusage.trace.internal.capture.link.SigComp;
import org.mcpttusage.trace.internal.capture.link.Sync;
import org.mcpttusage.trace.internal.capture.link.Tzsp;
import org.mcpttusage.trace.internal.capture.link.Vlan;
import org.mcpttusage.trace.internal.capture.link.Vxlan;
import org.mcpttusage.trace.internal.capture.packet.CaptureLimits;
import org.mcpttusage.trace.internal.capture.packet.Fragment;
import org.mcpttusage.trace.internal.capture.packet.IpProtocol;
import org.mcpttusage.trace.internal.capture.packet.Packet;
import org.mcpttusage.trace.internal.capture.packet.SipSniffer;
import org.mcpttusage.trace.internal.capture.tcp.TcpLayer;

/** Finds the dissector of each layer in a table, and holds what the dissectors share. */
final class DissectorTable implements Layers {
  private static final Dissector ETHERNET = new EtherTypeHeader(12, 14);
  private static final Dissector IP = new Ip();
  private static final Dissector IGNORED =
      (packet, layers) -> packet.explain("a link's own control packet");

  /** By tcpdump's LINKTYPE_ values. */
  private static final Map<Integer, Dissector> LINK_TYPES =
      Map.ofEntries(
          Map.entry(0, new Loopback()),
          Map.entry(1, ETHERNET),
          Map.entry(9, new Ppp(0)),
          Map.entry(12, IP),
          Map.entry(14, IP),
          Map.entry(50, new Ppp(0)),
          Map.entry(51, new Ppp(6)), // PPPoE
          Map.entry(101, IP),
          Map.entry(104, new EtherTypeHeader(2, 4)), // Cisco HDLC
          Map.entry(108, new Loopback()),
          Map.entry(113, new EtherTypeHeader(14, 16)), // Linux cooked
          Map.entry(204, new Ppp(1)), // with a direction
          Map.entry(219, new Mpls()),
          Map.entry(228, IP),
          Map.entry(229, IP),
          Map.entry(239, new Nflog()),
          Map.entry(252, new ExportedPdu()),
          Map.entry(276, new EtherTypeHeader(0, 20))); // Linux cooked v2

  private static final Map<Integer, Dissector> ETHER_TYPES =
      Map.ofEntries(
          Map.entry(0x0800, IP),
          Map.entry(0x0806, IGNORED), // ARP
          Map.entry(0x22EB, new Erspan()),
          Map.entry(ETHERNET_TYPE, ETHERNET),
          Map.entry(0x8100, new Vlan()),
          Map.entry(0x86DD, IP),
          Map.entry(0x880B, new Ppp(0)),
          Map.entry(0x8847, new Mpls()),
          Map.entry(0x8848, new Mpls()),
          Map.entry(0x8864, new Ppp(6)),
          Map.entry(0x88A8, new Vlan()),
          Map.entry(0x88BE, new Erspan()),
          Map.entry(0x88CC, IGNORED), // LLDP
          Map.entry(0x88E7, new EtherTypeHeader(16, 18)), // backbone bridging
          Map.entry(0x8926, new EtherTypeHeader(4, 6)), // VN-Tag
          Map.entry(0x9100, new Vlan()),
          Map.entry(0x9200, new Vlan()));

  private static final Map<Integer, Dissector> IP_PROTOCOLS =
      Map.ofEntries(
          Map.entry(IpProtocol.HOP_BY_HOP, new IpExtension(8)),
          Map.entry(IpProtocol.ICMP, new Icmp()),
          Map.entry(IpProtocol.IPV4, Ip::readTunnelled),
          Map.entry(IpProtocol.TCP, (packet, layers) -> layers.tcp(packet)),
          Map.entry(IpProtocol.UDP, new Udp()),
          Map.entry(IpProtocol.IPV6, Ip::readTunnelled),
          Map.entry(IpProtocol.ROUTING, new IpExtension(8)),
          Map.entry(IpProtocol.FRAGMENT, Ip::readV6Fragment),
          Map.entry(IpProtocol.GRE, new Gre()),
          Map.entry(IpProtocol.ESP, NullEsp::read),
          Map.entry(IpProtocol.AH, new IpExtension(4)),
          Map.entry(IpProtocol.ICMPV6, new Icmp()),
          Map.entry(IpProtocol.DESTINATION_OPTIONS, new IpExtension(8)),
          Map.entry(
              IpProtocol.ETHER_IP,
              (packet, layers) -> layers.ethernet(packet.after(2).inTunnel(packet.flow().ends()))),
          Map.entry(IpProtocol.SCTP, (packet, layers) -> layers.sctp(packet)),
          Map.entry(IpProtocol.MPLS, new Mpls()));

  private static final Dissector.OverUdp[] OVER_UDP = {
    new Hep(),
    new GtpU(),
    new Vxlan(),
    new Geneve(),
    new Tzsp(),
    // RFC 3948 2: four zero bytes mark IKE, and a keep-alive is a single byte.
    new Udp.OnPort(4500, IpProtocol.ESP, payload -> payload.kept() >= 8 && payload.u32(0) != 0),
    new Udp.OnPort(4754, IpProtocol.GRE, payload -> true),
    new Udp.OnPort(6635, IpProtocol.MPLS, payload -> true),
    new Udp.OnPort(9899, IpProtocol.SCTP, payload -> true),
    new Mb2U(),
    new Sync()
  };

  private static final PlainRtp RTP = new PlainRtp(OVER_UDP);

  /** Keeps a frame of nothing but tags from exhausting the stack. */
  private static final int MOST_LAYERS = 256;

  private final CaptureLimits limits;
  private final FrameOrderQueue queue;
  private final SkippedPackets skipped;
  private final CaptureAudit audit;
  private final IpReassembler fragments;
  private final TcpLayer tcp;
  private final Sctp sctp;

  private final SigComp sigComp = new SigComp();
  private final Rohc rohc = new Rohc();
  private long agentOffsetMillis;
  private int open;
  private int lastType = -1;
  private @Nullable Dissector lastLink;

  DissectorTable(
      CaptureLimits limits, FrameOrderQueue queue, SkippedPackets skipped, CaptureAudit audit) {
    this.limits = limits;
    this.queue = queue;
    this.skipped = skipped;
    this.audit = audit;
    fragments = new IpReassembler(this);
    tcp = new TcpLayer(this);
    sctp = new Sctp(this);
  }

  /** Caches the last link type, since nearly every frame has the same type. */
  private @Nullable Dissector linkOf(int type) {
    if (type != lastType) {
      lastType = type;
      lastLink = LINK_TYPES.get(type);
    }
    return lastLink;
  }

  /** Whether the frame needs no dissecting. */
  boolean isPlainRtp(int type, Packet frame) {
    return RTP.fills(frame, linkOf(type));
  }

  void link(int type, Packet frame) {
    if (!dissect(linkOf(type), frame)) {
      skipped.count("frames of link type " + type, frame);
    }
  }

  @Override
  public void ethernet(Packet frame) {
    dissect(ETHERNET, frame);
  }

  @Override
  public void ip(Packet packet) {
    dissect(IP, packet);
  }

  @Override
  public void etherType(int type, Packet content) {
    if (!dissect(ETHER_TYPES.get(type), content) && type > 1500) {
      skipped.count("frames of EtherType 0x" + Integer.toHexString(type), content);
    }
  }

  @Override
  public void ipProtocol(int protocol, Packet content) {
    if (!dissect(IP_PROTOCOLS.get(protocol), content) && !content.marks().isEmpty()) {
      content.explain("packets of IP protocol " + protocol);
    }
  }

  @Override
  public void udpPayload(Packet payload) {
    for (Dissector.OverUdp dissector : OVER_UDP) {
      if (dissector.recognises(payload)) {
        dissect(dissector, payload);
        return;
      }
    }
    if (rohc.recognises(payload)) {
      dissect(rohc, payload);
    } else if (sigComp.recognises(payload)) {
      sigComp.read(payload, this);
    } else if (!payload.marks().isEmpty()) {
      payload.explain(
          "UDP datagrams to port "
              + payload.flow().destinationPort()
              + " that begin with no SIP start line or known tunnel");
    }
  }

  @Override
  public boolean message(Packet payload, String transport) {
    // SRTCP hides the name, so the conversation rules check whether the address is announced.
    if (Rtcp.begins(payload.bytes(), payload.start(), payload.end())
        ? payload.flow().destination().isMulticast()
            || Rtcp.showsName(payload.bytes(), payload.start(), payload.end())
            || SubchannelKey.idIn(
                    Arrays.copyOfRange(payload.bytes(), payload.start(), payload.end()))
                .isPresent()
        : Rtcp.isOnePacket(payload.bytes(), payload.start(), payload.end())) {
      payload.explain("RTCP packets");
      payload.settlePackets();
      queue.addUnsettled(payload, transport, payload.isCut() ? payload.whyCut() : null);
      return true;
    }
    int start = SipSniffer.skipLineEnds(payload.bytes(), payload.start(), payload.end());
    boolean sip = StartLine.begins(payload.bytes(), start, payload.end());
    if (sip) {
      sigComp.noteSip(payload.flow());
      queue.add(
          payload.after(start - payload.start()),
          transport,
          payload.isCut() ? payload.whyCut() : null);
    } else if (payload.isCut() && StartLine.mayBegin(payload.bytes(), start, payload.end())) {
      skipped.count(SkippedPackets.CUT_SHORT, payload);
    }
    return sip;
  }

  @Override
  public boolean holds(Packet packet, int header) {
    if (packet.kept() < header) {
      skipped.countShort(packet);
    }
    return packet.kept() >= header;
  }

  private boolean dissect(@Nullable Dissector dissector, Packet packet) {
    if (dissector == null) {
      return false;
    } else if (packet.context().depth() > limits.encapsulationDepth() || open >= MOST_LAYERS) {
      skipped.count(
          "packets encapsulated more than " + limits.encapsulationDepth() + " deep", packet);
      return true;
    }
    open++;
    try {
      dissector.read(packet, this);
    } finally {
      open--;
    }
    return true;
  }

  @Override
  public long outcomes() {
    return queue.messages() + skipped.total() + fragments.added() + tcp.sipSegments();
  }

  @Override
  public void fragment(Fragment fragment) {
    fragments.add(fragment);
  }

  @Override
  public void tcp(Packet segment) {
    tcp.read(segment);
  }

  @Override
  public void tcpPayload(Packet bytes) {
    dissect((content, layers) -> tcp.append(content), bytes);
  }

  @Override
  public void tcpMessage(Packet message) {
    tcp.supersede(message);
    // The duplicate filter drops a stream's message only if it comes again by another network.
    if (!message(message.by(message.context().within(1).numbered(-1)), "TCP")) {
      message.explain("exported PDUs that begin with no SIP start line");
    }
  }

  @Override
  public Packet stamped(Packet packet, Instant time) {
    Instant captured = packet.frame().time();
    agentOffsetMillis = captured == null ? 0 : time.toEpochMilli() - captured.toEpochMilli();
    return packet.at(packet.frame().stamped(time));
  }

  /** How far the clock of the last capture agent is ahead of the capture's. */
  long agentOffsetMillis() {
    return agentOffsetMillis;
  }

  @Override
  public void sctp(Packet packet) {
    sctp.read(packet);
  }

  @Override
  public CaptureLimits limits() {
    return limits;
  }

  @Override
  public FrameOrderQueue queue() {
    return queue;
  }

  @Override
  public CaptureAudit audit() {
    return audit;
  }

  @Override
  public SkippedPackets skipped() {
    return skipped;
  }
}
