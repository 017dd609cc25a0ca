package org.mcpttusage.trace.internal.capture.tcp;

import org.mcpttusage.sip.internal.text.StartLine;
import org.mcpttusage.trace.internal.capture.dissect.SkippedPackets;
import org.mcpttusage.trace.internal.capture.link.SigComp;
import org.mcpttusage.trace.internal.capture.packet.Packet;

/** What the two directions of a connection have shown about the protocol that it carries. */
final class TcpConnection {
  static final String HTTP_BODIES = "HTTP bodies";

  /** After 64 KiB with no start line, segments are still searched but no longer kept. */
  private static final int PROBE_BYTES = 1 << 16;

  private enum Kind {
    UNKNOWN,
    SIP,
    TLS,
    SIGCOMP,
    HTTP
  }

  private Kind kind = Kind.UNKNOWN;
  private boolean webSocket;
  private boolean tunnel;
  private long probed;

  /**
   * Identifies the protocol from a segment, and says whether to search the segment for messages.
   */
  boolean admits(Packet data, boolean first, SkippedPackets skipped) {
    if (kind == Kind.UNKNOWN && !webSocket) {
      kind =
          first && SigComp.opens(data) && SigComp.isOnSipPort(data.flow())
              ? Kind.SIGCOMP
              : identify(data);
      probed += data.length();
    }
    if (kind == Kind.TLS) {
      skipped.count("TLS segments", data);
    } else if (kind == Kind.SIGCOMP) {
      skipped.count("SigComp segments", data);
    } else if (kind == Kind.HTTP) {
      data.explain(HTTP_BODIES);
    } else if (kind == Kind.UNKNOWN
        && data.isCut()
        && StartLine.mayBegin(data.bytes(), data.start(), data.end())) {
      skipped.count(SkippedPackets.CUT_SHORT);
    }
    return kind == Kind.UNKNOWN || kind == Kind.SIP;
  }

  private static Kind identify(Packet data) {
    // RFC 8446 5.1: a record's content type, version and length.
    if (data.kept() >= 5
        && data.u8(0) >= 20
        && data.u8(0) <= 23
        && data.u8(1) == 3
        && data.u8(2) <= 4
        && data.u16(3) <= 18432) {
      return Kind.TLS;
    }
    return StartLine.find(data.bytes(), data.start(), data.end()) >= 0 ? Kind.SIP : Kind.UNKNOWN;
  }

  void provesSip() {
    kind = Kind.SIP;
  }

  void carriesWebSocket() {
    webSocket = true;
  }

  void opensTunnel() {
    tunnel = true;
  }

  /** Marks the connection as ordinary HTTP, unless a CONNECT request has opened a tunnel. */
  void carriesHttp() {
    kind = tunnel ? kind : Kind.HTTP;
  }

  boolean isSip() {
    return kind == Kind.SIP;
  }

  boolean isHttp() {
    return kind == Kind.HTTP;
  }

  boolean isWebSocket() {
    return webSocket;
  }

  boolean mayBeSip() {
    return kind == Kind.SIP || (kind == Kind.UNKNOWN && probed <= PROBE_BYTES);
  }
}
