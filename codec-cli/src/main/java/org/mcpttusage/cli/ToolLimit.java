package org.mcpttusage.cli;

import org.mcpttusage.core.Limit;

/** The bounds that only the command line has. The library's are in {@link Limit}. */
enum ToolLimit {
  GZIP_RATIO(500, "times its size that a gzip file may expand, beyond its first 32 MiB"),
  GZIP_DEPTH(4, "layers of gzip"),
  JSON_BYTES(16 << 20, "bytes in a JSON input"),
  JSON_TOKENS(400_000, "tokens in a JSON input"),
  DIFF_BODIES(50_000, "bodies on one side of a diff"),
  PACKET_BYTES(16 << 20, "bytes in a captured frame"),
  INTERFACES(4096, "interfaces in a pcapng section"),
  TUNNEL_DEPTH(16, "layers of encapsulation"),
  REASSEMBLY_BYTES(32 << 20, "bytes of fragments, segments and messages that wait"),
  REASSEMBLY_ITEMS(16_384, "datagrams, streams and messages that wait"),
  REASSEMBLY_SECONDS(60, "seconds of capture time that a missing piece is waited for"),
  TCP_STREAMS(65_536, "TCP streams that are followed"),
  FLOW_BYTES(48 << 20, "bytes of users' history for the flow checks");

  final int standard;
  final String unit;

  ToolLimit(int standard, String unit) {
    this.standard = standard;
    this.unit = unit;
  }
}
