package org.mcpttusage.jainsip;

import static java.util.Objects.requireNonNull;

import gov.nist.javax.sip.message.SIPRequest;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.text.ParseException;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import javax.sip.SipException;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.sip.SipReader;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.UsageRequest;

/**
 * One UDP and TCP port on which MESSAGE requests are sent and answered. It sends only to the peers
 * that it is given, whatever a header field says, and hears only their hosts. It logs nothing.
 * Thread-safe.
 */
public final class SipEndpoint implements Closeable {
  /** How requests are sent. Both transports are always listened to. */
  public enum Transport {
    /** TCP for a request of over 1,300 bytes, unless no connection can be made; otherwise UDP. */
    BY_SIZE,
    /** UDP, whatever the size. */
    UDP,
    /** TCP, whatever the size. */
    TCP
  }

  /** A MESSAGE request that awaits its response. The library alone implements this. */
  public interface Incoming {
    /** The request as it was read and checked. */
    UsageMessage message();

    /** Sends the final response, at once or later and from any thread. */
    void respond(int statusCode);
  }

  private record Request(UsageMessage message, IntConsumer responder) implements Incoming {
    @Override
    public void respond(int statusCode) {
      responder.accept(statusCode);
    }
  }

  /** RFC 3261 18.1.1. */
  private static final int MOST_BYTES_OVER_UDP = 1300;

  /** A peer that is slow to accept a connection takes up one sender. */
  private static final int SENDERS = 4;

  private final Peers peers = new Peers();
  private final Map<Object, CompletableFuture<Integer>> unanswered = new ConcurrentHashMap<>();
  private final ScheduledExecutorService events =
      new ScheduledThreadPoolExecutor(
          1, SipEndpoint::daemon, new ThreadPoolExecutor.DiscardPolicy());
  private final ExecutorService senders =
      Executors.newFixedThreadPool(SENDERS, SipEndpoint::daemon);
  private final Transport transport;
  private final SipReader reader;
  private final boolean withoutCore;
  private final int t1Millis;
  private final WireListener wire;
  private final GuardedSockets sockets;
  private final Transactions transactions;
  private volatile @Nullable Consumer<Incoming> handler;

  private SipEndpoint(Builder builder) throws IOException {
    transport = builder.transport;
    reader = builder.reader;
    withoutCore = builder.withoutCore;
    t1Millis = builder.t1Millis;
    wire = builder.wire;
    sockets = GuardedSockets.bind(builder.address, peers, wire);
    try {
      transactions = new Transactions(sockets, peers, wire, this::receive);
    } catch (IOException e) {
      sockets.close();
      throw e;
    }
  }

  /** Starts an endpoint on this address. With port 0, the system picks one. */
  public static Builder at(InetSocketAddress address) {
    return new Builder(requireNonNull(address, "address"));
  }

  /** The address and port that it listens on. */
  public InetSocketAddress address() {
    return sockets.address();
  }

  /**
   * Hears this peer's host from now on.
   *
   * @throws IllegalArgumentException if it is not a unicast address with a port
   */
  public void admit(InetSocketAddress peer) {
    peers.name(requireNonNull(peer, "peer"));
  }

  /**
   * Sets who takes the MESSAGE requests, one at a time, and answers each with a status code.
   * Retransmissions are absorbed. Until this is called, each gets 503.
   *
   * @throws IllegalStateException if there is a handler already
   */
  public synchronized void onMessage(Consumer<Incoming> newHandler) {
    if (handler != null) {
      throw new IllegalStateException("the endpoint already serves a client or a server");
    }
    handler = requireNonNull(newHandler, "newHandler");
  }

  /**
   * Sends a request in a new transaction, and admits the peer.
   *
   * @return the final response's status code: 408 if none came, 503 if it could not be sent or the
   *     endpoint is closed, and 400 if the stack cannot write the request
   */
  public CompletableFuture<Integer> send(UsageRequest request, InetSocketAddress peer) {
    requireNonNull(request, "request");
    admit(requireNonNull(peer, "peer"));
    CompletableFuture<Integer> status = new CompletableFuture<>();
    Object key = new Object();
    unanswered.put(key, status);
    try {
      senders.execute(() -> transmit(request, peer, status));
    } catch (RejectedExecutionException closed) {
      status.complete(503);
    }
    return status.whenComplete((code, failure) -> unanswered.remove(key));
  }

  private void transmit(
      UsageRequest request, InetSocketAddress peer, CompletableFuture<Integer> status) {
    try {
      InetSocketAddress own = sockets.addressToward(peer);
      SIPRequest overUdp = JainMessages.toStack(request, "UDP", own);
      if (transport == Transport.TCP
          || (transport == Transport.BY_SIZE
              && overUdp.encodeAsBytes("UDP").length > MOST_BYTES_OVER_UDP)) {
        try {
          transactions.send(JainMessages.toStack(request, "TCP", own), peer, t1Millis, status);
          return;
        } catch (SipException e) {
          // RFC 3261 18.1.1 falls back to UDP only where the size chose TCP.
          if (transport == Transport.TCP) {
            throw e;
          }
          wire.problem("sending over UDP instead, although the request has over 1,300 bytes");
        }
      }
      transactions.send(overUdp, peer, t1Millis, status);
    } catch (SipException | IOException e) {
      fail(peer, status, 503, e);
    } catch (ParseException | RuntimeException e) {
      fail(peer, status, 400, e);
    }
  }

  private void fail(
      InetSocketAddress peer, CompletableFuture<Integer> status, int statusCode, Exception cause) {
    wire.problem(
        "cannot send a request to "
            + Peers.text(peer)
            + ": "
            + SafeText.shorten(String.valueOf(cause.getMessage()), 200));
    status.complete(statusCode);
  }

  private void receive(SIPRequest request, IntConsumer respond) {
    Consumer<Incoming> current = handler;
    if (current == null) {
      respond.accept(503);
    } else {
      later(
          0,
          () ->
              current.accept(
                  new Request(JainMessages.fromStack(request, reader, withoutCore), respond)));
    }
  }

  /** Runs a task on the endpoint's thread, unless it has been closed by then. */
  @SuppressWarnings("FutureReturnValueIgnored") // The task hands its failure to the thread.
  void later(long delayMillis, Runnable task) {
    events.schedule(
        () -> {
          try {
            task.run();
          } catch (RuntimeException | Error e) {
            Thread.currentThread()
                .getUncaughtExceptionHandler()
                .uncaughtException(Thread.currentThread(), e);
          }
        },
        delayMillis,
        TimeUnit.MILLISECONDS);
  }

  static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "mcptt-usage-sip");
    thread.setDaemon(true);
    return thread;
  }

  /** Frees the port. Requests that are unanswered or queued are not sent again. */
  @Override
  public synchronized void close() throws IOException {
    if (!senders.isShutdown()) {
      senders.shutdownNow();
      events.shutdownNow();
      try (sockets) {
        transactions.stop();
      } finally {
        unanswered.values().forEach(status -> status.complete(503));
      }
    }
  }

  /** Sets an endpoint up. */
  public static final class Builder {
    private final InetSocketAddress address;
    private Transport transport = Transport.BY_SIZE;
    private SipReader reader = SipReader.standard().withServices(Set.of(Service.values()));
    private boolean withoutCore;
    private int t1Millis = 500;
    private WireListener wire = new WireListener() {};

    private Builder(InetSocketAddress address) {
      this.address = requireNonNull(address, "address");
    }

    /** Chooses how requests are sent. The default is {@link Transport#BY_SIZE}. */
    public Builder transport(Transport transport) {
      this.transport = requireNonNull(transport, "transport");
      return this;
    }

    /** Reads requests with this reader, and not with one for all services. */
    public Builder reader(SipReader reader) {
      this.reader = requireNonNull(reader, "reader");
      return this;
    }

    /**
     * Takes a preferred identity as asserted, for a test with no IMS core between the two sides. A
     * peer can then speak as any user.
     */
    public Builder withoutCore() {
      withoutCore = true;
      return this;
    }

    /** Shows the listener every byte, and every problem. */
    public Builder wireListener(WireListener listener) {
      wire = requireNonNull(listener, "listener");
      return this;
    }

    /** Sets SIP's timer T1, so that a test need not wait 32 s for a timeout. */
    Builder t1Millis(int millis) {
      t1Millis = millis;
      return this;
    }

    /**
     * Binds the port and starts the stack.
     *
     * @throws IOException if the port is taken, or the address is not this machine's
     */
    public SipEndpoint open() throws IOException {
      return new SipEndpoint(this);
    }
  }
}
