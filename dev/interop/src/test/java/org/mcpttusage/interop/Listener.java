package org.mcpttusage.interop;

import java.io.IOException;
import java.net.BindException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.mcpttusage.jainsip.SipEndpoint;
import org.mcpttusage.sip.UsageMessage;

/** Takes messages through codec-jain-sip, on a free loopback port. */
final class Listener implements AutoCloseable {
  private static final AtomicInteger NEXT_PORT = new AtomicInteger(22_000);

  final BlockingQueue<UsageMessage> received = new LinkedBlockingQueue<>();
  private final SipEndpoint endpoint = SipEndpoint.at(new InetSocketAddress("127.0.0.1", 0)).open();
  final int port = endpoint.address().getPort();

  Listener() throws IOException {
    // Admitting one address of a host admits SIPp on any of its ports.
    endpoint.admit(endpoint.address());
    endpoint.onMessage(
        incoming -> {
          received.add(incoming.message());
          incoming.respond(
              incoming.message().bodies().stream().allMatch(body -> body.value().isPresent())
                  ? 200
                  : 400);
        });
  }

  /** A port below the ephemeral ones, so that no socket takes it before the peer does. */
  static int freePort() throws IOException {
    try (ServerSocket tcp =
            new ServerSocket(NEXT_PORT.getAndIncrement(), 1, InetAddress.getLoopbackAddress());
        DatagramSocket udp =
            new DatagramSocket(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), tcp.getLocalPort()))) {
      return udp.getLocalPort();
    } catch (BindException taken) {
      return freePort();
    }
  }

  @Override
  public void close() throws IOException {
    endpoint.close();
  }
}
