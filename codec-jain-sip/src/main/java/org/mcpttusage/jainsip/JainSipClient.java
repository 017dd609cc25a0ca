package org.mcpttusage.jainsip;

import static java.util.Objects.requireNonNull;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.Function;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.procedure.ClientOutcome;
import org.mcpttusage.sip.procedure.PacketOutcome;
import org.mcpttusage.sip.procedure.SendQueue;
import org.mcpttusage.sip.procedure.UsageClient;

/**
 * A {@link UsageClient} on a SIP endpoint. It answers the server's messages, sends the reports one
 * at a time, and mends their losses. Thread-safe, so long as the client is used only through it.
 */
public final class JainSipClient {
  private final UsageClient client;
  private final QueueRunner reports;
  private final Object lock = new Object();
  private final SipEndpoint endpoint;
  private final ProcedureListener<ClientOutcome> listener;
  private boolean needsProtection;

  private JainSipClient(
      UsageClient client,
      SipEndpoint endpoint,
      InetSocketAddress nextHop,
      ProcedureListener<ClientOutcome> listener) {
    this.client = requireNonNull(client, "client");
    this.reports =
        new QueueRunner(SendQueue.of(client), lock, endpoint, () -> nextHop, listener, idle -> {});
    this.endpoint = endpoint;
    this.listener = listener;
  }

  /**
   * Runs the client until the endpoint is closed.
   *
   * @param nextHop the proxy, or the server itself, to which every report is sent
   * @param listener takes each message's outcome, whose reports are already queued
   */
  public static JainSipClient start(
      UsageClient client,
      SipEndpoint endpoint,
      InetSocketAddress nextHop,
      ProcedureListener<ClientOutcome> listener) {
    JainSipClient started =
        new JainSipClient(
            requireNonNull(client, "client"),
            requireNonNull(endpoint, "endpoint"),
            requireNonNull(nextHop, "nextHop"),
            requireNonNull(listener, "listener"));
    endpoint.admit(nextHop);
    endpoint.onMessage(incoming -> listener.received(started.receive(incoming)));
    return started;
  }

  private ClientOutcome receive(SipEndpoint.Incoming incoming) {
    synchronized (lock) {
      // A server that encrypts the user's ID has a network in which it must not be seen.
      needsProtection |=
          incoming.message() instanceof ParsedMessage read
              && (read.content().idEncrypted() || read.seal() != null);
      ClientOutcome outcome = client.receive(incoming.message());
      incoming.respond(outcome.responseCode(), outcome.warning());
      sendOwn(outcome.reports());
      return outcome;
    }
  }

  /** A host that protects the reports of its events by hand never sees these. */
  private void sendOwn(List<UsageRequest> own) {
    if (!needsProtection || endpoint.hasLeaving()) {
      reports.addAll(own);
      return;
    }
    for (UsageRequest report : own) {
      endpoint.problem("did not send a report: " + SipEndpoint.NEEDS_LEAVING);
      endpoint.later(0, () -> listener.answered(report, 400, SendQueue.Result.REFUSED));
    }
  }

  /**
   * Tells the client of an event and sends its reports, as in {@code tell(c -> c.radioGood(id))}.
   */
  public void tell(Function<UsageClient, List<UsageRequest>> event) {
    synchronized (lock) {
      List<UsageRequest> due = event.apply(client);
      needsProtection |= due.stream().anyMatch(UsageRequest::isProtected);
      reports.addAll(due);
    }
  }

  /** Does as {@link UsageClient#receivePacket}, and sends the outcomes' reports. */
  public List<PacketOutcome> receivePacket(DeliveryId carrier, byte[] datagram) {
    synchronized (lock) {
      List<PacketOutcome> outcomes =
          client.receivePacket(
              requireNonNull(carrier, "carrier"), requireNonNull(datagram, "datagram"));
      outcomes.forEach(outcome -> sendOwn(outcome.reports()));
      return outcomes;
    }
  }

  /** Reads the client's state, as in {@code ask(UsageClient::snapshot)}. */
  public <T> T ask(Function<UsageClient, T> question) {
    synchronized (lock) {
      return question.apply(client);
    }
  }
}
