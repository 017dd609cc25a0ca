package org.mcpttusage.core;

/** Every bound that the library puts on its input. The specification sets none. */
public enum Limit {
  /** The bytes of one XML body. */
  BODY_BYTES(1 << 20, 1 << 28, "bytes in a body"),
  /** The nesting of elements, counting the root. */
  DEPTH(64, 512, "levels of nested elements"),
  /** The attributes and namespace declarations of one element. */
  ATTRIBUTES(128, 1 << 16, "attributes on an element"),
  /** The length of a namespace name, which each extension element that uses it repeats. */
  NAMESPACE_LENGTH(512, 1 << 16, "characters in a namespace name"),
  /** The significant digits of an integer. */
  DIGITS(100, 1 << 14, "digits in a number"),
  /** The findings kept for one body; checking stops there. */
  FINDINGS(1000, 1 << 20, "findings in a body"),
  /** The bytes of one SIP message, headers included. */
  MESSAGE_BYTES(4 << 20, 1 << 28, "bytes in a SIP message"),
  /** The header fields of one SIP message or MIME part. */
  HEADERS(512, 1 << 16, "header fields in a message or part"),
  /** The MIME parts of one message, at all levels. */
  PARTS(64, 1 << 16, "parts in a message"),
  /** The nesting of multipart bodies. */
  PART_DEPTH(8, 512, "levels of nested multipart bodies"),
  /**
   * What the procedures remember for one user, of each kind: announcements, areas, sessions,
   * reports.
   */
  USER_ENTRIES(1024, 1 << 20, "entries of one kind for a user"),
  /** How many times its own size a compressed file of any format may become. */
  GZIP_RATIO(500, "times its size that a compressed file may expand, beyond its first 32 MiB"),
  /** The layers of compression and archives, of any format. */
  GZIP_DEPTH(4, "layers of compression"),
  /** The bytes of one JSON input. */
  JSON_BYTES(16 << 20, "bytes in a JSON input"),
  /** The keys, values and brackets of one JSON input. */
  JSON_TOKENS(400_000, "tokens in a JSON input"),
  /** The bytes of one frame of a capture. */
  PACKET_BYTES(16 << 20, "bytes in a captured frame"),
  /** The interfaces that one section of a pcapng file describes. */
  INTERFACES(4096, "interfaces in a pcapng section"),
  /** The layers of tunnelling, ESP and fragmentation around a packet. */
  TUNNEL_DEPTH(16, "layers of encapsulation"),
  /** The memory for unfinished messages, and those queued behind them. */
  REASSEMBLY_BYTES(32 << 20, "bytes of fragments, segments and messages that wait"),
  /** How many unfinished and queued messages there may be. */
  REASSEMBLY_ITEMS(16_384, "datagrams, streams and messages that wait"),
  /** How long a missing piece is waited for, in the capture's time. */
  REASSEMBLY_SECONDS(60, "seconds of capture time that a missing piece is waited for"),
  /** The TCP streams that are followed, each direction counting as one. */
  TCP_STREAMS(65_536, "TCP streams that are followed"),
  /** The memory for the conversations of one trace. Its default follows the heap. */
  FLOW_BYTES(shareOfHeap(), Integer.MAX_VALUE, "bytes of users' history for the flow checks");

  final int standard;
  final int greatest;
  private final String unit;

  Limit(int standard, String unit) {
    this(standard, 1 << 30, unit);
  }

  Limit(int standard, int greatest, String unit) {
    this.standard = standard;
    this.greatest = greatest;
    this.unit = unit;
  }

  /** An eighth of the heap's first 384 MB, which reading needs too, and a third of the rest. */
  private static int shareOfHeap() {
    long heap = Runtime.getRuntime().maxMemory();
    long first = Math.min(heap, 384L << 20);
    return (int) Math.min(Integer.MAX_VALUE, first / 8 + (heap - first) / 3);
  }

  /** What is counted, as in "bytes in a body". */
  public String unit() {
    return unit;
  }
}
