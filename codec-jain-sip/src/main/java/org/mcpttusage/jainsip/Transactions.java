package org.mcpttusage.jainsip;

import static java.nio.charset.StandardCharsets.UTF_8;

import gov.nist.javax.sip.EventWrapper;
import gov.nist.javax.sip.ListeningPointImpl;
import gov.nist.javax.sip.SipStackImpl;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.parser.StringMsgParser;
import gov.nist.javax.sip.stack.HopImpl;
import gov.nist.javax.sip.stack.MessageChannel;
import gov.nist.javax.sip.stack.MessageProcessor;
import gov.nist.javax.sip.stack.SIPClientTransaction;
import gov.nist.javax.sip.stack.ServerResponseInterface;
import java.io.IOException;
import java.text.ParseException;
import java.time.Duration;
import java.util.EventObject;
import java.util.Locale;
import java.util.Properties;
import java.util.TooManyListenersException;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import javax.sip.ClientTransaction;
import javax.sip.DialogTerminatedEvent;
import javax.sip.IOExceptionEvent;
import javax.sip.InvalidArgumentException;
import javax.sip.PeerUnavailableException;
import javax.sip.RequestEvent;
import javax.sip.ResponseEvent;
import javax.sip.SipException;
import javax.sip.SipListener;
import javax.sip.SipProvider;
import javax.sip.TimeoutEvent;
import javax.sip.TransactionState;
import javax.sip.TransactionTerminatedEvent;
import javax.sip.address.Hop;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.sip.internal.text.HeaderValue;

/**
 * The JAIN-SIP stack, reduced to the client transactions of MESSAGE (RFC 3261 17.1.2). It is shown
 * only a message's branch and status code, so that no peer's text reaches its parser.
 */
final class Transactions implements SipListener {
  private static final String PREFIX = "gov.nist.javax.sip.";
  private static final String HOST = "127.0.0.1";
  private static final int PORT = 5060;
  private static final Pattern OWN_BRANCH = Pattern.compile("(?i)z9hG4bK\\p{XDigit}{24}");

  /** How a request has fared. */
  record Reply(Kind kind, int status, Duration retryAfter) {
    static final Reply TIMEOUT = new Reply(Kind.TIMEOUT, 408, Duration.ZERO);

    enum Kind {
      RESPONSE,
      TIMEOUT,
      NOT_SENT
    }

    /** The status code is the one that the sender is to act on (RFC 3261 8.1.3.1). */
    static Reply notSent(int status) {
      return new Reply(Kind.NOT_SENT, status, Duration.ZERO);
    }
  }

  private static final class Stack extends SipStackImpl {
    Stack(Properties properties) throws PeerUnavailableException {
      super(properties);
      messageProcessorFactory = StackChannel.Port::new;
      // A reentrant listener leaves the event thread idle, and the stack's stop does not wake it.
      getEventScanner().forceStop();
      getEventScanner().addEvent(new EventWrapper(new EventObject(this), null));
    }

    @Override
    public Hop getNextHop(SIPRequest request) {
      return new HopImpl(HOST, PORT, "UDP");
    }

    @Override
    public MessageChannel createMessageChannel(SIPRequest request, MessageProcessor port, Hop hop) {
      return (MessageChannel) request.getApplicationData();
    }
  }

  private final Stack stack;
  private final SipProvider provider;
  private final MessageProcessor port;

  Transactions() throws IOException {
    try {
      stack = newStack();
      ListeningPointImpl point = (ListeningPointImpl) stack.createListeningPoint(HOST, PORT, "udp");
      port = point.getMessageProcessor();
      provider = stack.createSipProvider(point);
      provider.addSipListener(this);
    } catch (SipException | InvalidArgumentException | TooManyListenersException e) {
      throw new IOException("cannot start the SIP stack: " + e.getMessage(), e);
    }
  }

  /**
   * A new stack replaces the JVM's one logger, which fails for other threads until it is set up.
   */
  private static synchronized Stack newStack() throws PeerUnavailableException {
    Properties properties = new Properties();
    properties.setProperty("javax.sip.STACK_NAME", "org.mcpttusage.jainsip");
    properties.setProperty("javax.sip.AUTOMATIC_DIALOG_SUPPORT", "off");
    properties.setProperty(PREFIX + "TRACE_LEVEL", System.getProperty(PREFIX + "TRACE_LEVEL", "0"));
    properties.setProperty(PREFIX + "REENTRANT_LISTENER", "true");
    properties.setProperty(PREFIX + "LINGER_TIMER", "0");
    return new Stack(properties);
  }

  private static SIPMessage outline(String startLine, String branch) {
    String text =
        startLine
            + "\r\nVia: SIP/2.0/UDP "
            + HOST
            + ":"
            + PORT
            + ";branch="
            + branch
            + "\r\nMax-Forwards: 70\r\nFrom: <sip:a>;tag=a\r\nTo: <sip:b>\r\nCall-ID: "
            + branch.toLowerCase(Locale.ROOT)
            + "\r\nCSeq: 1 MESSAGE\r\n\r\n";
    try {
      return new StringMsgParser().parseSIPMessage(text.getBytes(UTF_8), false, false, null);
    } catch (ParseException e) {
      throw new IllegalStateException("the stack refuses the outline of a message", e);
    }
  }

  /** Starts a transaction. Whoever completes the reply first ends it. */
  @SuppressWarnings("FutureReturnValueIgnored") // The reply never fails.
  void start(
      String branch,
      boolean reliable,
      int t1Millis,
      StackChannel.Transmitter transmitter,
      CompletableFuture<Reply> reply)
      throws SipException {
    SIPMessage request = outline("MESSAGE sip:b SIP/2.0", branch);
    request.setApplicationData(new StackChannel(port, reliable, transmitter));
    SIPClientTransaction transaction =
        (SIPClientTransaction) provider.getNewClientTransaction((SIPRequest) request);
    transaction.setApplicationData(reply);
    transaction.setRetransmitTimer(t1Millis);
    try {
      transaction.sendRequest();
    } finally {
      reply.thenRun(() -> transaction.setState(TransactionState._TERMINATED));
    }
  }

  void receive(SipHead response) {
    String branch = HeaderValue.parameter(response.topVia(), "branch");
    if (response.status() == 0 || !OWN_BRANCH.matcher(branch).matches()) {
      return;
    }
    SIPResponse outline = (SIPResponse) outline("SIP/2.0 " + response.status() + " -", branch);
    outline.setRemoteAddress(port.getIpAddress());
    outline.setApplicationData(
        new Reply(Reply.Kind.RESPONSE, response.status(), response.retryAfter()));
    if (stack.findTransaction(outline.getTransactionId(), false)
        instanceof SIPClientTransaction known) {
      ServerResponseInterface receiver =
          stack.newSIPServerResponse(outline, known.getMessageChannel());
      try {
        if (receiver != null) {
          receiver.processResponse(outline, known.getMessageChannel());
        }
      } finally {
        if (receiver != null && !known.passToListener()) {
          known.releaseSem();
        }
      }
    }
  }

  @SuppressWarnings("unchecked") // Only start sets a transaction's data.
  private static void complete(@Nullable ClientTransaction transaction, Reply outcome) {
    if (transaction != null
        && transaction.getApplicationData() instanceof CompletableFuture<?> reply) {
      ((CompletableFuture<Reply>) reply).complete(outcome);
    }
  }

  @Override
  public void processResponse(ResponseEvent event) {
    if (event.getResponse().getStatusCode() >= 200) {
      complete(
          event.getClientTransaction(),
          (Reply) ((SIPResponse) event.getResponse()).getApplicationData());
    }
  }

  @Override
  public void processTimeout(TimeoutEvent event) {
    complete(event.getClientTransaction(), Reply.TIMEOUT);
  }

  /** A retransmission could not be sent. */
  @Override
  public void processIOException(IOExceptionEvent event) {
    complete(event.getSource() instanceof ClientTransaction own ? own : null, Reply.notSent(503));
  }

  @Override
  public void processTransactionTerminated(TransactionTerminatedEvent event) {
    complete(event.getClientTransaction(), Reply.notSent(503));
  }

  @Override
  public void processRequest(RequestEvent event) {}

  @Override
  public void processDialogTerminated(DialogTerminatedEvent event) {}

  void stop() {
    // The stack sleeps for a second when it stops, which no caller need wait for.
    SipEndpoint.daemon(stack::stop).start();
  }
}
