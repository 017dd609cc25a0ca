package org.mcpttusage.trace.internal.capture;

import static org.mcpttusage.trace.internal.capture.Wire.join;
import static org.mcpttusage.trace.internal.capture.Wire.words;

/** The link layers in which an IP packet can be written. */
public enum Link {
  ETHERNET(1),
  ETHERNET_WITH_TRAILER(1),
  VLANS(1),
  PPPOE(1),
  COOKED(113),
  COOKED_V2(276),
  RAW(101),
  RAW_12(12),
  RAW_14(14),
  LOOPBACK(0),
  LOOPBACK_BIG_ENDIAN(108);

  final int type;

  Link(int type) {
    this.type = type;
  }

  byte[] wrap(byte[] ip) {
    boolean v6 = ip[0] >> 4 == 6;
    int etherType = v6 ? 0x86DD : 0x0800;
    byte[] macs = words(0x0200, 0, 2, 0x0200, 0, 1);
    return switch (this) {
      case ETHERNET -> join(macs, words(etherType), ip);
      case ETHERNET_WITH_TRAILER -> join(macs, words(etherType), ip, words(0, 0xDEAD, 0xBEEF));
      case VLANS -> join(macs, words(0x9100, 1, 0x88A8, 2, 0x8100, 3, etherType), ip);
      case PPPOE -> join(macs, words(0x8864, 0x1100, 1, ip.length + 2, v6 ? 0x57 : 0x21), ip);
      case COOKED -> join(words(0, 1, 6, 0, 0, 0, 0, etherType), ip);
      case COOKED_V2 -> join(words(etherType, 0, 0, 1, 1, 6, 0, 0, 0, 0), ip);
      case RAW, RAW_12, RAW_14 -> ip;
      case LOOPBACK -> join(words(v6 ? 30 << 8 : 2 << 8, 0), ip);
      case LOOPBACK_BIG_ENDIAN -> join(words(0, v6 ? 24 : 2), ip);
    };
  }
}
