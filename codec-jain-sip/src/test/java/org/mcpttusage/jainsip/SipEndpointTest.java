package org.mcpttusage.jainsip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mcpttusage.jainsip.Fixtures.ANNOUNCEMENT;
import static org.mcpttusage.jainsip.Fixtures.ANY_PORT;
import static org.mcpttusage.jainsip.Fixtures.PARTIES;
import static org.mcpttusage.jainsip.Fixtures.PATIENCE_SECONDS;
import static org.mcpttusage.jainsip.Fixtures.TMGI;
import static org.mcpttusage.jainsip.Fixtures.addressOf;
import static org.mcpttusage.jainsip.Fixtures.next;
import static org.mcpttusage.jainsip.Fixtures.receive;
import static org.mcpttusage.jainsip.Fixtures.send;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintStream;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.mcpttusage.core.MusikDownload;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.sip.Envelope;
import org.mcpttusage.sip.SipReader;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.UsageRequest;

class SipEndpointTest implements WireListener {
  private final BlockingQueue<String> problems = new LinkedBlockingQueue<>();
  private final BlockingQueue<UsageMessage> received = new LinkedBlockingQueue<>();
  private final List<Closeable> open = new ArrayList<>();

  @Override
  public void problem(String description) {
    problems.add(description);
  }

  private SipEndpoint endpoint(SipEndpoint.Builder builder) throws IOException {
    SipEndpoint endpoint = builder.wireListener(this).open();
    open.add(endpoint);
    endpoint.onMessage(
        incoming -> {
          received.add(incoming.message());
          incoming.respond(200);
        });
    return endpoint;
  }

  private DatagramSocket socket() throws IOException {
    DatagramSocket socket = Fixtures.socket();
    open.add(socket);
    return socket;
  }

  @AfterEach
  void close() throws IOException {
    for (Closeable each : open) {
      each.close();
    }
  }

  private static String announcementVia(int port) {
    return new String(ANNOUNCEMENT.toBytes(Envelope.of("UDP", "127.0.0.1:" + port)), UTF_8);
  }

  private static int status(CompletableFuture<Integer> status) throws Exception {
    return status.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
  }

  @Test
  void endpointsCanBeOpenedFromManyThreadsAtOnce() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(8);
    Callable<SipEndpoint> opening = () -> SipEndpoint.at(ANY_PORT).open();
    Set<InetSocketAddress> addresses = new HashSet<>();
    for (Future<SipEndpoint> opened : threads.invokeAll(Collections.nCopies(32, opening))) {
      open.add(opened.get());
      addresses.add(opened.get().address());
    }
    threads.shutdown();
    assertThat(addresses).hasSize(32);
  }

  @Test
  void onlyARequestOfOver1300BytesGoesOverTcpAndBinaryPartsSurvive() throws Exception {
    SipEndpoint from = endpoint(SipEndpoint.at(ANY_PORT));
    SipEndpoint to = endpoint(SipEndpoint.at(ANY_PORT));
    to.admit(from.address());
    byte[] key = new byte[20_000];
    new Random(1).nextBytes(key);
    UsageRequest small = UsageRequest.builder(MbmsUsage.cancelling(TMGI), PARTIES).build();
    UsageRequest large =
        UsageRequest.builder(
                MbmsUsage.builder().defaultMusik(MusikDownload.of(List.of())).build(), PARTIES)
            .mikey(key)
            .build();
    assertThat(status(from.send(small, to.address()))).isEqualTo(200);
    assertThat(status(from.send(large, to.address()))).isEqualTo(200);
    assertThat(next(received).headers("Via").get(0)).startsWith("SIP/2.0/UDP");
    UsageMessage download = next(received);
    assertThat(download.headers("Via").get(0)).startsWith("SIP/2.0/TCP");
    assertThat(download.mikey().orElseThrow()).isEqualTo(key);
    assertThat(download.findings()).isEmpty();
  }

  @Test
  void aLargeRequestFallsBackToUdpAndIgnoresItsRoute() throws Exception {
    DatagramSocket peer = socket();
    UsageRequest routed =
        ANNOUNCEMENT.toBuilder()
            .header("Route", "<sip:127.0.0.1:" + socket().getLocalPort() + ";lr>")
            .header("Subject", "as ;; spelt")
            .build();
    endpoint(SipEndpoint.at(ANY_PORT)).send(routed, addressOf(peer));
    String wire = receive(peer);
    assertThat(wire)
        .hasSizeGreaterThan(1300)
        .contains("\r\nSubject: as ;; spelt\r\n", "\r\nRoute: <sip:127.0.0.1:");
    assertThat(SipReader.standard().read(wire.getBytes(UTF_8)).findings()).isEmpty();
  }

  @Test
  void silenceIs408AndARefusedConnectionIs503() throws Exception {
    InetSocketAddress silent = addressOf(socket());
    assertThat(
            status(
                endpoint(SipEndpoint.at(ANY_PORT).transport(SipEndpoint.Transport.UDP).t1Millis(5))
                    .send(ANNOUNCEMENT, silent)))
        .isEqualTo(408);
    assertThat(
            status(
                endpoint(SipEndpoint.at(ANY_PORT).transport(SipEndpoint.Transport.TCP))
                    .send(ANNOUNCEMENT, silent)))
        .isEqualTo(503);
    assertThat(next(problems)).startsWith("cannot connect to 127.0.0.1:");
  }

  @Test
  void aRetransmissionIsAnsweredAndNotHandedOn() throws Exception {
    SipEndpoint endpoint = endpoint(SipEndpoint.at(ANY_PORT));
    DatagramSocket peer = socket();
    endpoint.admit(addressOf(peer));
    String request = announcementVia(peer.getLocalPort());
    for (int copy = 0; copy < 2; copy++) {
      send(peer, request, endpoint.address());
      assertThat(receive(peer)).startsWith("SIP/2.0 200 OK");
    }
    assertThat(received).hasSize(1);
    send(peer, announcementVia(peer.getLocalPort()).replace("MESSAGE", "INFO"), endpoint.address());
    assertThat(receive(peer)).startsWith("SIP/2.0 405").contains("Allow: MESSAGE");
  }

  @Test
  void aResponseGoesToTheViaOnlyIfThatIsNamed() throws Exception {
    SipEndpoint endpoint = endpoint(SipEndpoint.at(ANY_PORT));
    DatagramSocket named = socket();
    DatagramSocket ephemeral = socket();
    endpoint.admit(addressOf(named));
    send(ephemeral, announcementVia(named.getLocalPort()), endpoint.address());
    assertThat(receive(named)).startsWith("SIP/2.0 200 OK");
    send(ephemeral, announcementVia(socket().getLocalPort()), endpoint.address());
    assertThat(receive(ephemeral)).startsWith("SIP/2.0 200 OK");
  }

  @Test
  void aHostThatIsNotNamedIsNotHeard() throws Exception {
    DatagramSocket stranger = socket();
    send(
        stranger,
        announcementVia(stranger.getLocalPort()),
        endpoint(SipEndpoint.at(ANY_PORT)).address());
    assertThat(next(problems)).startsWith("ignored a datagram from 127.0.0.1:");
    assertThat(received).isEmpty();
  }

  @Test
  void aBusyPortIsNamedAndClosingFreesOne() throws Exception {
    SipEndpoint first = endpoint(SipEndpoint.at(ANY_PORT).transport(SipEndpoint.Transport.UDP));
    assertThatThrownBy(SipEndpoint.at(first.address())::open)
        .hasMessageStartingWith("cannot listen on 127.0.0.1:");
    CompletableFuture<Integer> unanswered = first.send(ANNOUNCEMENT, addressOf(socket()));
    first.close();
    assertThat(status(unanswered)).isEqualTo(503);
    assertThat(endpoint(SipEndpoint.at(first.address())).address()).isEqualTo(first.address());
  }

  @Test
  void closingLeavesNoThreadThatKeepsTheJvmAliveAndNoPortTaken() throws Exception {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    InetSocketAddress address = ANY_PORT;
    for (int time = 0; time < 30; time++) {
      try (SipEndpoint endpoint = SipEndpoint.at(address).open()) {
        address = endpoint.address();
      }
    }
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (!thread.isDaemon() && !before.contains(thread)) {
        thread.join(PATIENCE_SECONDS * 1000L);
        assertThat(thread.isAlive()).as(thread.getName()).isFalse();
      }
    }
  }

  @Test
  void nothingIsLoggedEvenOfGarbage() throws Exception {
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    PrintStream out = System.out;
    PrintStream err = System.err;
    System.setOut(new PrintStream(log));
    System.setErr(System.out);
    try {
      SipEndpoint endpoint = endpoint(SipEndpoint.at(ANY_PORT));
      DatagramSocket peer = socket();
      endpoint.admit(addressOf(peer));
      String request = announcementVia(peer.getLocalPort());
      for (String text :
          List.of(
              "garbage\r\n\r\n",
              request.replace("Call-ID", "X"),
              request.replace("To: <", "To: <<"),
              request)) {
        send(peer, text, endpoint.address());
      }
      next(received);
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
    assertThat(log.toString(UTF_8)).isEmpty();
  }
}
