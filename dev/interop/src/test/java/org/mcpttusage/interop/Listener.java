package org.mcpttusage.interop;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Properties;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import javax.sip.SipFactory;
import javax.sip.SipProvider;
import javax.sip.SipStack;
import org.mcpttusage.examples.JainSipHandler;
import org.mcpttusage.sip.UsageMessage;

/** The documented JAIN-SIP handler, on a free loopback port. */
final class Listener implements AutoCloseable {
  final BlockingQueue<UsageMessage> received = new LinkedBlockingQueue<>();
  final int port = freePort();

  private final SipStack stack;

  Listener() throws Exception {
    Properties properties = new Properties();
    properties.setProperty("javax.sip.STACK_NAME", "interop");
    properties.setProperty("gov.nist.javax.sip.TRACE_LEVEL", "0");
    stack = SipFactory.getInstance().createSipStack(properties);
    SipProvider provider =
        stack.createSipProvider(stack.createListeningPoint("127.0.0.1", port, "udp"));
    provider.addListeningPoint(stack.createListeningPoint("127.0.0.1", port, "tcp"));
    provider.addSipListener(
        new JainSipHandler(SipFactory.getInstance().createMessageFactory(), received::add));
  }

  static int freePort() throws IOException {
    try (ServerSocket tcp = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        DatagramSocket udp =
            new DatagramSocket(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), tcp.getLocalPort()))) {
      return udp.getLocalPort();
    }
  }

  @Override
  public void close() {
    stack.stop();
  }
}
