package org.mcpttusage.jainsip;

import static java.util.Objects.requireNonNull;

import java.net.InetSocketAddress;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Function;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.procedure.SendQueue;
import org.mcpttusage.sip.procedure.ServedUser;
import org.mcpttusage.sip.procedure.ServerOutcome;
import org.mcpttusage.sip.procedure.Status;
import org.mcpttusage.sip.procedure.UsageServer;

/**
 * A {@link UsageServer} on a SIP endpoint. It answers the clients' reports, sends each client its
 * requests one at a time, and repeats those that fail. Thread-safe.
 */
public final class JainSipServer {
  private final SipEndpoint endpoint;
  private final InetSocketAddress nextHop;
  private final ProcedureListener<ServerOutcome> listener;
  private final Object lock = new Object();

  /** A client has a queue only while something is pending for it. */
  private final Map<ServedUser, QueueRunner> queues = new HashMap<>();

  private final Map<ServedUser, InetSocketAddress> routes = new WeakHashMap<>();
  private final Set<ServedUser> protectedByHand = Collections.newSetFromMap(new WeakHashMap<>());

  private JainSipServer(
      SipEndpoint endpoint, InetSocketAddress nextHop, ProcedureListener<ServerOutcome> listener) {
    this.endpoint = endpoint;
    this.nextHop = nextHop;
    this.listener = requireNonNull(listener, "listener");
  }

  /**
   * Runs the server until the endpoint is closed.
   *
   * @param nextHop the IMS core, or the one client, to which requests are sent
   * @param listener takes each message's outcome, for the media plane
   */
  public static JainSipServer start(
      UsageServer server,
      SipEndpoint endpoint,
      InetSocketAddress nextHop,
      ProcedureListener<ServerOutcome> listener) {
    requireNonNull(server, "server");
    JainSipServer started =
        new JainSipServer(
            requireNonNull(endpoint, "endpoint"),
            requireNonNull(nextHop, "nextHop"),
            requireNonNull(listener, "listener"));
    endpoint.admit(nextHop);
    endpoint.onMessage(
        incoming -> {
          ServerOutcome outcome = server.receive(incoming.message());
          incoming.respond(outcome.verdict().responseCode(), outcome.warning());
          listener.received(outcome);
        });
    return started;
  }

  /** Sends this client's requests to another address than the next hop, and hears its host. */
  public void route(ServedUser client, InetSocketAddress address) {
    requireNonNull(client, "client");
    endpoint.admit(requireNonNull(address, "address"));
    synchronized (lock) {
      routes.put(client, address);
    }
  }

  /**
   * Builds a request and queues it in one step, so that threads cannot change the order, as in
   * {@code send(user, u -> u.cancel(id))}. Returns the request.
   */
  public UsageRequest send(ServedUser client, Function<ServedUser, UsageRequest> request) {
    synchronized (lock) {
      UsageRequest built = request.apply(requireNonNull(client, "client"));
      if (built.isProtected()) {
        protectedByHand.add(client);
      }
      queueOf(client).addAll(List.of(built));
      return built;
    }
  }

  /**
   * Calls {@link ServedUser#restarted}, sends the announcements, and gives the statuses that end.
   *
   * @throws IllegalStateException if the host has protected this client's requests itself, and the
   *     endpoint has no {@link SipEndpoint.Builder#leaving} function that could protect these
   */
  public List<Status> restarted(ServedUser client) {
    synchronized (lock) {
      if (protectedByHand.contains(client) && !endpoint.hasLeaving()) {
        throw new IllegalStateException(SipEndpoint.NEEDS_LEAVING);
      }
      ServedUser.Restart restart = client.restarted();
      queueOf(client).addAll(restart.announcements());
      return restart.ended();
    }
  }

  /** The requests that have not yet reached this client. Ask before forgetting it. */
  public List<UsageRequest> pending(ServedUser client) {
    synchronized (lock) {
      QueueRunner runner = queues.get(requireNonNull(client, "client"));
      return runner == null ? List.of() : runner.queue.pending();
    }
  }

  private QueueRunner queueOf(ServedUser client) {
    return queues.computeIfAbsent(
        client,
        unused ->
            new QueueRunner(
                SendQueue.of(client),
                lock,
                endpoint,
                () -> routes.getOrDefault(client, nextHop),
                listener,
                idle -> queues.remove(client, idle)));
  }
}
