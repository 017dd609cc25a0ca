package org.mcpttusage.jainsip;

import java.io.Closeable;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.sip.internal.text.Bytes;

/**
 * The endpoint's UDP and TCP port. Whatever a header field says, it reaches only the {@link Peers},
 * and hears only their hosts. It hands on only whole messages. Thread-safe.
 */
final class Sockets implements Closeable {
  private static final int TRIES_FOR_A_FREE_PORT = 20;
  private static final int MOST_CONNECTIONS = 256;

  /** Room for the reports of a whole cell. The system may grant less. */
  private static final int UDP_BUFFER_BYTES = 4 << 20;

  private static final long RETRY_TCP_NANOS = TimeUnit.SECONDS.toNanos(60);

  final WireListener wire;

  /** In bytes, for the large bodies that are being read. */
  final Semaphore roomForBodies = new Semaphore(8 << 20);

  private final Peers peers;
  private final Consumer<Arrival> receiver;
  private final ServerSocket tcp = new ServerSocket();
  private final DatagramSocket udp;
  private final InetSocketAddress address;
  private final List<Thread> listeners =
      List.of(SipEndpoint.daemon(this::receive), SipEndpoint.daemon(this::accept));
  private final Set<Connection> connections = new HashSet<>();
  private final Map<InetSocketAddress, Connection> usable = new HashMap<>();
  private final Map<InetSocketAddress, Long> failedAt = new HashMap<>();
  private boolean closed;

  private Sockets(
      InetSocketAddress wanted, Peers peers, WireListener wire, Consumer<Arrival> receiver)
      throws IOException {
    this.peers = peers;
    this.wire = wire;
    this.receiver = receiver;
    try {
      tcp.bind(wanted, MOST_CONNECTIONS);
      address = new InetSocketAddress(wanted.getAddress(), tcp.getLocalPort());
      udp = new DatagramSocket(address);
      udp.setReceiveBufferSize(UDP_BUFFER_BYTES);
    } catch (IOException e) {
      tcp.close();
      throw e;
    }
  }

  /** Binds UDP and TCP to the same port. */
  static Sockets bind(
      InetSocketAddress wanted, Peers peers, WireListener wire, Consumer<Arrival> receiver)
      throws IOException {
    for (int tries = 1; ; tries++) {
      try {
        return new Sockets(wanted, peers, wire, receiver);
      } catch (SocketException e) {
        // A port that the system picked for TCP may be taken for UDP.
        if (wanted.getPort() != 0 || tries == TRIES_FOR_A_FREE_PORT) {
          throw new IOException(
              "cannot listen on " + Peers.text(wanted) + ": " + e.getMessage(), e);
        }
      }
    }
  }

  void start() {
    listeners.forEach(Thread::start);
  }

  InetSocketAddress address() {
    return address;
  }

  /** The address by which this peer knows the endpoint, which differs if that is a wildcard. */
  InetSocketAddress addressToward(InetSocketAddress peer) throws SocketException {
    if (!address.getAddress().isAnyLocalAddress()) {
      return address;
    }
    // Connecting a UDP socket only looks the route up.
    try (DatagramSocket probe = new DatagramSocket()) {
      probe.connect(peer);
      return new InetSocketAddress(probe.getLocalAddress(), address.getPort());
    }
  }

  private void receive() {
    DatagramPacket packet = new DatagramPacket(new byte[SipHead.LONGEST], SipHead.LONGEST);
    while (!udp.isClosed()) {
      try {
        packet.setLength(SipHead.LONGEST);
        udp.receive(packet);
        InetSocketAddress source = (InetSocketAddress) packet.getSocketAddress();
        if (isHeard("a datagram", source)) {
          take(Arrays.copyOf(packet.getData(), packet.getLength()), source);
        }
      } catch (IOException | RuntimeException e) {
        failed("cannot take a datagram", e);
      }
    }
  }

  /** With no Content-Length, the body runs to the end of the datagram (RFC 3261 18.3). */
  private void take(byte[] datagram, InetSocketAddress source) throws SocketException {
    wire.datagram(source, addressToward(source), datagram.clone());
    SipHead head = SipHead.parse(datagram);
    if (head == null) {
      if (Bytes.skipSpace(datagram, 0, datagram.length) < datagram.length) {
        wire.problem("ignored a datagram from " + Peers.text(source) + " that is no SIP message");
      }
      return;
    }
    int start = head.fields().bodyStart();
    long length =
        head.fields().first("Content-Length") == null
            ? datagram.length - start
            : head.fields().contentLength();
    boolean whole = length >= 0 && start + length <= datagram.length;
    byte[] body = Arrays.copyOfRange(datagram, start, whole ? start + (int) length : start);
    deliver(
        new Arrival(
            head,
            body,
            whole ? 0 : 400,
            source,
            response -> respond(source, head, response),
            () -> {}));
  }

  void deliver(Arrival arrival) {
    receiver.accept(arrival);
  }

  /** Unless Via names a peer, a response goes to where its request came from. */
  private void respond(InetSocketAddress source, SipHead request, byte[] response) {
    try {
      send(response, namedIn(request, source).orElse(source));
    } catch (IOException e) {
      failed("cannot send a response", e);
    }
  }

  private Optional<InetSocketAddress> namedIn(SipHead request, InetSocketAddress source) {
    return Optional.of(request.viaPort())
        .filter(port -> port <= 0xFFFF)
        .map(port -> new InetSocketAddress(source.getAddress(), port))
        .filter(peers::isNamed);
  }

  /** The request's connection has closed, so the response needs a new one (RFC 3261 18.2.2). */
  void respondAnew(InetSocketAddress source, SipHead request, byte[] response) {
    if (!namedIn(request, source)
        .filter(peer -> !hasFailed(peer))
        .map(peer -> connectionTo(peer).respond(response))
        .orElse(false)) {
      failed(
          "cannot send a response",
          new IOException(Peers.text(source) + " has closed its connection"));
    }
  }

  void send(byte[] datagram, InetSocketAddress peer) throws IOException {
    wire.datagram(addressToward(peer), peer, datagram.clone());
    udp.send(new DatagramPacket(datagram, datagram.length, peer));
  }

  private void accept() {
    while (!tcp.isClosed()) {
      try {
        Socket socket = tcp.accept();
        InetSocketAddress source = (InetSocketAddress) socket.getRemoteSocketAddress();
        if (isHeard("a connection", source)) {
          open(socket, source);
        } else {
          socket.close();
        }
      } catch (IOException | RuntimeException e) {
        failed("cannot accept a connection", e);
      }
    }
  }

  private boolean isHeard(String what, InetSocketAddress source) {
    boolean heard = peers.isNamedHost(source.getAddress());
    if (!heard) {
      wire.problem(
          "ignored " + what + " from " + Peers.text(source) + ", which is not a named peer's host");
    }
    return heard;
  }

  private void failed(String what, Exception cause) {
    if (!udp.isClosed()) {
      wire.problem(what + ": " + SafeText.shorten(String.valueOf(cause.getMessage()), 200));
    }
  }

  /** The connection with a named peer, which is made in the background if there is none. */
  Connection connectionTo(InetSocketAddress peer) {
    Connection known;
    synchronized (this) {
      known = usable.get(peer);
    }
    return known != null ? known : open(new Socket(), peer);
  }

  /** Past the limit, the connection that has been silent longest makes room. */
  private Connection open(Socket socket, InetSocketAddress remote) {
    Connection connection = new Connection(socket, remote, this);
    Connection surplus;
    synchronized (this) {
      surplus =
          closed
              ? connection
              : connections.size() < MOST_CONNECTIONS
                  ? null
                  : Collections.min(connections, Comparator.comparingLong(Connection::lastHeard));
      connections.add(connection);
      usable.put(remote, connection);
    }
    if (surplus != null) {
      surplus.close();
    }
    connection.start();
    return connection;
  }

  /** The connection takes no more requests. */
  synchronized void retire(Connection connection) {
    if (usable.remove(connection.remote, connection) && !connection.wasConnected()) {
      failedAt.put(connection.remote, System.nanoTime());
    }
  }

  synchronized void forget(Connection connection) {
    connections.remove(connection);
  }

  /** Whether a connection to the peer has failed within the last minute. */
  synchronized boolean hasFailed(InetSocketAddress peer) {
    return failedAt.computeIfPresent(
            peer, (key, time) -> System.nanoTime() - time < RETRY_TCP_NANOS ? time : null)
        != null;
  }

  @Override
  public void close() throws IOException {
    List<Connection> open;
    synchronized (this) {
      closed = true;
      open = List.copyOf(connections);
    }
    udp.close();
    tcp.close();
    open.forEach(Connection::close);
    try {
      // The port is free only once the threads that wait on it have returned.
      for (Thread listener : listeners) {
        if (!listener.equals(Thread.currentThread())) {
          listener.join();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
