package org.mcpttusage.interop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcpttusage.core.Plmn;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.jainsip.JainSipClient;
import org.mcpttusage.jainsip.SipEndpoint;
import org.mcpttusage.sip.procedure.RadioAccess;
import org.mcpttusage.sip.procedure.UsageClient;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.TraceReader;

/**
 * The command line plays the server against the library's client, through a real proxy over TCP.
 */
class KamailioTest {
  private static InetSocketAddress local(int port) {
    return new InetSocketAddress("127.0.0.1", port);
  }

  @Test
  void bearerLifePassesThroughTheProxy(@TempDir Path folder) throws Exception {
    Files.createDirectories(Tool.FOLDER);
    Path record = folder.resolve("run.pcapng");
    try (SipEndpoint handset =
            SipEndpoint.at(local(0)).transport(SipEndpoint.Transport.TCP).open();
        DatagramSocket bearer = new DatagramSocket(local(0))) {
      int proxyPort = Listener.freePort();
      int serverPort = Listener.freePort();
      Process kamailio = startProxy(folder, proxyPort, handset.address().getPort(), serverPort);
      try {
        startHandset(handset, local(proxyPort), bearer);
        assertThat(
                Tool.usage(
                    "play",
                    "--as",
                    "server",
                    "--plan",
                    "bearer-life",
                    "--transport",
                    "tcp",
                    "--strict",
                    "--listen",
                    "127.0.0.1:" + serverPort,
                    "--peer",
                    "127.0.0.1:" + proxyPort,
                    "--packets-to",
                    "127.0.0.1:" + bearer.getLocalPort(),
                    "--record",
                    record.toString()))
            .contains("10 steps: 10 passed");
      } finally {
        kamailio.destroy();
        kamailio.waitFor(10, TimeUnit.SECONDS);
      }
    }
    assertThat(Tool.usage("validate", "--strict", "--plan", "bearer-life", record.toString()))
        .contains("10 steps: 10 passed");
    assertThat(TraceReader.standard().read(record).entries())
        .filteredOn(
            entry ->
                entry.role() == TraceEntry.Role.REQUEST
                    && entry.direction().orElseThrow() == TraceEntry.Direction.CLIENT_TO_SERVER)
        .hasSize(4)
        .allSatisfy(
            report -> {
              assertThat(report.route().orElseThrow().transport()).isEqualTo("TCP");
              assertThat(report.message().orElseThrow().headers("Via")).hasSize(2);
            });
  }

  private static Process startProxy(Path folder, int port, int handsetPort, int serverPort)
      throws Exception {
    Path config =
        Files.writeString(
            folder.resolve("kamailio.cfg"),
            Files.readString(Path.of("src/test/resources/kamailio.cfg"))
                .replace("PROXY_PORT", Integer.toString(port))
                .replace("HANDSET_PORT", Integer.toString(handsetPort))
                .replace("SERVER_PORT", Integer.toString(serverPort)));
    Path log = Tool.FOLDER.resolve("kamailio.log");
    Process proxy =
        new ProcessBuilder(
                "/usr/sbin/kamailio",
                "-DD",
                "-f",
                config.toString(),
                "-Y",
                folder.toString(),
                "-w",
                folder.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    for (int tries = 0; tries < 300 && proxy.isAlive(); tries++) {
      try (Socket probe = new Socket()) {
        probe.connect(local(port));
        return proxy;
      } catch (IOException notYet) {
        Thread.sleep(100);
      }
    }
    proxy.destroy();
    throw new AssertionError("Kamailio did not start: " + Files.readString(log));
  }

  private static void startHandset(
      SipEndpoint endpoint, InetSocketAddress proxy, DatagramSocket bearer) {
    Tmgi tmgi = Tmgi.of(1, Plmn.of("001", "01"));
    UsageClient procedures =
        UsageClient.of("sip:unit7@ims.example.org", "sip:unit7@mcptt.example.org", RadioAccess.LTE);
    procedures.inAreas(List.of(ServiceArea.of(1)));
    procedures.radioGood(tmgi);
    procedures.sessionStarted("sip:call-42@cf.example.org", "sip:fire-north@example.org");
    JainSipClient client = JainSipClient.start(procedures, endpoint, proxy, outcome -> {});
    Runnable radio =
        () -> {
          while (true) {
            DatagramPacket packet = new DatagramPacket(new byte[1500], 1500);
            try {
              bearer.receive(packet);
            } catch (IOException closed) {
              return;
            }
            client.receivePacket(tmgi, Arrays.copyOf(packet.getData(), packet.getLength()));
          }
        };
    new Thread(radio).start();
  }
}
