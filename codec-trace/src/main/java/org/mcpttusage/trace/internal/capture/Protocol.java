package org.mcpttusage.trace.internal.capture;

/** IP protocol numbers. */
final class Protocol {
  static final int HOP_BY_HOP = 0;
  static final int ICMP = 1;
  static final int IPV4 = 4;
  static final int TCP = 6;
  static final int UDP = 17;
  static final int IPV6 = 41;
  static final int ROUTING = 43;
  static final int FRAGMENT = 44;
  static final int GRE = 47;
  static final int ESP = 50;
  static final int AH = 51;
  static final int ICMPV6 = 58;

  static final int DESTINATION_OPTIONS = 60;
  static final int ETHER_IP = 97;
  static final int SCTP = 132;
  static final int MPLS = 137;

  private Protocol() {}
}
