package org.mcpttusage.jainsip;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A TCP connection with a thread that reads and one that writes, so that a peer that stalls holds
 * up only itself. It stops reading while it owes the peer many responses. Thread-safe.
 */
final class Connection implements MessageStream.Receiver {
  private static final int CONNECT_MILLIS = 5_000;
  private static final int MOST_OWED_BYTES = 65_536;

  /** As timer F: by then the peer has given up on what it is waiting for. */
  private static final int STALL_MILLIS = 32_000;

  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  private record Output(byte[] bytes, int owed) {}

  final InetSocketAddress remote;
  private final Socket socket;
  private final Sockets sockets;
  private final Deque<Output> outputs = new ArrayDeque<>();
  private final Set<Runnable> watchers = new LinkedHashSet<>();

  /** The bytes of the requests that wait for the host, and of the responses that are unwritten. */
  private int owed;

  private boolean ended;
  private boolean closed;
  private boolean skipping;
  private volatile long lastHeard = System.nanoTime();

  /** Takes a socket that is connected, or that is to be connected to the remote address. */
  Connection(Socket socket, InetSocketAddress remote, Sockets sockets) {
    this.socket = socket;
    this.remote = remote;
    this.sockets = sockets;
  }

  void start() {
    SipEndpoint.daemon(this::connectAndWrite).start();
  }

  boolean wasConnected() {
    return socket.isConnected();
  }

  /** When the peer last sent anything, by {@link System#nanoTime}. */
  long lastHeard() {
    return lastHeard;
  }

  /** Queues a request, whose watcher is run if the connection ends before {@link #unwatch}. */
  void send(byte[] request, Runnable watcher) {
    synchronized (this) {
      if (!ended) {
        watchers.add(watcher);
        outputs.add(new Output(request, 0));
        notifyAll();
        return;
      }
    }
    watcher.run();
  }

  synchronized void unwatch(Runnable watcher) {
    watchers.remove(watcher);
  }

  /** Takes back a request that has timed out, in case it is still unwritten. */
  synchronized void withdraw(byte[] request) {
    outputs.removeIf(output -> Arrays.equals(output.bytes, request));
  }

  /** Queues a response, and says whether the connection could take it. */
  synchronized boolean respond(byte[] response) {
    if (!closed) {
      owed += response.length;
      outputs.add(new Output(response, response.length));
      notifyAll();
    }
    return !closed;
  }

  private void connectAndWrite() {
    try {
      if (!socket.isConnected()) {
        socket.bind(new InetSocketAddress(sockets.address().getAddress(), 0));
        socket.connect(remote, CONNECT_MILLIS);
      }
      socket.setTcpNoDelay(true);
      socket.setSoTimeout(STALL_MILLIS);
      SipEndpoint.daemon(this::read).start();
      for (Output next = nextOutput(); next != null; next = nextOutput()) {
        sockets.wire.segment(
            (InetSocketAddress) socket.getLocalSocketAddress(), remote, next.bytes);
        socket.getOutputStream().write(next.bytes);
        settle(next.owed);
      }
    } catch (IOException e) {
      complain(e);
    } finally {
      close();
    }
  }

  private synchronized @Nullable Output nextOutput() throws InterruptedIOException {
    while (outputs.isEmpty() && !closed) {
      pause(0);
    }
    return closed ? null : outputs.remove();
  }

  private synchronized void settle(int bytes) {
    owed -= bytes;
    if (owed <= MOST_OWED_BYTES) {
      notifyAll();
    }
  }

  private void read() {
    try {
      try {
        new MessageStream(tapped(socket.getInputStream()), sockets.roomForBodies, this).readAll();
      } catch (IOException e) {
        complain(e);
      }
      end();
      awaitOwingAtMost(0); // A peer that has finished writing may still be reading.
    } catch (IOException e) {
      complain(e);
    } finally {
      close();
    }
  }

  private InputStream tapped(InputStream in) {
    InetSocketAddress local = (InetSocketAddress) socket.getLocalSocketAddress();
    return new FilterInputStream(in) {
      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = in.read(buffer, offset, length);
        if (count > 0) {
          lastHeard = System.nanoTime();
          sockets.wire.segment(remote, local, Arrays.copyOfRange(buffer, offset, offset + count));
        }
        return count;
      }
    };
  }

  @Override
  public void message(SipHead head, byte[] body, int refusal) throws IOException {
    int length = head.fields().bodyStart() + body.length;
    skipping = false;
    settle(-length);
    sockets.deliver(
        new Arrival(
            head, body, refusal, remote, response -> answer(head, response), () -> settle(length)));
    awaitOwingAtMost(MOST_OWED_BYTES);
  }

  private void answer(SipHead request, byte[] response) {
    if (!respond(response)) {
      sockets.respondAnew(remote, request, response);
    }
  }

  @Override
  public void ping() throws IOException {
    respond(new byte[] {'\r', '\n'});
    awaitOwingAtMost(MOST_OWED_BYTES);
  }

  @Override
  public void skipped() {
    if (!skipping) {
      sockets.wire.problem("ignored text from " + Peers.text(remote) + " that is no SIP message");
    }
    skipping = true;
  }

  private synchronized void awaitOwingAtMost(int bytes) throws IOException {
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(STALL_MILLIS);
    while (owed > bytes && !closed) {
      long left = TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime());
      if (left <= 0) {
        complain(new IOException("its responses have waited for " + STALL_MILLIS / 1000 + " s"));
        closeSocket();
        break;
      }
      pause(left);
    }
    if (closed && bytes > 0) {
      throw new SocketException("closed");
    }
  }

  @SuppressWarnings("WaitNotInLoop") // Each caller tests what it waits for.
  private synchronized void pause(long millis) throws InterruptedIOException {
    try {
      wait(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  private synchronized void complain(IOException problem) {
    if (!closed) {
      sockets.wire.problem(
          (socket.isConnected()
                  ? "closed the connection with " + Peers.text(remote)
                  : "cannot connect to " + Peers.text(remote) + " over TCP")
              + ": "
              + problem.getMessage());
    }
  }

  private void end() {
    List<Runnable> waiting;
    synchronized (this) {
      ended = true;
      waiting = List.copyOf(watchers);
      watchers.clear();
    }
    sockets.retire(this);
    waiting.forEach(Runnable::run);
  }

  private synchronized void closeSocket() {
    closed = true;
    outputs.clear();
    notifyAll();
    try {
      socket.close();
    } catch (IOException e) {
      sockets.wire.problem(
          "cannot close the connection with " + Peers.text(remote) + ": " + e.getMessage());
    }
  }

  void close() {
    closeSocket();
    end();
    sockets.forget(this);
  }
}
