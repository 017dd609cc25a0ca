package org.mcpttusage.jainsip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.jainsip.Fixtures.ANNOUNCEMENT;
import static org.mcpttusage.jainsip.Fixtures.ANY_PORT;
import static org.mcpttusage.jainsip.Fixtures.PATIENCE_SECONDS;
import static org.mcpttusage.jainsip.Fixtures.addressOf;
import static org.mcpttusage.jainsip.Fixtures.next;
import static org.mcpttusage.jainsip.Fixtures.receive;
import static org.mcpttusage.jainsip.Fixtures.send;

import java.io.Closeable;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.sip.Envelope;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.UsageRequest;

/** What a peer with nothing but sockets may expect of the endpoint. */
class PlainPeerTest {
  private final BlockingQueue<UsageMessage> received = new LinkedBlockingQueue<>();
  private final BlockingQueue<String> problems = new LinkedBlockingQueue<>();
  private final List<Closeable> open = new ArrayList<>();
  private final DatagramSocket peer = closing(Fixtures.socket());
  private Consumer<SipEndpoint.Incoming> host =
      incoming -> {
        received.add(incoming.message());
        incoming.respond(200);
      };

  PlainPeerTest() throws IOException {}

  private <T extends Closeable> T closing(T resource) {
    open.add(resource);
    return resource;
  }

  @AfterEach
  void close() throws IOException {
    for (Closeable each : open) {
      each.close();
    }
  }

  private SipEndpoint endpoint(SipEndpoint.Builder builder) throws IOException {
    SipEndpoint endpoint =
        closing(
            builder
                .wireListener(
                    new WireListener() {
                      @Override
                      public void problem(String description) {
                        problems.add(description);
                      }
                    })
                .open());
    endpoint.admit(addressOf(peer));
    endpoint.onMessage(incoming -> host.accept(incoming));
    return endpoint;
  }

  private SipEndpoint endpoint() throws IOException {
    return endpoint(SipEndpoint.at(ANY_PORT));
  }

  private String request() {
    return new String(
        ANNOUNCEMENT.toBytes(Envelope.of("UDP", "127.0.0.1:" + peer.getLocalPort())), UTF_8);
  }

  private String ask(SipEndpoint endpoint, String request) throws IOException {
    send(peer, request, endpoint.address());
    return receive(peer);
  }

  private Socket connect(SipEndpoint endpoint) throws IOException {
    Socket socket =
        closing(new Socket(endpoint.address().getAddress(), endpoint.address().getPort()));
    socket.setSoTimeout(PATIENCE_SECONDS * 1000);
    return socket;
  }

  private static void write(Socket socket, String text) throws IOException {
    socket.getOutputStream().write(text.getBytes(UTF_8));
  }

  private static String head(Socket socket) throws IOException {
    StringBuilder head = new StringBuilder();
    for (int octet = 0; octet >= 0 && head.indexOf("\r\n\r\n") < 0; head.append((char) octet)) {
      octet = socket.getInputStream().read();
    }
    return head.toString();
  }

  private static String responseTo(String request, String status) {
    return request
        .split("\r\n\r\n", 2)[0]
        .lines()
        .filter(line -> line.matches("(Via|From|To|Call-ID|CSeq):.*"))
        .collect(
            Collectors.joining(
                "\r\n", "SIP/2.0 " + status + "\r\n", "\r\nContent-Length: 0\r\n\r\n"));
  }

  private static int status(CompletableFuture<Integer> status) throws Exception {
    return status.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "MESSAGE | OPTIONS | 200 OK",
        "Max-Forwards: 70 | Require: unheard-of | Unsupported: unheard-of",
        "From: < | From: << | 400 Bad",
        "1 MESSAGE | one MESSAGE | 400 Bad",
        "Max-Forwards: 70 | Via: SIP/2.0/UDP a;maddr=[2001:db8::1] | maddr=[2001:db8::1]",
        "Max-Forwards: 70 | P-Preferred-Service: urn:urn-7:3gpp-service | 200 OK",
        "Max-Forwards: 70 | Date: <<never | 200 OK"
      })
  void anOddRequestIsAnsweredAndSoIsTheNextOnItsConnection(
      String usual, String odd, String expected) throws IOException {
    SipEndpoint endpoint = endpoint();
    Socket core = connect(endpoint);
    write(core, request().replace(usual, odd));
    assertThat(head(core)).contains(expected);
    write(core, request());
    assertThat(head(core)).startsWith("SIP/2.0 200 OK");
    assertThat(ask(endpoint, request().replace(usual, odd))).contains(expected);
  }

  @Test
  void aMessageThatItsConnectionCutsOffIsDropped() throws Exception {
    try (Socket torn = connect(endpoint())) {
      write(torn, request().substring(0, request().length() - 20));
    }
    assertThat(next(problems)).contains("ended within a message");
    assertThat(received).isEmpty();
  }

  @Test
  void aDatagramIsJudgedByTheBytesThatCame() throws Exception {
    SipEndpoint endpoint = endpoint();
    String services =
        request()
            .replace(
                "P-Asserted-Service: ",
                "P-Asserted-Service: urn:urn-7:3gpp-service.ims.icsi.mmtel, ");
    assertThat(ask(endpoint, services.replaceFirst("Content-Length: \\d+\r\n", "")))
        .contains("200 OK");
    assertThat(next(received).bodies()).singleElement().matches(body -> body.findings().isEmpty());
    assertThat(ask(endpoint, request().substring(0, request().length() - 20))).contains("400 Bad");
  }

  @Test
  void aForkedCopyIsActedOnOnceAndAPingGetsItsPong() throws Exception {
    SipEndpoint endpoint = endpoint();
    String request = request();
    assertThat(ask(endpoint, request)).contains("200 OK");
    assertThat(ask(endpoint, request.replace("branch=z9hG4bK", "branch=z9hG4bKfork")))
        .startsWith("SIP/2.0 482");
    assertThat(received).hasSize(1);
    Socket core = connect(endpoint);
    write(core, "\r\n\r\n");
    assertThat(core.getInputStream().readNBytes(2)).containsExactly('\r', '\n');
  }

  @Test
  void anExceptionInTheHostIs500() throws IOException {
    host =
        incoming -> {
          Thread.currentThread().setUncaughtExceptionHandler((thread, thrown) -> {});
          throw new IllegalStateException("the database is away");
        };
    assertThat(ask(endpoint(), request())).startsWith("SIP/2.0 500");
  }

  @Test
  void aPeerThatReadsNothingOrHangsUpStopsNoOther() throws Exception {
    SipEndpoint endpoint = endpoint();
    Socket stalled = connect(endpoint);
    AtomicLong written = new AtomicLong();
    SipEndpoint.daemon(
            () -> {
              try {
                while (true) {
                  write(stalled, request().replace(";tag=", ";tag=" + "1".repeat(30_000)));
                  written.incrementAndGet();
                }
              } catch (IOException closed) {
                written.set(-1);
              }
            })
        .start();
    for (long before = -1; written.get() != before; Thread.sleep(300)) {
      before = written.get();
    }
    try (Socket hasty = connect(endpoint)) {
      write(hasty, request());
    }
    assertThat(written.get()).isPositive();
    assertThat(ask(endpoint, request())).contains("200 OK");
  }

  @Test
  void aBurstIsAnsweredOrShedAndThenAllIsAsBefore() throws Exception {
    Semaphore gate = new Semaphore(0);
    host =
        incoming -> {
          gate.acquireUninterruptibly();
          incoming.respond(200);
        };
    SipEndpoint endpoint = endpoint(SipEndpoint.at(ANY_PORT).heapBytes(1 << 20));
    peer.setReceiveBufferSize(1 << 20);
    for (int i = 0; i < 80; i++) {
      send(peer, request(), endpoint.address());
    }
    List<String> statuses = new ArrayList<>(List.of(receive(peer).substring(8, 11)));
    gate.release(81);
    while (statuses.size() < 80) {
      statuses.add(receive(peer).substring(8, 11));
    }
    assertThat(statuses).startsWith("503").containsOnly("200", "503");
    assertThat(ask(endpoint, request())).contains("200 OK");
  }

  @Test
  void aBodyPastTheLimitIsRefusedAndSkipped() throws IOException {
    Socket core = connect(endpoint());
    int length = Limits.standard().get(Limit.MESSAGE_BYTES) + 1;
    write(
        core,
        request().split("Content-Length", 2)[0]
            + "Content-Length: "
            + length
            + "\r\n\r\n"
            + "x".repeat(length)
            + request());
    assertThat(List.of(head(core), head(core)))
        .map(head -> head.substring(8, 11))
        .containsExactly("513", "200");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sips:unit7@ims.example.org", "sip:unit7@ims.example.org"})
  void whatAsksForTlsIsNotSent(String user) throws Exception {
    UsageRequest.Builder request =
        UsageRequest.builder(
            MbmsUsage.cancelling(Fixtures.TMGI),
            Parties.of("sip:mbms@pf.example.org", user, "sip:id@example.org"));
    assertThat(
            status(
                endpoint()
                    .send(
                        (user.startsWith("sips")
                                ? request
                                : request.header("Route", "<sips:scscf;lr>"))
                            .build(),
                        addressOf(peer))))
        .isEqualTo(400);
    assertThat(next(problems)).contains("asks for TLS");
  }

  @Test
  void aFailedConnectionIsNotTriedForEachRequest() throws Exception {
    SipEndpoint endpoint = endpoint();
    UsageRequest large = ANNOUNCEMENT.toBuilder().header("Subject", "x".repeat(1300)).build();
    for (int time = 0; time < 3; time++) {
      CompletableFuture<Integer> status = endpoint.send(large, addressOf(peer));
      send(peer, responseTo(receive(peer), "202 Accepted"), endpoint.address());
      assertThat(status(status)).isEqualTo(202);
    }
    assertThat(problems).filteredOn(problem -> problem.startsWith("cannot connect")).hasSize(1);
  }

  @Test
  void aConnectionThatClosesFailsItsRequestAtOnceAndADeadOneIsReplaced() throws Exception {
    ServerSocket core = closing(new ServerSocket(0, 5, ANY_PORT.getAddress()));
    core.setSoTimeout(PATIENCE_SECONDS * 1000);
    InetSocketAddress address = (InetSocketAddress) core.getLocalSocketAddress();
    CompletableFuture<Integer> cutOff =
        endpoint(SipEndpoint.at(ANY_PORT).transport(SipEndpoint.Transport.TCP))
            .send(ANNOUNCEMENT, address);
    core.accept().close();
    assertThat(status(cutOff)).isEqualTo(503);
    SipEndpoint endpoint =
        endpoint(SipEndpoint.at(ANY_PORT).transport(SipEndpoint.Transport.TCP).t1Millis(20));
    assertThat(status(endpoint.send(ANNOUNCEMENT, address))).isEqualTo(408);
    closing(core.accept());
    CompletableFuture<Integer> second = endpoint.send(ANNOUNCEMENT, address);
    Socket fresh = closing(core.accept());
    write(fresh, responseTo(head(fresh), "200 OK"));
    assertThat(status(second)).isEqualTo(200);
  }

  @Test
  void aRequestIsRetransmittedAndItsReplyHasTheRetryAfter() throws Exception {
    SipEndpoint endpoint =
        endpoint(SipEndpoint.at(ANY_PORT).transport(SipEndpoint.Transport.UDP).t1Millis(100));
    CompletableFuture<Transactions.Reply> reply = endpoint.exchange(ANNOUNCEMENT, addressOf(peer));
    String request = receive(peer);
    assertThat(receive(peer)).isEqualTo(request);
    send(peer, responseTo(request, "100 Trying"), endpoint.address());
    send(peer, responseTo(request, "503 Busy\r\nRetry-After: 120 (upgrade)"), endpoint.address());
    assertThat(reply.get(PATIENCE_SECONDS, TimeUnit.SECONDS).retryAfter()).hasSeconds(120);
  }

  @Test
  void noConnectionOutlivesTheEndpoint() throws Exception {
    for (int time = 0; time < 20; time++) {
      SipEndpoint endpoint = endpoint();
      Socket late = connect(endpoint);
      endpoint.close();
      try {
        assertThat(late.getInputStream().read()).isEqualTo(-1);
      } catch (SocketException reset) {
        assertThat(reset).hasMessageContaining("reset");
      }
    }
  }
}
