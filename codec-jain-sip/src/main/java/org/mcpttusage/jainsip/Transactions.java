package org.mcpttusage.jainsip;

import gov.nist.javax.sip.EventWrapper;
import gov.nist.javax.sip.SipStackImpl;
import gov.nist.javax.sip.header.Via;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.stack.HopImpl;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.text.ParseException;
import java.util.EventObject;
import java.util.Properties;
import java.util.TooManyListenersException;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import javax.sip.ClientTransaction;
import javax.sip.DialogTerminatedEvent;
import javax.sip.IOExceptionEvent;
import javax.sip.InvalidArgumentException;
import javax.sip.ListeningPoint;
import javax.sip.PeerUnavailableException;
import javax.sip.RequestEvent;
import javax.sip.ResponseEvent;
import javax.sip.ServerTransaction;
import javax.sip.SipException;
import javax.sip.SipListener;
import javax.sip.SipProvider;
import javax.sip.TimeoutEvent;
import javax.sip.TransactionAlreadyExistsException;
import javax.sip.TransactionTerminatedEvent;
import javax.sip.address.Hop;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.SafeText;

/** The JAIN-SIP stack, reduced to MESSAGE transactions in both directions. */
final class Transactions implements SipListener {
  private static final String PREFIX = "gov.nist.javax.sip.";

  private final Stack stack;
  private final SipProvider provider;
  private final Peers peers;
  private final WireListener wire;
  private final BiConsumer<SIPRequest, IntConsumer> receiver;

  /** The stack with the guarded sockets, which sends each request to the hop that is set on it. */
  private static final class Stack extends SipStackImpl {
    Stack(Properties properties, GuardedSockets sockets) throws PeerUnavailableException {
      super(properties);
      networkLayer = sockets;
      // A reentrant listener leaves the event thread idle, and the stack's stop does not wake it.
      getEventScanner().forceStop();
      getEventScanner().addEvent(new EventWrapper(new EventObject(this), null));
    }

    @Override
    public Hop getNextHop(SIPRequest request) {
      return (Hop) request.getApplicationData();
    }
  }

  Transactions(
      GuardedSockets sockets,
      Peers peers,
      WireListener wire,
      BiConsumer<SIPRequest, IntConsumer> receiver)
      throws IOException {
    this.peers = peers;
    this.wire = wire;
    this.receiver = receiver;
    String host = sockets.address().getAddress().getHostAddress();
    int port = sockets.address().getPort();
    try {
      stack = newStack(sockets);
      provider = stack.createSipProvider(stack.createListeningPoint(host, port, "udp"));
      provider.addListeningPoint(stack.createListeningPoint(host, port, "tcp"));
      provider.addSipListener(this);
    } catch (SipException | InvalidArgumentException | TooManyListenersException e) {
      throw new IOException("cannot start the SIP stack: " + e.getMessage(), e);
    }
    sockets.awaitReader();
  }

  /**
   * A new stack replaces the JVM's one logger, which fails for other threads until it is set up.
   */
  private static synchronized Stack newStack(GuardedSockets sockets)
      throws PeerUnavailableException {
    return new Stack(properties(), sockets);
  }

  private static Properties properties() {
    Properties properties = new Properties();
    properties.setProperty("javax.sip.STACK_NAME", "org.mcpttusage.jainsip");
    properties.setProperty("javax.sip.AUTOMATIC_DIALOG_SUPPORT", "off");
    properties.setProperty(PREFIX + "TRACE_LEVEL", System.getProperty(PREFIX + "TRACE_LEVEL", "0"));
    properties.setProperty(PREFIX + "REENTRANT_LISTENER", "true");
    // One thread keeps the datagrams in order.
    properties.setProperty(PREFIX + "THREAD_POOL_SIZE", "1");
    properties.setProperty(PREFIX + "CONGESTION_CONTROL_TIMEOUT", "0");
    properties.setProperty(
        PREFIX + "MAX_MESSAGE_SIZE", Integer.toString(Limits.standard().get(Limit.MESSAGE_BYTES)));
    return properties;
  }

  /** Starts a client transaction, which may wait for a TCP connection. */
  void send(
      SIPRequest request, InetSocketAddress peer, int t1Millis, CompletableFuture<Integer> status)
      throws SipException {
    request.setApplicationData(
        new HopImpl(
            peer.getAddress().getHostAddress(),
            peer.getPort(),
            request.getTopmostVia().getTransport()));
    ClientTransaction transaction = provider.getNewClientTransaction(request);
    transaction.setApplicationData(status);
    transaction.setRetransmitTimer(t1Millis);
    try {
      transaction.sendRequest();
    } catch (SipException e) {
      // The caller decides what becomes of the request.
      transaction.setApplicationData(null);
      transaction.terminate();
      throw e;
    }
  }

  @SuppressWarnings("unchecked") // Only send sets a transaction's data.
  private static void complete(@Nullable ClientTransaction transaction, int statusCode) {
    if (transaction != null
        && transaction.getApplicationData() instanceof CompletableFuture<?> status) {
      ((CompletableFuture<Integer>) status).complete(statusCode);
    }
  }

  @Override
  public void processResponse(ResponseEvent event) {
    if (event.getResponse().getStatusCode() >= 200) {
      complete(event.getClientTransaction(), Math.min(699, event.getResponse().getStatusCode()));
    }
  }

  @Override
  public void processTimeout(TimeoutEvent event) {
    complete(event.isServerTransaction() ? null : event.getClientTransaction(), 408);
  }

  /** A transaction that ends with neither a response nor a timeout has lost its transport. */
  @Override
  public void processTransactionTerminated(TransactionTerminatedEvent event) {
    complete(event.isServerTransaction() ? null : event.getClientTransaction(), 503);
  }

  @Override
  public void processRequest(RequestEvent event) {
    SIPRequest request = (SIPRequest) event.getRequest();
    if (request.getMethod().equals("ACK")) {
      return;
    }
    try {
      ServerTransaction transaction =
          event.getServerTransaction() != null
              ? event.getServerTransaction()
              : provider.getNewServerTransaction(request);
      if (request.getMethod().equals("MESSAGE")) {
        receiver.accept(request, statusCode -> respond(transaction, request, statusCode));
      } else {
        wire.problem(
            "answered "
                + SafeText.quote(request.getMethod())
                + " with 405, since only MESSAGE is handled");
        respond(transaction, request, 405);
      }
    } catch (TransactionAlreadyExistsException retransmission) {
      return;
    } catch (SipException e) {
      wire.problem(
          "cannot answer a request: " + SafeText.shorten(String.valueOf(e.getMessage()), 200));
    }
  }

  private void respond(ServerTransaction transaction, SIPRequest request, int statusCode) {
    try {
      SIPResponse response = request.createResponse(statusCode);
      if (response.getToTag() == null) {
        response.setToTag(UUID.randomUUID().toString().substring(0, 8));
      }
      if (statusCode == 405) {
        response.addHeader("Allow: MESSAGE");
      }
      returnToSource(request, response.getTopmostVia());
      transaction.sendResponse(response);
    } catch (SipException | InvalidArgumentException | ParseException e) {
      wire.problem(
          "cannot send a response: " + SafeText.shorten(String.valueOf(e.getMessage()), 200));
    }
  }

  /** Unless Via names a peer, a response goes to where its request came from (RFC 3581). */
  private void returnToSource(SIPRequest request, Via via) throws ParseException {
    InetAddress source = request.getPeerPacketSourceAddress();
    via.removeParameter("maddr");
    if (source != null && via.getTransport().equalsIgnoreCase("UDP")) {
      if (via.getReceived() != null) {
        via.setReceived(source.getHostAddress());
      }
      int port = via.getPort() < 0 || via.getPort() > 65535 ? 5060 : via.getPort();
      if (port != request.getPeerPacketSourcePort()
          && !peers.isNamed(new InetSocketAddress(source, port))) {
        via.setParameter("rport", Integer.toString(request.getPeerPacketSourcePort()));
      }
    }
  }

  /** The sockets report their own failures, and a transaction ends by one of the events above. */
  @Override
  public void processIOException(IOExceptionEvent event) {}

  @Override
  public void processDialogTerminated(DialogTerminatedEvent event) {}

  void stop() throws IOException {
    try {
      for (ListeningPoint point : provider.getListeningPoints()) {
        stack.deleteListeningPoint(point);
      }
    } catch (SipException e) {
      throw new IOException("cannot stop the SIP stack: " + e.getMessage(), e);
    } finally {
      // The stack sleeps for a second when it stops, which no caller need wait for.
      SipEndpoint.daemon(stack::stop).start();
    }
  }
}
