package org.mcpttusage.trace;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.procedure.Status;
import org.mcpttusage.subchannel.DecodedMessage;

/**
 * One thing in a trace: a SIP message with any number of usage bodies, a bare body, a subchannel
 * control packet, or a finding that stands alone.
 */
public interface TraceEntry {
  /** Who sends a usage message. */
  enum Direction {
    SERVER_TO_CLIENT,
    CLIENT_TO_SERVER
  }

  /** What an entry is to the conversation. Later releases may add roles. */
  enum Role {
    /** A usage message when it is first seen. */
    REQUEST,
    /**
     * A retransmission, a packet's repeat, or another hop, in which a proxy may have changed it.
     */
    COPY,
    /** A response to a usage message. */
    RESPONSE,
    /** Only a finding about an earlier message, whose frame or line it has. */
    LATE_FINDING,
    /** A bare body, other SIP traffic, or something that was not read. */
    OTHER,
    /** A subchannel control packet when it is first seen. */
    PACKET
  }

  /** Something that begins or ceases to hold for a client. */
  interface Change {
    /** The client's public identity. The entry names the user. */
    String client();

    /** The bearer or MBS session. */
    DeliveryId id();

    /** What the client has reported of it; empty for its being announced. */
    Optional<Status.Kind> status();

    /** The MCPTT session that the status is about. */
    Optional<String> session();

    /** Whether it holds from now on. */
    boolean holds();
  }

  /** A line of a message, as it was sent. */
  interface Line {
    /** The text, raw and without its line end. */
    String text();

    /** Where it begins, in the terms of the entry's findings. */
    int line();

    /** The column there, which is past 1 where a log has put something before it. */
    int column();
  }

  /**
   * What the trace shows after an entry, for a check of one's own that something is absent. Ask it
   * once the trace has been read to its end.
   */
  interface Remainder {
    /**
     * How long the trace goes on; empty if it has no times. A jump in the timestamps is not counted
     * in full.
     */
    Optional<Duration> duration();

    /**
     * Why it may lack a later message of the entry's user that went this way, as words that can
     * follow "since". It is empty if nothing suggests a loss, and for a packet.
     */
    Optional<String> hole(Direction way);

    /**
     * Whether the user's history was dropped to keep within {@link Limit#FLOW_BYTES}, so that its
     * entries' changes do not add up to its state.
     */
    default boolean isUserForgotten() {
      return false;
    }

    /** Has the other users' histories dropped first. Call it while the trace is read. */
    default void keepUser() {}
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

  /**
   * Its place among the entries of its trace. Unless files are joined, each begins again with 1.
   */
  long number();

  /** What it is to the conversation. */
  Role role();

  /** For a copy, a response or a late finding, the number of the request or packet. */
  OptionalLong concerns();

  /** Whether this very SIP message or packet was sent before on the same hop. */
  boolean isRetransmission();

  /** What it does to the user's state. A rejection undoes what its request did. */
  List<Change> changes();

  /** The Call-ID of the message, or of the one that a late finding is about. */
  Optional<String> callId();

  /**
   * The text of the message or bare body, with a log's decoration off and a packed body unpacked. A
   * packet's lines are its octets in hex.
   */
  List<Line> lines();

  /** The input's name, or that of the file found in it. */
  String source();

  /**
   * In a capture, the frame that completes it, from 1. Its findings' lines then count from the
   * start of the message.
   */
  OptionalLong frame();

  /**
   * The line of the file on which it begins; 0 in a capture, and for a body that is a whole file.
   */
  int line();

  /**
   * When it was captured or logged, if the input gives the whole date. With no zone, it is taken as
   * UTC.
   */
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

  /** The subchannel control packet with all its findings. Such an entry has no bodies. */
  default Optional<DecodedMessage> packet() {
    return Optional.empty();
  }

  /** The findings of all the bodies, or of the packet. */
  default List<Finding> findings() {
    return bodies().size() == 1
        ? bodies().get(0).findings()
        : bodies().stream().flatMap(body -> body.findings().stream()).toList();
  }

  /** Who must act on one of its findings. */
  default Party partyOf(Finding finding) {
    return Party.of(finding.code(), direction());
  }

  /**
   * The address of the proxy that is a finding's party; two, joined by "or", if the link between
   * them is not recorded. With another party, it is a proxy that may be at fault as well, since the
   * trace shows the message only after it.
   */
  default Optional<String> proxyOf(Finding finding) {
    requireNonNull(finding, "finding");
    return Optional.empty();
  }

  /** Whether an earlier transmission or hop of the message already had this fault. */
  default boolean isRepeat(Finding finding) {
    requireNonNull(finding, "finding");
    return role() == Role.COPY && isRetransmission();
  }

  /**
   * If it is a request that a proxy passes on, where the trace shows the hop before, as in "frame
   * 1".
   */
  default Optional<String> earlierHop() {
    return Optional.empty();
  }

  /** The conversation rules that could not be applied to it. */
  default List<RuleOff> rulesOff() {
    return List.of();
  }

  /** For a usage message, its response or a packet, what the trace shows after it. */
  default Optional<Remainder> remainder() {
    return Optional.empty();
  }

  /** The service of the body or packet that it is, or concerns. Each has a flow of its own. */
  default Optional<Service> service() {
    return Optional.empty();
  }

  /** Which way a usage message, or its response, goes. */
  Optional<Direction> direction();

  /**
   * The MCPTT ID, or failing that the client's public identity. A packet has one if its address is
   * announced to one client alone.
   */
  Optional<String> user();

  /**
   * Whether this URI is its user's MCPTT ID, or is in its From or To, comparing as RFC 3261 19.1.4
   * does. A packet is of all to whom the trace so far announces its address.
   */
  boolean isOf(String uri);
}
