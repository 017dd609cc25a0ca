package org.mcpttusage.trace.internal.capture.dissect;

import java.time.Instant;
import org.mcpttusage.trace.internal.capture.packet.CaptureLimits;
import org.mcpttusage.trace.internal.capture.packet.Fragment;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/** Takes the content that a dissector has opened to the next layer's dissector. */
public interface Layers {
  /** The EtherType of a whole Ethernet frame inside a tunnel. */
  int ETHERNET_TYPE = 0x6558;

  void ethernet(Packet frame);

  /** Dissects by EtherType. A value up to 1500 is a length, and marks the link's own traffic. */
  void etherType(int type, Packet content);

  void ip(Packet packet);

  void fragment(Fragment fragment);

  void ipProtocol(int protocol, Packet content);

  /** Looks for a tunnel in a UDP payload that is no message. */
  void udpPayload(Packet payload);

  void tcp(Packet segment);

  /** Adds bytes of a TCP stream that come in order and without a TCP header. */
  void tcpPayload(Packet bytes);

  /**
   * Hands over a whole message of a TCP stream, some of whose bytes may also come as {@link
   * #tcpPayload}.
   */
  void tcpMessage(Packet message);

  void sctp(Packet packet);

  /** The packet with a capture agent's time stamp, which the trace's time follows from here on. */
  Packet stamped(Packet packet, Instant time);

  /**
   * Hands over a payload that has its own bounds, and says whether it is SIP or control packets.
   */
  boolean message(Packet payload, String transport);

  /** Whether the packet holds a header of this length. A shorter packet is counted as skipped. */
  boolean holds(Packet packet, int header);

  /** A number that grows whenever a packet leads to anything but being ignored. */
  long outcomes();

  CaptureLimits limits();

  FrameOrderQueue queue();

  CaptureAudit audit();

  SkippedPackets skipped();
}
