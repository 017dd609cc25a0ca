package org.mcpttusage.trace.internal.conversation;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Service;
import org.mcpttusage.trace.TraceEntry;

/** A usage message with its copies and responses, on all its hops. */
final class Exchange {
  /** Thousands are remembered, so a longer Call-ID or user is not kept. */
  private static final int LONGEST_NAME = 512;

  final MessageRef event;
  final Service service;
  final String callId;
  final long content;
  final long firstHop;
  final long peer;
  final Optional<TraceEntry.Direction> direction;
  final Optional<String> userName;
  final User user;

  /** The client whose state it changed. */
  @Nullable Client client;

  /** For an announcement sent to a server, the message that shows the target to be one. */
  @Nullable MessageRef serverEvidence;

  int retransmissions;
  boolean severalHops;

  /** A rejection on an inner hop, which another branch's success may yet outdo. */
  @Nullable String innerRejection;

  Exchange(
      MessageRef event,
      Service service,
      String callId,
      long content,
      long firstHop,
      long peer,
      Optional<TraceEntry.Direction> direction,
      Optional<String> userName,
      User user) {
    this.event = event;
    this.service = service;
    this.callId = callId.length() <= LONGEST_NAME ? callId : "";
    this.content = content;
    this.firstHop = firstHop;
    this.peer = peer;
    this.direction = direction;
    this.user = user;
    this.userName = userName.filter(name -> name.length() <= LONGEST_NAME);
  }
}
