package org.mcpttusage.sip.procedure;

import java.util.List;
import java.util.Optional;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.subchannel.Subchannel;
import org.mcpttusage.subchannel.SubchannelMessage;

/** What a subchannel control packet did to a client (TS 24.380 10.3). */
public interface PacketOutcome {
  /** What the host is to do. Later releases may add actions, so give a switch over it a default. */
  enum Action {
    /** Receive the sessions' media at {@link #subchannel()}. A repeated Map says so again. */
    LISTEN,
    /**
     * Stop receiving the sessions' media on the bearer or MBS session that it came on, or names.
     */
    STOP_LISTENING,
    /** The group's call comes by unicast: leave idle mode (TS 23.379 10.10, group call setup). */
    EXPECT_UNICAST,
    /** Monitor the bearer or session that the message announces. A report acknowledges it. */
    MONITOR,
    /** Cease to monitor it. */
    STOP_MONITORING,
    /** Nothing; see {@link #ignoredBecause()}. */
    NONE
  }

  /** What the host is to do. */
  Action action();

  /** The message, if the packet was readable. */
  Optional<SubchannelMessage> message();

  /** The client's sessions that it concerns. Paging for a call that is yet to start has none. */
  List<String> sessions();

  /** The address and ports to listen to; present for {@link Action#LISTEN}. */
  default Optional<Subchannel> subchannel() {
    return message()
        .flatMap(SubchannelMessage::subchannel)
        .filter(unused -> action() == Action.LISTEN);
  }

  /** The reports now due, in the order to send them. */
  List<UsageRequest> reports();

  /** Why the packet changed nothing, if it was not acted on. Safe to log. */
  Optional<String> ignoredBecause();
}
