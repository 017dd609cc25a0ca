package org.mcpttusage.examples;

import static java.util.Objects.requireNonNullElse;

import java.text.ParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.function.Consumer;
import javax.sip.DialogTerminatedEvent;
import javax.sip.IOExceptionEvent;
import javax.sip.RequestEvent;
import javax.sip.ResponseEvent;
import javax.sip.SipException;
import javax.sip.SipListener;
import javax.sip.SipProvider;
import javax.sip.TimeoutEvent;
import javax.sip.TransactionTerminatedEvent;
import javax.sip.header.Header;
import javax.sip.message.MessageFactory;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.mcpttusage.sip.SipReader;
import org.mcpttusage.sip.UsageMessage;

/** A JAIN-SIP listener that decodes usage messages and passes them on. */
public final class JainSipHandler implements SipListener {
  private final MessageFactory responses;
  private final Consumer<UsageMessage> application;

  public JainSipHandler(MessageFactory responses, Consumer<UsageMessage> application) {
    this.responses = responses;
    this.application = application;
  }

  @Override
  public void processRequest(RequestEvent event) {
    Request request = event.getRequest();
    Map<String, List<String>> headers = new HashMap<>();
    for (ListIterator<?> names = request.getHeaderNames(); names.hasNext(); ) {
      for (ListIterator<?> all = request.getHeaders((String) names.next()); all.hasNext(); ) {
        Header header = (Header) all.next();
        String value = header.toString().split(":", 2)[1];
        headers.computeIfAbsent(header.getName(), name -> new ArrayList<>()).add(value);
      }
    }
    // The raw content, because a MIKEY part is binary.
    byte[] body = requireNonNullElse(request.getRawContent(), new byte[0]);
    UsageMessage message =
        SipReader.standard().read(request.getRequestURI().toString(), headers, body);
    application.accept(message);

    boolean readable = message.bodies().stream().allMatch(part -> part.value().isPresent());
    try {
      Response response =
          responses.createResponse(readable ? Response.OK : Response.BAD_REQUEST, request);
      ((SipProvider) event.getSource()).sendResponse(response);
    } catch (ParseException | SipException e) {
      throw new IllegalStateException("cannot answer", e);
    }
  }

  @Override
  public void processResponse(ResponseEvent event) {}

  @Override
  public void processTimeout(TimeoutEvent event) {}

  @Override
  public void processIOException(IOExceptionEvent event) {}

  @Override
  public void processTransactionTerminated(TransactionTerminatedEvent event) {}

  @Override
  public void processDialogTerminated(DialogTerminatedEvent event) {}
}
