package org.mcpttusage.jainsip;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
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
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Service;
import org.mcpttusage.jainsip.Transactions.Reply;
import org.mcpttusage.sip.SipReader;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.internal.text.Headers;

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

    /**
     * The same with the text of a Warning header field, as an outcome of the procedures gives it.
     */
    default void respond(int statusCode, Optional<String> warning) {
      respond(statusCode);
    }
  }

  private record Request(UsageMessage message, Responder.Transaction transaction, String host)
      implements Incoming {
    @Override
    public void respond(int statusCode) {
      respond(statusCode, Optional.empty());
    }

    @Override
    public void respond(int statusCode, Optional<String> warning) {
      if (statusCode < 200 || statusCode > 699) {
        throw new IllegalArgumentException(
            "expected the status code of a final response, found " + statusCode);
      }
      transaction.respond(
          statusCode,
          warning
              .map(
                  text ->
                      List.of(
                          "Warning: 399 "
                              + host
                              + " \""
                              + text.replaceAll("[^ !#-\\[\\]-~]", "")
                              + "\""))
              .orElse(List.of()));
    }
  }

  static final String NEEDS_LEAVING =
      "the library's own requests would go out in clear; protect all requests with SipEndpoint.Builder.leaving";

  private final Peers peers = new Peers();
  private final Map<Object, CompletableFuture<Reply>> unanswered = new ConcurrentHashMap<>();
  private final ScheduledExecutorService events =
      new ScheduledThreadPoolExecutor(
          1, SipEndpoint::daemon, new ThreadPoolExecutor.DiscardPolicy());
  private final ExecutorService sender = Executors.newSingleThreadExecutor(SipEndpoint::daemon);
  private final SipReader reader;
  private final boolean withoutCore;
  private final @Nullable UnaryOperator<UsageRequest> leaving;
  private final Responder responder;
  private final Sockets sockets;
  private final Transactions transactions;
  private final Requester requester;
  private volatile @Nullable Consumer<Incoming> handler;

  private SipEndpoint(Builder builder) throws IOException {
    reader = builder.reader;
    withoutCore = builder.withoutCore;
    leaving = builder.leaving;
    // A P-CSCF takes this requirement off, so a handset's own is met only where there is no core.
    responder =
        new Responder(
            builder.wire,
            withoutCore ? Set.of("sec-agree") : Set.of(),
            builder.heapBytes,
            this::take);
    sockets = Sockets.bind(builder.address, peers, builder.wire, this::receive);
    try {
      transactions = new Transactions();
    } catch (IOException e) {
      sockets.close();
      throw e;
    }
    requester = new Requester(sockets, transactions, builder.transport, builder.t1Millis);
    sockets.start();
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
   * Retransmissions are absorbed. Until this is called, each gets 503; if it throws, 500.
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
   *     endpoint is closed, 400 if the request is one that the endpoint cannot send, and 500 if the
   *     function of {@link Builder#leaving} has thrown
   */
  public CompletableFuture<Integer> send(UsageRequest request, InetSocketAddress peer) {
    return exchange(requireNonNull(request, "request"), requireNonNull(peer, "peer"))
        .thenApply(Reply::status);
  }

  CompletableFuture<Reply> exchange(UsageRequest request, InetSocketAddress peer) {
    admit(peer);
    CompletableFuture<Reply> reply = new CompletableFuture<>();
    Object key = new Object();
    unanswered.put(key, reply);
    try {
      sender.execute(
          () -> {
            try {
              requester.send(leaving == null ? request : leaving.apply(request), peer, reply);
            } catch (RuntimeException e) {
              requester.fail(peer, reply, 500, e);
            }
          });
    } catch (RejectedExecutionException closed) {
      reply.complete(Reply.notSent(503));
    }
    return reply.whenComplete((outcome, failure) -> unanswered.remove(key));
  }

  /** Whether the host has said what becomes of each request as it leaves. */
  boolean hasLeaving() {
    return leaving != null;
  }

  void problem(String description) {
    sockets.wire.problem(description);
  }

  private void receive(Arrival arrival) {
    if (arrival.head().isResponse()) {
      transactions.receive(arrival.head());
      arrival.done().run();
    } else {
      responder.receive(arrival);
    }
  }

  private boolean take(Responder.Transaction request) {
    Consumer<Incoming> current = handler;
    if (current != null) {
      later(
          0,
          () -> {
            boolean returned = false;
            try {
              current.accept(new Request(read(request.arrival), request, Peers.text(address())));
              returned = true;
            } finally {
              if (!returned) {
                request.respond(500, List.of());
              }
              request.done();
            }
          });
    }
    return current != null;
  }

  private UsageMessage read(Arrival request) {
    Map<String, List<String>> fields = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Headers.Field field : request.head().fields().all()) {
      fields.computeIfAbsent(field.name(), name -> new ArrayList<>(1)).add(field.value());
    }
    if (withoutCore) {
      fields.putIfAbsent(
          "P-Asserted-Identity", fields.getOrDefault("P-Preferred-Identity", List.of()));
    }
    return reader.read(request.head().startLine().get(1), fields, request.body());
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
    if (!sender.isShutdown()) {
      sender.shutdownNow();
      events.shutdownNow();
      unanswered.values().forEach(reply -> reply.complete(Reply.notSent(503)));
      transactions.stop();
      sockets.close();
    }
  }

  /** Sets an endpoint up. */
  public static final class Builder {
    private final InetSocketAddress address;
    private Transport transport = Transport.BY_SIZE;
    private SipReader reader = SipReader.standard().withServices(Set.of(Service.values()));
    private boolean withoutCore;
    private int t1Millis = 500;
    private long heapBytes = Runtime.getRuntime().maxMemory();
    private @Nullable UnaryOperator<UsageRequest> leaving;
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

    /**
     * Has this function add a Route, encrypt or sign. It gets every request at every sending, also
     * those that the library builds by itself, on a thread of the endpoint. If it throws, the
     * request is not sent.
     */
    public Builder leaving(UnaryOperator<UsageRequest> function) {
      leaving = requireNonNull(function, "function");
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

    /** Sets the heap that the endpoint takes its share of, so that a test can make it shed. */
    Builder heapBytes(long bytes) {
      heapBytes = bytes;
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
