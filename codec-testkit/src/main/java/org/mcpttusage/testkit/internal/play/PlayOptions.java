package org.mcpttusage.testkit.internal.play;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.jainsip.SipEndpoint;
import org.mcpttusage.protection.Keys;
import org.mcpttusage.protection.SubchannelKey;
import org.mcpttusage.testkit.internal.match.Rehearsal;
import org.mcpttusage.testkit.internal.plan.Identities;
import org.mcpttusage.testkit.internal.plan.Script;
import org.mcpttusage.testkit.internal.plan.Setting;
import org.mcpttusage.testkit.internal.plan.Side;
import org.mcpttusage.testkit.internal.plan.Step;
import org.mcpttusage.testkit.internal.plan.StepMessages;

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
  public @Nullable Keys keys;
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
    copy.keys = keys;
    return copy;
  }

  /**
   * The key for the server's packets: that which the plan announces, or else the first with a RAND.
   */
  Optional<SubchannelKey> subchannelKey(Script script) {
    Keys given = keys;
    Optional<String> announced = script.given(Setting.SUBCHANNEL_KEY);
    if (given == null || side == Side.CLIENT) {
      return Optional.empty();
    } else if (announced.isEmpty()) {
      return given.subchannels(script.service()).stream()
          .filter(key -> key.id().startsWith("5"))
          .findFirst();
    }
    return given.subchannel(announced.get().getBytes(UTF_8), script.service());
  }

  /** Refuses a run that could not do all its steps. */
  void check(Script script) {
    Rehearsal.of(script, side);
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
    } else if (keys != null
        && side == Side.SERVER
        && packet != null
        && subchannelKey(script).isEmpty()) {
      throw new IllegalArgumentException(
          "line "
              + packet.line
              + " of the plan has a packet, and the keys have no MSCCK for it; give its MIKEY message in the setting subchannel-key, or its RAND beside the key");
    }
    if (keys != null && side == Side.SERVER) {
      StepMessages messages = new StepMessages(script, Identities.of(script));
      script.steps().stream()
          .filter(step -> step.side == side && step.verb.isRequest())
          .map(messages::request)
          .forEach(keys::protect);
    }
  }
}
