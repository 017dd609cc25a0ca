package org.mcpttusage.trace;

import java.time.Instant;
import java.time.LocalTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.sip.UsageMessage;

/**
 * One thing in a trace: a SIP message with any number of usage bodies, a bare body, or a finding
 * that stands alone.
 */
public interface TraceEntry {
  /** Who sends a usage message. */
  enum Direction {
    SERVER_TO_CLIENT,
    CLIENT_TO_SERVER
  }

  /** The innermost transport and addresses of a captured message. */
  interface Route {
    /** UDP, TCP or SCTP. */
    String transport();

    /** In dotted form or, for IPv6, in that of RFC 5952. */
    String sourceAddress();

    /** 0 if it is unknown. */
    int sourcePort();

    /** In the same form as the source's. */
    String destinationAddress();

    /** 0 if it is unknown. */
    int destinationPort();
  }

  /** The input's name, or that of the file found in it. */
  String source();

  /**
   * In a capture, the frame that completes it, from 1. Its findings' lines then count from the
   * start of the message.
   */
  OptionalLong frame();

  /** The line of the file on which it begins; 0 in a capture, and for a bare body. */
  int line();

  /** When it was captured or logged, if the input gives the whole date. */
  Optional<Instant> time();

  /** The time of day, which a log may give without a date. In a capture it is UTC. */
  Optional<LocalTime> timeOfDay();

  /** Where it went, if it was captured. */
  Optional<Route> route();

  /** The SIP message or MIME entity, as far as it is known. */
  Optional<UsageMessage> message();

  /**
   * Each usage body with all its findings; none for other SIP traffic. A finding that joins no body
   * has an item with no value.
   */
  List<Decoded<UsageBody>> bodies();

  /** A copy of the bytes of the body with this index, if it was reached. */
  Optional<byte[]> bodyBytes(int index);

  /** The findings of all the bodies. */
  default List<Finding> findings() {
    return bodies().stream().flatMap(body -> body.findings().stream()).toList();
  }

  /** Which way a usage message goes. */
  Optional<Direction> direction();

  /** The MCPTT ID, or failing that the client's public identity. */
  Optional<String> user();
}
