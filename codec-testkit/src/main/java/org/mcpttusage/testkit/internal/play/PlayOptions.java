package org.mcpttusage.testkit.internal.play;

import static java.util.Objects.requireNonNull;

import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.jainsip.SipEndpoint;
import org.mcpttusage.testkit.internal.plan.Script;
import org.mcpttusage.testkit.internal.plan.Side;
import org.mcpttusage.testkit.internal.plan.Step;

/** What the user has said about a run. */
public final class PlayOptions {
  public final Side side;
  public final InetSocketAddress listen;
  public final InetSocketAddress peer;
  public SipEndpoint.Transport transport = SipEndpoint.Transport.BY_SIZE;
  public Duration wait = Duration.ofSeconds(10);
  public @Nullable InetSocketAddress packetAddress;
  public boolean mb2u;
  public boolean toMulticast;
  public boolean assertsIdentity;
  public OutputStream record = OutputStream.nullOutputStream();

  public PlayOptions(Side side, InetSocketAddress listen, InetSocketAddress peer) {
    this.side = side;
    this.listen = requireNonNull(listen);
    this.peer = requireNonNull(peer);
  }

  public PlayOptions copy() {
    PlayOptions copy = new PlayOptions(side, listen, peer);
    copy.transport = transport;
    copy.wait = wait;
    copy.packetAddress = packetAddress;
    copy.mb2u = mb2u;
    copy.toMulticast = toMulticast;
    copy.assertsIdentity = assertsIdentity;
    copy.record = record;
    return copy;
  }

  /** Refuses a run that could not do all its steps. */
  void check(Script script) {
    Step packet =
        script.steps().stream().filter(step -> step.verb.isPacket()).findFirst().orElse(null);
    if (listen.equals(peer)) {
      throw new IllegalArgumentException("the peer's address is the one that is listened on");
    } else if (toMulticast && (side == Side.CLIENT || packetAddress != null)) {
      throw new IllegalArgumentException(
          "only a server can send to the announced multicast addresses, and then to no other address for packets");
    } else if (packetAddress != null
        && (packetAddress.getPort() == 0
            || (side == Side.CLIENT && packetAddress.getAddress().isMulticastAddress()))) {
      throw new IllegalArgumentException(
          "the address for packets needs a port and, for a client, must be one of this machine");
    } else if (packet != null && packetAddress == null && !toMulticast) {
      throw new IllegalArgumentException(
          "line " + packet.line + " of the plan has a packet, and no address is given for packets");
    }
  }
}
