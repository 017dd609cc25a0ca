package org.mcpttusage.jainsip;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.Consumer;

/**
 * A whole message, and the way back to its sender.
 *
 * @param refusal the status code that a request gets because its body could not be taken, or 0
 * @param done is run once the message has been dealt with, so that its connection reads on
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record Arrival(
    SipHead head,
    byte[] body,
    int refusal,
    InetSocketAddress source,
    Consumer<byte[]> back,
    Runnable done) {
  void respond(int status, List<String> further) {
    back.accept(head.response(status, further, source));
  }

  int length() {
    return head.fields().bodyStart() + body.length;
  }
}
