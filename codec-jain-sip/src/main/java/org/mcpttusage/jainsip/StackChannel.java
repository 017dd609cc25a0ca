package org.mcpttusage.jainsip;

import gov.nist.core.HostPort;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.stack.MessageChannel;
import gov.nist.javax.sip.stack.MessageProcessor;
import gov.nist.javax.sip.stack.RawMessageChannel;
import gov.nist.javax.sip.stack.SIPTransactionStack;
import java.io.IOException;
import java.net.InetAddress;

/**
 * The stack's way out for one request. The stack says when to send and to retransmit; the bytes and
 * the socket are the endpoint's.
 */
final class StackChannel extends MessageChannel implements RawMessageChannel {
  /** Sends the request once. */
  interface Transmitter {
    void transmit() throws IOException;
  }

  /** What the stack takes for its port. It binds nothing. */
  static final class Port extends MessageProcessor {
    Port(SIPTransactionStack stack, InetAddress address, int port, String transport) {
      super(address, port, transport, stack);
    }

    @Override
    public SIPTransactionStack getSIPStack() {
      return sipStack;
    }

    @Override
    public MessageChannel createMessageChannel(HostPort target) throws IOException {
      throw new IOException("each request brings its own channel");
    }

    @Override
    public MessageChannel createMessageChannel(InetAddress host, int port) throws IOException {
      return createMessageChannel(new HostPort());
    }

    @Override
    public void start() {}

    @Override
    public void stop() {}

    @Override
    public int getDefaultTargetPort() {
      return getPort();
    }

    @Override
    public boolean isSecure() {
      return false;
    }

    @Override
    public int getMaximumMessageSize() {
      return SipHead.LONGEST;
    }

    @Override
    public boolean inUse() {
      return false;
    }
  }

  private final boolean reliable;
  private final Transmitter transmitter;

  StackChannel(MessageProcessor port, boolean reliable, Transmitter transmitter) {
    this.messageProcessor = port;
    this.reliable = reliable;
    this.transmitter = transmitter;
  }

  @Override
  public void sendMessage(SIPMessage message) throws IOException {
    transmitter.transmit();
  }

  @Override
  protected void sendMessage(byte[] message, InetAddress host, int port, boolean retry)
      throws IOException {
    transmitter.transmit();
  }

  @Override
  public boolean isReliable() {
    return reliable;
  }

  @Override
  public SIPTransactionStack getSIPStack() {
    return messageProcessor.getSIPStack();
  }

  @Override
  public String getTransport() {
    return messageProcessor.getTransport();
  }

  @Override
  protected String getPeerProtocol() {
    return getTransport();
  }

  @Override
  protected InetAddress getPeerInetAddress() {
    return messageProcessor.getIpAddress();
  }

  @Override
  public InetAddress getPeerPacketSourceAddress() {
    return getPeerInetAddress();
  }

  @Override
  public String getPeerAddress() {
    return getViaHost();
  }

  @Override
  public String getViaHost() {
    return getPeerInetAddress().getHostAddress();
  }

  @Override
  public String getKey() {
    return "";
  }

  @Override
  public int getPeerPort() {
    return 0;
  }

  @Override
  public int getPeerPacketSourcePort() {
    return 0;
  }

  @Override
  public int getViaPort() {
    return 0;
  }

  @Override
  public boolean isSecure() {
    return false;
  }

  @Override
  public void processMessage(SIPMessage message) {}

  @Override
  public void close() {}
}
