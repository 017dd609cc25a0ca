package org.mcpttusage.jainsip;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import javax.sip.SipException;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.jainsip.Transactions.Reply;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.Headers;

/** Puts requests on the wire, over the transport that RFC 3261 18.1.1 chooses. It never waits. */
record Requester(
    Sockets sockets, Transactions transactions, SipEndpoint.Transport transport, int t1Millis) {
  private static final int MOST_BYTES_OVER_UDP = 1300;
  private static final Set<String> WRITTEN_HERE = Set.of("via", "cseq", "content-length");
  private static final Pattern NEEDS_TLS =
      Pattern.compile("(?i)sips:|[^<,]*<(?:sips:|[^>]*;transport=tls)");

  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  private record Written(String branch, byte[] bytes) {}

  void send(UsageRequest request, InetSocketAddress peer, CompletableFuture<Reply> reply) {
    try {
      Written overUdp = write(request, "UDP", peer);
      if (transport == SipEndpoint.Transport.TCP
          || (transport == SipEndpoint.Transport.BY_SIZE
              && overUdp.bytes.length > MOST_BYTES_OVER_UDP
              && !sockets.hasFailed(peer))) {
        overTcp(write(request, "TCP", peer), overUdp, peer, reply);
      } else {
        overUdp(overUdp, peer, reply);
      }
    } catch (IllegalArgumentException e) {
      fail(peer, reply, 400, e);
    } catch (SipException | IOException e) {
      fail(peer, reply, 503, e);
    }
  }

  private void overUdp(Written request, InetSocketAddress peer, CompletableFuture<Reply> reply) {
    try {
      transactions.start(
          request.branch, false, t1Millis, () -> sockets.send(request.bytes, peer), reply);
    } catch (SipException e) {
      fail(peer, reply, 503, e);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The attempt never fails.
  private void overTcp(
      Written request, Written overUdp, InetSocketAddress peer, CompletableFuture<Reply> reply)
      throws SipException {
    Connection connection = sockets.connectionTo(peer);
    long began = System.nanoTime();
    CompletableFuture<Reply> attempt = new CompletableFuture<>();
    Runnable watcher = () -> attempt.complete(Reply.notSent(503));
    transactions.start(request.branch, true, t1Millis, () -> {}, attempt);
    attempt.thenAccept(
        outcome -> {
          connection.unwatch(watcher);
          if (outcome.kind() == Reply.Kind.TIMEOUT) {
            connection.withdraw(request.bytes);
            // One silent handset does not make the connection to the core a dead one.
            if (connection.lastHeard() - began < 0) {
              connection.close();
            }
          }
          if (outcome.kind() == Reply.Kind.NOT_SENT
              && !connection.wasConnected()
              && transport == SipEndpoint.Transport.BY_SIZE) {
            sockets.wire.problem("sending over UDP for a minute, even what has over 1,300 bytes");
            overUdp(overUdp, peer, reply);
          } else {
            reply.complete(outcome);
          }
        });
    connection.send(request.bytes, watcher);
  }

  void fail(InetSocketAddress peer, CompletableFuture<Reply> reply, int status, Exception cause) {
    sockets.wire.problem(
        "cannot send a request to "
            + Peers.text(peer)
            + ": "
            + SafeText.shorten(String.valueOf(cause.getMessage()), 200));
    reply.complete(Reply.notSent(status));
  }

  /** The request for a new transaction. Its own header fields are sent as they are spelt. */
  private Written write(UsageRequest request, String over, InetSocketAddress peer)
      throws IOException {
    String unique = UUID.randomUUID().toString().replace("-", "");
    String branch = "z9hG4bK" + unique.substring(0, 24);
    String sentBy = Peers.text(sockets.addressToward(peer)).replaceFirst("%[^\\]]*", "");
    Map<String, String> lines = new LinkedHashMap<>();
    lines.put("", "MESSAGE " + request.requestUri() + " SIP/2.0");
    lines.put("via", "Via: SIP/2.0/" + over + " " + sentBy + ";rport;branch=" + branch);
    lines.put("max-forwards", "Max-Forwards: 70");
    lines.put("from", "From: <" + request.fromUri() + ">;tag=" + unique.substring(24));
    lines.put("to", "To: <" + request.requestUri() + ">");
    lines.put("call-id", "Call-ID: " + unique);
    lines.put("cseq", "CSeq: 1 MESSAGE");
    requireNoTls(request.requestUri());
    request
        .headers()
        .forEach(
            (name, value) -> {
              String key = Headers.field(name, value, 0).name().toLowerCase(Locale.ROOT);
              if (WRITTEN_HERE.contains(key)) {
                throw new IllegalArgumentException("the endpoint writes " + name + " itself");
              } else if (key.equals("route")) {
                requireNoTls(value);
              }
              lines.put(key, name + ": " + value);
            });
    byte[] body = request.body();
    String head =
        String.join("\r\n", lines.values()) + "\r\nContent-Length: " + body.length + "\r\n\r\n";
    return new Written(branch, Bytes.join(List.of(head.getBytes(UTF_8), body)));
  }

  private static void requireNoTls(String target) {
    if (NEEDS_TLS.matcher(target).lookingAt()) {
      throw new IllegalArgumentException(
          SafeText.quote(target) + " asks for TLS, which the endpoint lacks");
    }
  }
}
