package org.mcpttusage.jainsip;

import gov.nist.core.net.NetworkLayer;
import gov.nist.javax.sip.SipStackImpl;
import java.io.Closeable;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLServerSocket;
import javax.net.ssl.SSLSocket;

/**
 * The stack's sockets. Whatever a header field says, they reach only the {@link Peers}, and hear
 * only their hosts.
 */
final class GuardedSockets implements NetworkLayer, Closeable {
  private static final int SOCKETS = 2;
  private static final int CONNECT_MILLIS = 5_000;
  private static final int TRIES_FOR_A_FREE_PORT = 20;

  private final Peers peers;
  private final WireListener wire;
  private final DatagramSocket udp;
  private final ServerSocket tcp;
  private final InetSocketAddress address;

  /** Held by each thread that waits on a socket, since the port is free only once they return. */
  private final Semaphore waiting = new Semaphore(SOCKETS);

  private final CompletableFuture<Boolean> reading = new CompletableFuture<>();

  private GuardedSockets(InetSocketAddress wanted, Peers peers, WireListener wire)
      throws IOException {
    this.peers = peers;
    this.wire = wire;
    this.tcp = new Acceptor();
    try {
      tcp.bind(wanted);
      address = new InetSocketAddress(wanted.getAddress(), tcp.getLocalPort());
      udp = new Datagrams(address);
    } catch (IOException e) {
      tcp.close();
      throw e;
    }
  }

  /** Binds UDP and TCP to the same port. */
  static GuardedSockets bind(InetSocketAddress wanted, Peers peers, WireListener wire)
      throws IOException {
    for (int tries = 1; ; tries++) {
      try {
        return new GuardedSockets(wanted, peers, wire);
      } catch (SocketException e) {
        // A port that the system picked for TCP may be taken for UDP.
        if (wanted.getPort() != 0 || tries == TRIES_FOR_A_FREE_PORT) {
          throw new IOException(
              "cannot listen on " + Peers.text(wanted) + ": " + e.getMessage(), e);
        }
      }
    }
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

  /** Waits for the stack's UDP thread, before whose start the stack cannot be stopped. */
  void awaitReader() {
    reading.completeOnTimeout(false, CONNECT_MILLIS, TimeUnit.MILLISECONDS).join();
  }

  @Override
  public void close() throws IOException {
    udp.close();
    tcp.close();
    waiting.acquireUninterruptibly(SOCKETS);
    waiting.release(SOCKETS);
  }

  private void ignored(String what, InetSocketAddress source) {
    wire.problem(
        "ignored " + what + " from " + Peers.text(source) + ", which is not a named peer's host");
  }

  private final class Datagrams extends DatagramSocket {
    Datagrams(InetSocketAddress address) throws SocketException {
      super(address);
    }

    @Override
    public void send(DatagramPacket packet) throws IOException {
      InetSocketAddress destination = (InetSocketAddress) packet.getSocketAddress();
      if (!peers.maySendTo(destination)) {
        throw unnamed(destination);
      }
      wire.datagram(addressToward(destination), destination, payload(packet));
      super.send(packet);
    }

    @Override
    public void receive(DatagramPacket packet) throws IOException {
      reading.complete(true);
      int room = packet.getLength();
      while (true) {
        packet.setLength(room);
        waiting.acquireUninterruptibly();
        try {
          super.receive(packet);
        } finally {
          waiting.release();
        }
        InetSocketAddress source = (InetSocketAddress) packet.getSocketAddress();
        if (peers.admits(source)) {
          wire.datagram(source, addressToward(source), payload(packet));
          return;
        }
        ignored("a datagram", source);
      }
    }

    private static byte[] payload(DatagramPacket packet) {
      return Arrays.copyOfRange(
          packet.getData(), packet.getOffset(), packet.getOffset() + packet.getLength());
    }
  }

  private final class Acceptor extends ServerSocket {
    Acceptor() throws IOException {}

    @Override
    public Socket accept() throws IOException {
      while (true) {
        Socket socket = new TappedSocket(wire);
        waiting.acquireUninterruptibly();
        try {
          implAccept(socket);
        } finally {
          waiting.release();
        }
        if (peers.isNamedHost(socket.getInetAddress())) {
          return socket;
        }
        ignored("a connection", (InetSocketAddress) socket.getRemoteSocketAddress());
        socket.close();
      }
    }
  }

  private SocketException unnamed(InetSocketAddress destination) {
    String problem = "did not send to " + Peers.text(destination) + ", which is not a named peer";
    wire.problem(problem);
    return new SocketException(problem);
  }

  @Override
  public Socket createSocket(InetAddress host, int port) throws IOException {
    InetSocketAddress destination = new InetSocketAddress(host, port);
    if (!peers.isNamed(destination)) {
      throw unnamed(destination);
    }
    Socket socket = new TappedSocket(wire);
    try {
      socket.bind(new InetSocketAddress(address.getAddress(), 0));
      socket.setTcpNoDelay(true);
      socket.connect(destination, CONNECT_MILLIS);
      return socket;
    } catch (IOException e) {
      socket.close();
      wire.problem("cannot connect to " + Peers.text(destination) + " over TCP: " + e.getMessage());
      throw e;
    }
  }

  @Override
  public Socket createSocket(InetAddress host, int port, InetAddress local) throws IOException {
    return createSocket(host, port);
  }

  @Override
  public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort)
      throws IOException {
    return createSocket(host, port);
  }

  @Override
  public ServerSocket createServerSocket(int port, int backlog, InetAddress local) {
    return tcp;
  }

  @Override
  public DatagramSocket createDatagramSocket(int port, InetAddress local) {
    return udp;
  }

  @Override
  public DatagramSocket createDatagramSocket() throws SocketException {
    throw new SocketException("the endpoint has one UDP socket");
  }

  @Override
  public SSLServerSocket createSSLServerSocket(int port, int backlog, InetAddress local)
      throws IOException {
    throw new SocketException("the endpoint has no TLS");
  }

  @Override
  public SSLSocket createSSLSocket(InetAddress host, int port) throws IOException {
    throw new SocketException("the endpoint has no TLS");
  }

  @Override
  public SSLSocket createSSLSocket(InetAddress host, int port, InetAddress local)
      throws IOException {
    return createSSLSocket(host, port);
  }

  @Override
  public void setSipStack(SipStackImpl stack) {}
}
