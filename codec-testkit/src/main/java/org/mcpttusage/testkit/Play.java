package org.mcpttusage.testkit;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.jainsip.SipEndpoint;
import org.mcpttusage.protection.Keys;
import org.mcpttusage.testkit.internal.plan.Side;
import org.mcpttusage.testkit.internal.play.PlayOptions;
import org.mcpttusage.testkit.internal.play.Player;

/**
 * Plays one side of a {@link Plan} against a device, or the proxy before it. It needs
 * codec-jain-sip, and sends only to the addresses that it is given. Immutable: each option gives a
 * changed copy.
 *
 * <pre>{@code
 * PlanVerdict verdict = Play.asServer(plan, own, handset).packetsTo(gateway).run().verdict();
 * }</pre>
 */
public final class Play {
  /** What a run came to. */
  public interface Result {
    /** The verdict on each step. */
    PlanVerdict verdict();

    /** The verdict on each plan, of which {@link #verdict} is the first. */
    default List<PlanVerdict> verdicts() {
      return List.of(verdict());
    }

    /** The run as a pcapng file, with the packets under their announced addresses. */
    byte[] capture();
  }

  private final List<Plan> plans;
  private final PlayOptions options;

  private Play(List<Plan> plans, PlayOptions options) {
    this.plans = plans;
    this.options = options;
  }

  /**
   * Plays the server, to test a client.
   *
   * @param listen this machine's address for SIP
   * @param peer the SIP address of the client, or of the proxy before it
   */
  public static Play asServer(Plan plan, InetSocketAddress listen, InetSocketAddress peer) {
    return new Play(
        List.of(requireNonNull(plan, "plan")),
        new PlayOptions(
            Side.SERVER, requireNonNull(listen, "listen"), requireNonNull(peer, "peer")));
  }

  /** Plays the client, to test a server. The addresses are as for {@link #asServer}. */
  public static Play asClient(Plan plan, InetSocketAddress listen, InetSocketAddress peer) {
    return new Play(
        List.of(requireNonNull(plan, "plan")),
        new PlayOptions(
            Side.CLIENT, requireNonNull(listen, "listen"), requireNonNull(peer, "peer")));
  }

  /** Sends every request over UDP. By default, one of over 1,300 bytes tries TCP first. */
  public Play overUdp() {
    return with(copy -> copy.transport = SipEndpoint.Transport.UDP);
  }

  /** Sends every request over TCP. */
  public Play overTcp() {
    return with(copy -> copy.transport = SipEndpoint.Transport.TCP);
  }

  /**
   * Sets how long a step waits unless the plan says. The default is 10 s.
   *
   * @throws IllegalArgumentException if it is not from 1 s to 5 min
   */
  public Play waiting(Duration wait) {
    if (wait.toMillis() < 1000 || wait.toMillis() > 300_000) {
      throw new IllegalArgumentException(
          "expected a wait from 1 to 300 s, found " + wait.toMillis() / 1000.0 + " s");
    }
    return with(copy -> copy.wait = wait);
  }

  /** Says where Map and Unmap go as bare datagrams. A server sends there, and a client listens. */
  public Play packetsTo(InetSocketAddress address) {
    requireNonNull(address, "address");
    return with(
        copy -> {
          copy.packetAddress = address;
          copy.mb2u = false;
        });
  }

  /** The same for a BM-SC, which takes each in its multicast IP packet (TS 29.468 7.2). */
  public Play packetsOverMb2u(InetSocketAddress address) {
    requireNonNull(address, "address");
    return with(
        copy -> {
          copy.packetAddress = address;
          copy.mb2u = true;
        });
  }

  /** Has a server send Map and Unmap to the multicast addresses that the plan announces. */
  public Play packetsToMulticast() {
    return with(copy -> copy.toMulticast = true);
  }

  /** Has a client assert its own identity, for a server that has no IMS core before it. */
  public Play assertingIdentity() {
    return with(copy -> copy.assertsIdentity = true);
  }

  /** Writes the capture to this stream as the run goes on, and leaves the stream open. */
  public Play recordingTo(OutputStream out) {
    requireNonNull(out, "out");
    return with(copy -> copy.record = out);
  }

  /**
   * A copy that protects all that it sends, opens what comes, and refuses a request that is not
   * protected.
   */
  public Play withKeys(Keys keys) {
    requireNonNull(keys, "keys");
    return with(copy -> copy.keys = keys);
  }

  /** A copy that goes on to this plan, in the same record, however the one before has ended. */
  public Play then(Plan next) {
    return new Play(Lists.plus(plans, requireNonNull(next, "next")), options);
  }

  private Play with(Consumer<PlayOptions> change) {
    PlayOptions copy = options.copy();
    change.accept(copy);
    return new Play(plans, copy);
  }

  /** Runs the plan up to its end, or to the first step that is not met. */
  public Result run() throws IOException {
    return run(new PlayListener() {});
  }

  /**
   * The same with a listener. An interrupt of the thread ends the run, with the verdict so far.
   *
   * @throws IOException if a port is taken, or the record cannot be written
   * @throws IllegalArgumentException before anything is sent, if the addresses do not suit the plan
   */
  public Result run(PlayListener listener) throws IOException {
    return Player.run(
        plans.stream().map(plan -> plan.criteria).toList(),
        options,
        requireNonNull(listener, "listener"));
  }
}
