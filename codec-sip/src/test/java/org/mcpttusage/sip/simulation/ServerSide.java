package org.mcpttusage.sip.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.procedure.SendQueue;
import org.mcpttusage.sip.procedure.ServedUser;
import org.mcpttusage.sip.procedure.ServerOutcome;
import org.mcpttusage.sip.procedure.Status;
import org.mcpttusage.sip.procedure.UsageServer;

/** What the server's host holds for one handset, and the two links between them. */
final class ServerSide {
  final Handset handset;
  final Link up;
  final Link down;

  /** What the outcomes have told the media plane. */
  final Set<Status> mediaPlane = new HashSet<>();

  ServedUser user;
  SendQueue queue;

  /**
   * Whether either side has forgotten something, so that the handset may hold more than is in
   * force.
   */
  boolean hasLostState;

  private final UsageServer server;

  ServerSide(UsageServer server, Handset handset, Random random, int lossPercent) {
    this.server = server;
    this.handset = handset;
    this.up = new Link(random, lossPercent, this::receive);
    this.down = new Link(random, lossPercent, handset::receive);
    serveAnew();
  }

  /** The server has no state for the handset, or has lost it. */
  void serveAnew() {
    server.forget(handset.mcpttId);
    mediaPlane.clear();
    user = server.serve(handset.identity, handset.mcpttId);
    queue = SendQueue.of(user).leaving(Link::routed);
  }

  void moveToAnotherNode() {
    server.forget(handset.mcpttId);
    List<UsageRequest> pending = queue.pending();
    user = server.restore(user.snapshot());
    queue = SendQueue.of(user).leaving(Link::routed);
    queue.addAll(pending);
  }

  /** The server restarts from its latest snapshot, and its queue is gone. */
  void crash() {
    server.forget(handset.mcpttId);
    user = server.restore(user.snapshot());
    queue = SendQueue.of(user).leaving(Link::routed);
    registered();
  }

  void registered() {
    ServedUser.Restart restart = user.restarted();
    assertThat(restart.ended()).containsExactlyInAnyOrderElementsOf(mediaPlane);
    mediaPlane.clear();
    queue.addAll(restart.announcements());
  }

  boolean isInForce(DeliveryId id) {
    return user.announcements().stream().anyMatch(stored -> stored.delivery().id().equals(id));
  }

  private int receive(UsageRequest report) {
    ServerOutcome outcome = server.receive(report.asDelivered());
    assertThat(outcome.began()).allMatch(mediaPlane::add);
    assertThat(outcome.ended()).allMatch(mediaPlane::remove);
    for (Status status : outcome.ignored()) {
      if (status.kind() == Status.Kind.GENERAL_PURPOSE) {
        queue.add(
            status.id() instanceof Tmgi tmgi
                ? user.forceCancel(tmgi)
                : user.forceCancel((MbsSessionId) status.id(), Broadcast.modeOf(status.id())));
      }
    }
    return outcome.verdict().responseCode();
  }

  void step(boolean uplink) {
    (uplink ? up : down).step(uplink ? handset.queue : queue);
  }

  void drain(Random random) {
    down.away = false;
    while (!queue.pending().isEmpty() || !handset.queue.pending().isEmpty()) {
      step(random.nextBoolean());
    }
  }
}
