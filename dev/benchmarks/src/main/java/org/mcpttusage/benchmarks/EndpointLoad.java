package org.mcpttusage.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import gov.nist.javax.sip.SipStackImpl;
import gov.nist.javax.sip.message.SIPRequest;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.reflect.Proxy;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.sip.RequestEvent;
import javax.sip.SipListener;
import javax.sip.SipProvider;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.jainsip.JainSipServer;
import org.mcpttusage.jainsip.SipEndpoint;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.sip.Envelope;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.procedure.Directory;
import org.mcpttusage.sip.procedure.UsageServer;

/**
 * Prints the reports that a server answers in a second on loopback, for {@code library|bare
 * udp|tcp}. The bare server is JAIN-SIP answering 200 in a transaction, without a look at the body.
 */
public final class EndpointLoad {
  private static final int USERS = 5_000;
  private static final int REPORTS = 30_000;
  private static final int TURNS = 5;

  /** So many reports are unanswered at a time, which the bare stack's UDP buffer can hold. */
  private static final int WINDOW = 16;

  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  private interface Step {
    void run(int number) throws IOException;
  }

  private EndpointLoad() {}

  public static void main(String[] args) throws Exception {
    try (DatagramSocket udp = new DatagramSocket(0, LOOPBACK)) {
      InetSocketAddress own = (InetSocketAddress) udp.getLocalSocketAddress();
      InetSocketAddress server = args[0].equals("bare") ? bare(args[1]) : library(own);
      udp.setSoTimeout(10_000);
      double[] rates = new double[TURNS];
      for (int turn = 0; turn < TURNS; turn++) {
        byte[][] reports = reports(args[1], own);
        rates[turn] =
            args[1].equals("udp") ? overUdp(reports, udp, server) : overTcp(reports, server);
      }
      Arrays.sort(rates);
      System.out.printf(
          Locale.ROOT, "%s over %s: %,.0f reports a second%n", args[0], args[1], rates[TURNS / 2]);
    }
    System.exit(0);
  }

  private static byte[][] reports(String transport, InetSocketAddress own) {
    byte[][] reports = new byte[REPORTS][];
    Arrays.setAll(
        reports,
        i -> {
          ListeningStatus status =
              i / USERS % 2 == 0 ? ListeningStatus.LISTENING : ListeningStatus.NOT_LISTENING;
          Parties parties = Workloads.parties(i % USERS);
          return UsageRequest.builder(
                  MbmsUsage.reporting(
                      ListeningReport.mbms(status, List.of(Workloads.bearer(1).build().id()))
                          .generalPurpose(status == ListeningStatus.LISTENING)
                          .build()),
                  parties)
              .header("P-Asserted-Identity", "<" + parties.user() + ">")
              .build()
              .toBytes(Envelope.of(transport, "127.0.0.1:" + own.getPort()));
        });
    return reports;
  }

  private static double overUdp(byte[][] reports, DatagramSocket udp, InetSocketAddress server)
      throws IOException {
    DatagramPacket response = new DatagramPacket(new byte[2000], 2000);
    return rate(
        i -> udp.send(new DatagramPacket(reports[i], reports[i].length, server)),
        i -> {
          udp.receive(response);
          require200(new String(response.getData(), 0, 12, UTF_8));
        });
  }

  private static double overTcp(byte[][] reports, InetSocketAddress server) throws IOException {
    try (Socket socket = new Socket(server.getAddress(), server.getPort())) {
      socket.setTcpNoDelay(true);
      BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
      return rate(
          i -> socket.getOutputStream().write(reports[i]),
          i -> {
            String line = in.readLine();
            require200(line);
            while (!line.isEmpty()) {
              line = in.readLine();
            }
          });
    }
  }

  private static void require200(String statusLine) {
    if (!statusLine.startsWith("SIP/2.0 200")) {
      throw new IllegalStateException(statusLine);
    }
  }

  private static double rate(Step send, Step receive) throws IOException {
    long start = System.nanoTime();
    for (int i = 0; i < REPORTS + WINDOW; i++) {
      if (i >= WINDOW) {
        receive.run(i);
      }
      if (i < REPORTS) {
        send.run(i);
      }
    }
    return REPORTS * 1e9 / (System.nanoTime() - start);
  }

  private static InetSocketAddress library(InetSocketAddress peer) throws IOException {
    List<Parties> all = IntStream.range(0, USERS).mapToObj(Workloads::parties).toList();
    UsageServer server =
        UsageServer.of(
            Workloads.SERVER,
            Directory.of(all.stream().collect(Collectors.toMap(Parties::user, Parties::mcpttId))));
    MbmsUsage body = MbmsUsage.announcing(Workloads.bearer(1).build());
    all.forEach(
        parties -> server.serve(parties.user(), parties.mcpttId()).announce(body, Workloads.MEDIA));
    SipEndpoint endpoint = SipEndpoint.at(new InetSocketAddress(LOOPBACK, 0)).open();
    JainSipServer.start(server, endpoint, peer, outcome -> {});
    return endpoint.address();
  }

  private static InetSocketAddress bare(String transport) throws Exception {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, LOOPBACK)) {
      port = free.getLocalPort();
    }
    Properties properties = new Properties();
    properties.setProperty("javax.sip.STACK_NAME", "bare");
    properties.setProperty("javax.sip.AUTOMATIC_DIALOG_SUPPORT", "off");
    properties.setProperty("gov.nist.javax.sip.TRACE_LEVEL", "0");
    properties.setProperty("gov.nist.javax.sip.REENTRANT_LISTENER", "true");
    properties.setProperty("gov.nist.javax.sip.THREAD_POOL_SIZE", "1");
    SipStackImpl stack = new SipStackImpl(properties);
    SipProvider provider =
        stack.createSipProvider(stack.createListeningPoint("127.0.0.1", port, transport));
    provider.addSipListener(
        (SipListener)
            Proxy.newProxyInstance(
                SipListener.class.getClassLoader(),
                new Class<?>[] {SipListener.class},
                (self, method, arguments) -> {
                  if (arguments != null && arguments[0] instanceof RequestEvent event) {
                    provider
                        .getNewServerTransaction(event.getRequest())
                        .sendResponse(((SIPRequest) event.getRequest()).createResponse(200));
                  }
                  return null;
                }));
    return new InetSocketAddress(LOOPBACK, port);
  }
}
