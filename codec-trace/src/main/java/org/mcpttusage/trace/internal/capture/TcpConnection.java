package org.mcpttusage.trace.internal.capture;

import org.mcpttusage.sip.internal.Bytes;
import org.mcpttusage.sip.internal.StartLine;

/** What the two directions of a connection have shown about the protocol that it carries. */
final class TcpConnection {
  /** After a full classic window with no start line, segments are searched but no longer kept. */
  private static final int PROBE_BYTES = 1 << 16;

  private enum Kind {
    UNKNOWN,
    SIP,
    TLS,
    HTTP,
    WEBSOCKET
  }

  private Kind kind = Kind.UNKNOWN;
  private long probed;

  /** Learns from a segment, and says whether it should be searched for messages. */
  boolean admits(Packet data, boolean opensStream, Unread unread) {
    if (kind == Kind.UNKNOWN) {
      kind = identify(data, opensStream);
      probed += data.length();
    }
    if (kind == Kind.TLS) {
      unread.count("TLS segments");
    } else if (kind == Kind.WEBSOCKET) {
      unread.count("WebSocket segments");
    } else if (kind == Kind.UNKNOWN
        && data.isCut()
        && SipText.mayBegin(data.bytes(), data.start(), data.end())) {
      unread.count(Unread.CUT_SHORT);
    }
    return kind == Kind.UNKNOWN || kind == Kind.SIP;
  }

  private static Kind identify(Packet data, boolean opensStream) {
    byte[] bytes = data.bytes();
    int start = data.start();
    int end = data.end();
    // RFC 8446 5.1: a record's content type, version and length.
    if (data.kept() >= 5
        && data.u8(0) >= 20
        && data.u8(0) <= 23
        && data.u8(1) == 3
        && data.u8(2) <= 4
        && data.u16(3) <= 18432) {
      return Kind.TLS;
    } else if (opensStream
        && Bytes.indexOf(bytes, start, Bytes.nextLine(bytes, start, end), "HTTP/") >= 0) {
      // RFC 7118 4.1
      return SipText.contains(bytes, start, end, "sec-websocket-protocol: sip")
          ? Kind.WEBSOCKET
          : Kind.HTTP;
    }
    return StartLine.find(bytes, start, end) >= 0 ? Kind.SIP : Kind.UNKNOWN;
  }

  void provesSip() {
    kind = Kind.SIP;
  }

  boolean isSip() {
    return kind == Kind.SIP;
  }

  boolean mayBeSip() {
    return kind == Kind.SIP || (kind == Kind.UNKNOWN && probed <= PROBE_BYTES);
  }
}
